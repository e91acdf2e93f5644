package upgrade

import (
	"cmp"
	"context"
	"crypto/sha256"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/render"
)

// trial writes one graph, with one preset and in one way, under different rules.
type trial struct {
	job     job.Job
	outputs []string // that are asked about
	moving  []string // the files whose rules are varied
	small   int      // the longer side of a first comparison; 0 if it could mislead

	plans  map[setting]*job.Plan   // nil where it fails
	hashes map[ir.Digest]ir.Digest // of a file's bytes, by its fingerprint
}

type setting struct {
	rules rules.Set
	small bool
}

func (p *Plan) newTrial(j job.Job, moving []string) *trial {
	t := &trial{job: j, moving: moving, small: cmp.Or(p.options.Side, 512), plans: map[setting]*job.Plan{}, hashes: map[ir.Digest]ir.Digest{}}
	// In a smaller picture an image is shrunk, though at the graph's own size it may not be.
	g, isImage := j.Graph.Graph, func(f compile.File) bool { return !library.MayBeGraph(f.Path) }
	if j.Compile.Fit(g, t.small).Width == cmp.Or(j.Compile.Width, g.Width) || g.Slices > 1 || slices.ContainsFunc(j.Graph.Analyse(j.Compile).Files(), isImage) {
		t.small = 0
	}
	return t
}

// needed returns those of some rules without which an output is not what the newest version makes it.
// They are dropped one after another, so rules that only act together all stay, and a rule that
// another makes pointless goes.
func (t *trial) needed(ctx context.Context, output string, suspects []rules.Rule) (needed []rules.Rule, err error) {
	if same, err := t.unchanged(ctx, output, newest.Without(suspects...)); same || err != nil {
		return nil, err
	}
	kept := newest
	for _, r := range suspects {
		same, err := t.unchanged(ctx, output, kept.Without(r))
		if err != nil {
			return nil, err
		}
		if same {
			kept = kept.Without(r)
		} else {
			needed = append(needed, r)
		}
	}
	return needed, nil
}

// unchanged reports whether an output's file is the same under some rules as under all. Equal fingerprints
// prove that it is, and small pictures that differ that it is not. Else it is written at its own size.
func (t *trial) unchanged(ctx context.Context, output string, set rules.Set) (bool, error) {
	own := t.fingerprint(setting{rules: set}, output)
	if own == t.fingerprint(setting{rules: newest}, output) {
		return true, ctx.Err()
	}
	drifts := own != t.fingerprint(setting{rules: set.With(rules.AnySize)}, output) // so a small picture says nothing of a large one
	for _, small := range slices.Compact([]bool{t.small > 0 && !drifts, false}) {
		some, err := t.hash(ctx, setting{set, small}, output)
		if err != nil {
			return false, err
		}
		if all, err := t.hash(ctx, setting{newest, small}, output); err != nil || some != all {
			return false, err
		}
	}
	return true, nil
}

func (t *trial) plan(s setting) *job.Plan {
	if plan, tried := t.plans[s]; tried {
		return plan
	}
	j := t.job
	if j.Compile.Rules = following(t.moving, s.rules); s.small {
		j.Compile = j.Compile.Fit(j.Graph.Graph, t.small)
	}
	t.plans[s] = nil
	if plan, err := j.Plan(); err == nil && render.CheckFiles(plan.Program, plan.Files) == nil {
		t.plans[s] = &plan
	}
	return t.plans[s]
}

// fingerprint is that of an output's file, or zero if there is no such file.
func (t *trial) fingerprint(s setting, output string) ir.Digest {
	if plan := t.plan(s); plan != nil && plan.Program.Has(output) {
		return plan.Fingerprint(plan.Program.Find(output))
	}
	return ir.Digest{}
}

// hash returns that of an output's file, or zero if there is no such file.
func (t *trial) hash(ctx context.Context, s setting, output string) (ir.Digest, error) {
	key := t.fingerprint(s, output)
	if hash, known := t.hashes[key]; known || key == (ir.Digest{}) {
		return hash, nil
	}
	// Outputs share most of their work, so those that will be asked about later are written too.
	var places []int
	for _, name := range t.outputs[slices.Index(t.outputs, output):] {
		other := t.fingerprint(s, name)
		if _, known := t.hashes[other]; name == output || !known && other != (ir.Digest{}) && t.mayChange(name) {
			places = append(places, t.plan(s).Program.Find(name))
		}
	}
	err := t.write(ctx, t.plan(s).Select(places...))
	return t.hashes[key], err
}

// mayChange reports whether any rules that have been tried give an output another fingerprint.
func (t *trial) mayChange(output string) bool {
	for s := range t.plans {
		if !s.small && t.fingerprint(s, output) != t.fingerprint(setting{rules: newest}, output) {
			return true
		}
	}
	return false
}

// write notes the hashes of a plan's files, which it writes in a temporary folder.
func (t *trial) write(ctx context.Context, plan job.Plan) error {
	folder, err := os.MkdirTemp("", "texgraph-upgrade")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	for i := range plan.Files {
		plan.Files[i].Path = filepath.Join(folder, strconv.Itoa(i))
	}
	run, err := plan.Start()
	if err != nil {
		return err
	}
	defer run.Close()
	if err := run.Write(ctx); err != nil {
		return err
	}
	for i, f := range plan.Files {
		if t.hashes[plan.Fingerprint(i)], err = hashFile(f.Path); err != nil {
			return err
		}
	}
	return nil
}

func hashFile(path string) (ir.Digest, error) {
	f, err := os.Open(path)
	if err != nil {
		return ir.Digest{}, err
	}
	defer f.Close()
	h := sha256.New()
	_, err = io.Copy(h, f)
	return ir.Digest(h.Sum(nil)), err
}
