package build

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/render"
)

var errEdited = errors.New("its files changed while it was being built; build again")

// make makes a graph's due files in the work folder, and puts them in place once all are finished.
func (b *builder) make(ctx context.Context, t *task, g *guard) (err error) {
	staged := map[string]string{} // where each finished file waits
	defer func() {
		for _, file := range staged {
			_ = os.Remove(file) // close removes what is left
		}
	}()
	if err = b.eachBatch(t, func(v *batch) error { return b.stage(ctx, t, v, staged) }); err == nil {
		if !t.recalled {
			t.fresh.Warnings = keep(t.graph.File, b.spelling, t.planned, t.rendered)
		}
		t.removed, err = b.out.commit(t.fresh, staged, g.spares)
	}
	if err == nil {
		t.old = nil // noteStatuses must write the manifest again
		return nil
	}
	if ctx.Err() != nil {
		return context.Canceled
	}
	problems := diag.From(err)
	for i := range problems {
		p := &problems[i]
		for name, file := range staged {
			p.Message = strings.ReplaceAll(p.Message, file, b.out.file(name))
		}
		if p.Pos.Source == nil {
			p.Pos = diag.File(t.graph.File)
		}
	}
	return problems
}

// stage makes a batch's due files, and notes in staged where they wait.
func (b *builder) stage(ctx context.Context, t *task, v *batch, staged map[string]string) error {
	for _, p := range v.pictures {
		p.file = b.out.newWorkFile()
		staged[p.Path] = p.file
	}
	for _, f := range v.files[len(v.plan.Files):] {
		if isDue(f) {
			staged[f.Path] = b.out.newWorkFile()
		}
	}
	if err := b.obtain(ctx, v); err != nil {
		return err
	}
	t.rendered = append(t.rendered, v.warnings()...)
	return b.finish(ctx, v.plan, v.files, staged, v.strength())
}

// obtain takes a batch's pictures from the cache, or else renders them and stores them there.
func (b *builder) obtain(ctx context.Context, v *batch) error {
	if b.shelf != nil && !b.Force {
		release, err := b.shelf.take(ctx, v)
		if err != nil {
			return err
		}
		defer release()
	}
	missing := v.missing()
	if len(missing) == 0 {
		return ctx.Err()
	}
	faults, err := b.render(ctx, v.plan, missing)
	if err != nil {
		return err
	}
	// A fault from the cache is the first of the whole batch, which these pictures may not have.
	if v.faults == nil && len(faults) > 0 {
		if v.faults = faults; b.shelf != nil && v.judges {
			b.shelf.keepFaults(v)
		}
	}
	for i := 0; b.shelf != nil && i < len(missing); i++ {
		b.shelf.put(missing[i])
	}
	return nil
}

// render writes some of a plan's pictures, computes no others, and returns their faults.
func (b *builder) render(ctx context.Context, plan job.Plan, pictures []*picture) (faults diag.List, err error) {
	var outputs []int
	var due []render.File
	for _, p := range pictures { // which are in the order of their outputs, as Select leaves them
		f := plan.Files[p.index]
		f.Path = p.file
		outputs, due = append(outputs, f.Output), append(due, f)
	}
	plan.Files = due
	err = b.pool.Render(ctx, 0, func(runs ...*job.Run) error {
		r := runs[0]
		if err := r.Write(ctx); err != nil {
			return err
		}
		others := slices.Concat(r.Program.Warnings(), r.ClipWarnings(r.Clippings))
		faults = slices.DeleteFunc(r.Warnings(), func(w diag.Problem) bool { return slices.Contains(others, w) })
		for i, p := range pictures {
			if p.facts = (&facts{Clipping: r.Clippings[i], Suspect: len(faults) > 0}); r.Files[i].Output == r.Scaled() {
				p.facts.Strength = r.Strength
			}
		}
		return nil
	}, plan.Select(slices.Compact(outputs)...))
	return faults, err
}

// foresee finds which of a graph's due files the cache has, and writes nothing.
func (b *builder) foresee(t *task) error {
	if b.shelf == nil || b.Force {
		return nil
	}
	return b.eachBatch(t, func(v *batch) error {
		b.shelf.fetch(v)
		return nil
	})
}

// finish writes a plan's due materials, hashes all its due files, and drops those that were only checked.
func (b *builder) finish(ctx context.Context, plan job.Plan, files []product, staged map[string]string, strength float32) (err error) {
	for i := range files {
		f := &files[i]
		if !isDue(*f) {
			if file, checked := staged[f.Path]; checked {
				_ = os.Remove(file) // close removes what is left
				delete(staged, f.Path)
			}
			continue
		}
		if i >= len(plan.Files) {
			err = plan.Materials[i-len(plan.Files)].Save(ctx, staged[f.Path], target.Rendered{Strength: strength, Read: func(name string) ([]byte, error) {
				picture := files[slices.IndexFunc(files, func(p product) bool { return path.Base(p.Path) == name })]
				file, fresh := staged[picture.Path]
				if !fresh {
					file = b.out.file(picture.Path)
				}
				data, err := os.ReadFile(file)
				if err == nil && hashOf(data) != picture.Hash {
					err = fmt.Errorf("%s changed while it was being read; build again", file)
				}
				return data, err
			}})
		}
		if err == nil {
			f.Status = ""
			f.Hash, err = hashFile(staged[f.Path])
		}
		if err != nil {
			return err
		}
	}
	return nil
}
