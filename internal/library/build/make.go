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
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
)

var errEdited = errors.New("its files changed while it was being built; build again")

// make renders a graph's due files in the work folder, and puts them in place once all are finished.
func (b *builder) make(ctx context.Context, j *job, g *guard) (err error) {
	staged := map[string]string{} // where each finished file waits
	defer func() {
		for _, file := range staged {
			_ = os.Remove(file) // close removes what is left
		}
	}()
	if err = b.stage(ctx, j, staged); err == nil {
		j.removed, err = b.out.commit(j.fresh, staged, g.spares)
	}
	if err == nil {
		j.old = nil // stampAll must write the manifest again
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
			p.Pos = diag.File(j.graph.File)
		}
	}
	return problems
}

func (b *builder) stage(ctx context.Context, j *job, staged map[string]string) error {
	all := j.fresh.Files
	if !slices.ContainsFunc(all, isDue) {
		return nil
	}
	variants, err := j.graph.Variants(b.library.Tree)
	if err != nil {
		return err
	}
	for len(all) > 0 {
		count, variant := 1, all[0].Variant
		for count < len(all) && all[count].Variant == variant {
			count++
		}
		files := all[:count]
		if all = all[count:]; !slices.ContainsFunc(files, isDue) {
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
			if isDue(f) {
				staged[f.Path] = b.out.newWorkFile()
			}
		}
		if err := b.render(ctx, j, plan, staged); err != nil {
			return err
		}
		if err := b.finish(plan, files, staged); err != nil {
			return err
		}
	}
	return nil
}

func isDue(f product) bool { return f.why != "" }

// render writes those of a plan's pictures that have a place in staged, and computes no others.
func (b *builder) render(ctx context.Context, j *job, plan *outfile.Plan, staged map[string]string) error {
	j.warnings = append(j.warnings, plan.Warnings...)
	var outputs []compile.Output
	var files []render.File
	for _, f := range plan.Files {
		if file, due := staged[filepath.ToSlash(f.Path)]; due {
			if out := plan.Program.Outputs[f.Output]; len(outputs) == 0 || outputs[len(outputs)-1].Name != out.Name {
				outputs = append(outputs, out)
			}
			files = append(files, render.File{Output: len(outputs) - 1, Path: file, Options: f.Options})
		}
	}
	if len(files) == 0 {
		return nil
	}
	plan.Program.Outputs = outputs
	return b.pool.Render(ctx, 0, func(r ...*render.Renderer) error {
		err := r[0].WriteFiles(ctx, files)
		j.warnings = append(j.warnings, r[0].Warnings()...)
		return err
	}, plan.Program)
}

// finish writes a plan's due materials, and hashes all its staged files.
func (b *builder) finish(plan *outfile.Plan, files []product, staged map[string]string) (err error) {
	for i := range files {
		f := &files[i]
		if !isDue(*f) {
			continue
		}
		if i >= len(plan.Files) {
			err = plan.Materials[i-len(plan.Files)].Save(staged[f.Path], func(name string) ([]byte, error) {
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
			})
		}
		if err == nil {
			f.Stamp = ""
			f.Hash, err = hashFile(staged[f.Path])
		}
		if err != nil {
			return err
		}
	}
	return nil
}
