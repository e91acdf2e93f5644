package preview

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/material"
)

// A ladder sends the same pictures at growing sizes: a graph's outputs, or one node.
type ladder struct {
	*feed
	job  job.Job
	node string

	full job.Plan
	key  string
	done bool
}

type pictureSet struct {
	Node     string        `json:"node"`
	Width    int           `json:"width"`
	Height   int           `json:"height"`
	Final    bool          `json:"final"` // no larger ones follow
	Aspect   float32       `json:"aspect"`
	Relief   float32       `json:"relief"` // in widths; 0 if the graph does not say
	Cutoff   float32       `json:"cutoff"` // 0 if the material is no cut-out
	Tile     bool          `json:"tile"`
	Wraps    [2]bool       `json:"wraps"`   // along u and v
	Samples  int           `json:"samples"` // along each side of a texel
	Slice    bool          `json:"slice"`   // the middle one of a volume
	Pictures []picture     `json:"pictures"`
	Maps     []materialMap `json:"maps"`
}

// materialMap says what the lit view shows as one map.
type materialMap struct {
	Name    string    `json:"name"`
	Picture int       `json:"picture"` // -1 if it is Default
	Default []float32 `json:"default"`
}

type picture struct {
	Name     string `json:"name"`
	Space    string `json:"space"`
	Channels int    `json:"channels"`
}

// keyOf is the same for programs that give the same pictures under the same names.
func keyOf(p *compile.Program) string {
	hash := sha256.New()
	fmt.Fprintln(hash, p.Aspect, p.Physical.Relief, p.Physical.Cutoff)
	for _, out := range p.Outputs() {
		fmt.Fprintln(hash, out.Name, p.Fingerprint(out))
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// climb sends the pictures with a longer side of at most side, unless the page has them in full.
func (l *ladder) climb(ctx context.Context, side int) (err error) {
	held := &l.request.Held.Outputs
	if l.node != "" {
		held = &l.request.Held.Node
	}
	j, g := l.job, l.job.Graph.Graph
	if l.full.Program == nil {
		if l.node != "" && j.Graph.Analyse(j.Compile).TypeOf(compile.Named(l.node)).Untiled {
			l.job.Compile.Tile = new(tiling.None)
		}
		j.Compile = l.job.Compile.Fit(g, limits.PreviewSide)
		if l.full, err = j.Plan(); err != nil {
			return err
		}
		if l.key = keyOf(l.full.Program); l.key == *held {
			l.finish(l.full.Program.Warnings(), "")
			l.done = true
		}
	}
	if l.done {
		return nil
	}
	start, final := l.full.Start, max(l.full.Program.Width, l.full.Program.Height) <= side
	if !final {
		j.Compile = l.job.Compile.Fit(g, side)
		j.Compile.Samples = 1
		start = j.Start
	}
	r, err := start()
	if err != nil {
		return err
	}
	defer r.Close()
	p := r.Program
	set := pictureSet{Node: l.node, Width: p.Width, Height: p.Height, Final: final, Aspect: p.Aspect, Tile: p.Tile.Any(), Samples: p.Samples, Slice: g.Slices > 1}
	set.Relief, set.Cutoff = min(p.Physical.Relief, 1), p.Physical.Cutoff
	set.Wraps = [2]bool{p.Tile.Along(0), p.Tile.Along(1)}
	for _, out := range p.Outputs() {
		set.Pictures = append(set.Pictures, picture{out.Name, out.Space.String(), out.Channels})
	}
	for i, source := range material.Sources(p.Specs()) {
		m := material.Maps[i].Missing(p.Has)
		set.Maps = append(set.Maps, materialMap{m.Name, source, m.Default})
	}
	l.frames.send(picturesFrame, set, nil)
	if err := r.Bands(ctx, l.frames.sendBand); err != nil {
		return err
	}
	// Pictures with a NaN in them are made again each time, since only that brings the warning.
	warnings := r.Warnings()
	if l.done, *held = set.Final, ""; l.done && len(warnings) == len(p.Warnings()) {
		*held = l.key
	}
	l.finish(warnings, *held)
	return nil
}

func (l *ladder) finish(warnings diag.List, key string) {
	if l.node == "" {
		l.sendProblems(warnings)
	}
	l.frames.send(showFrame, key, nil)
}
