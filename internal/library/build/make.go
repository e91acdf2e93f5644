package build

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/render"
)

var errEdited = errors.New("its files changed while it was being built; build again")

// make renders a graph's due files in the work folder, and puts them in place once all are finished.
func (b *builder) make(ctx context.Context, t *task, g *guard) (err error) {
	staged := map[string]string{} // where each finished file waits
	defer func() {
		for _, file := range staged {
			_ = os.Remove(file) // close removes what is left
		}
	}()
	if err = b.stage(ctx, t, staged); err == nil {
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

func (b *builder) stage(ctx context.Context, t *task, staged map[string]string) error {
	all, wanted := t.fresh.Files, func(f product) bool { return t.recheck || isDue(f) }
	if !slices.ContainsFunc(all, wanted) {
		return nil
	}
	variants, err := t.graph.Variants(b.library.Tree)
	if err != nil {
		return err
	}
	for len(all) > 0 {
		count, variant := 1, all[0].Variant
		for count < len(all) && all[count].Variant == variant {
			count++
		}
		files := all[:count]
		if all = all[count:]; !slices.ContainsFunc(files, wanted) {
			continue
		}
		if variant < 0 || variant >= len(variants) {
			return errEdited
		}
		plan, err := variants[variant].Plan()
		if err != nil {
			return err
		}
		if !slices.EqualFunc(files, products(plan, variant), func(x, y product) bool { return x.Path == y.Path && x.Key == y.Key }) {
			return errEdited
		}
		for _, f := range files {
			if wanted(f) {
				staged[f.Path] = b.out.newWorkFile()
			}
		}
		strength, err := b.render(ctx, t, plan, staged)
		if err != nil {
			return err
		}
		if err := b.finish(ctx, plan, files, staged, strength); err != nil {
			return err
		}
	}
	return nil
}

func isDue(f product) bool { return f.why != "" }

// render writes those of a plan's pictures that have a place in staged, and computes no others but
// the emission, if a material file there needs its strength.
func (b *builder) render(ctx context.Context, t *task, plan job.Plan, staged map[string]string) (strength float32, err error) {
	var outputs []int
	var due []render.File
	for _, f := range plan.Files {
		if f.Path = staged[filepath.ToSlash(f.Path)]; f.Path != "" {
			outputs, due = append(outputs, f.Output), append(due, f)
		}
	}
	for _, m := range plan.Materials {
		if m.Measures != "" && staged[filepath.ToSlash(m.Path)] != "" {
			outputs = append(outputs, plan.Scaled())
		}
	}
	if plan.Files = due; len(outputs) == 0 {
		return 1, nil
	}
	slices.Sort(outputs)
	err = b.pool.Render(ctx, 0, func(r ...*job.Run) error {
		err := r[0].Write(ctx)
		t.rendered, strength = append(t.rendered, r[0].Warnings()...), r[0].Strength
		return err
	}, plan.Select(slices.Compact(outputs)...))
	return strength, err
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
