package preview

import (
	"context"
	"crypto/sha256"
	"fmt"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/tools/diagram"
)

// A ladder sends the same pictures at growing sizes: a graph's outputs, or one node.
type ladder struct {
	*feed
	doc     *compile.Document
	options compile.Options
	node    string

	full *compile.Program
	key  string
	done bool
}

type pictureSet struct {
	Node     string    `json:"node"`
	Width    int       `json:"width"`
	Height   int       `json:"height"`
	Final    bool      `json:"final"` // no larger ones follow
	Aspect   float32   `json:"aspect"`
	Tile     bool      `json:"tile"`
	Pictures []picture `json:"pictures"`
}

type picture struct {
	Name     string `json:"name"`
	Space    string `json:"space"`
	Channels int    `json:"channels"`
}

// keyOf is the same for programs that give the same pictures under the same names.
func keyOf(p *compile.Program) string {
	hash := sha256.New()
	fmt.Fprintln(hash, p.Aspect)
	for _, out := range p.Outputs {
		fmt.Fprintln(hash, out.Name, p.Fingerprint(out))
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}

// climb sends the pictures with a longer side of at most side, unless the page has them in full.
func (l *ladder) climb(ctx context.Context, side int) (err error) {
	held, lower := &l.request.Held.Outputs, (*compile.Document).Lower
	if l.node != "" {
		held, lower = &l.request.Held.Node, diagram.LowerAlone
	}
	if l.full == nil {
		if l.full, err = lower(l.doc, diagram.Fit(l.doc.Graph, l.options, limits.PreviewSide)); err != nil {
			return err
		}
		if l.key = keyOf(l.full); l.key == *held {
			l.finish(l.full.Warnings, "")
			l.done = true
		}
	}
	if l.done {
		return nil
	}
	p := l.full
	if max(p.Width, p.Height) > side {
		draft := diagram.Fit(l.doc.Graph, l.options, side)
		draft.Samples = 1
		if p, err = lower(l.doc, draft); err != nil {
			return err
		}
	}
	r, err := render.New(p, l.server.options.Render)
	if err != nil {
		return err
	}
	defer r.Close()
	set := pictureSet{Node: l.node, Width: p.Width, Height: p.Height, Final: p == l.full, Aspect: p.Aspect, Tile: p.Tile}
	for _, out := range p.Outputs {
		set.Pictures = append(set.Pictures, picture{out.Name, out.Space.String(), out.Channels})
	}
	l.frames.send(picturesFrame, set, nil)
	if err := r.Bands(ctx, l.frames.sendBand); err != nil {
		return err
	}
	// Pictures with a NaN in them are made again each time, since only that brings the warning.
	warnings := r.Warnings()
	if l.done, *held = set.Final, ""; l.done && len(warnings) == len(p.Warnings) {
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
