package job

import (
	"cmp"
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/bake"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Bake evaluates a graph on a mesh's surface, into its UV layout.
type Bake struct {
	File    string // that the mesh was read from
	Mesh    *mesh.Mesh
	Scale   float32 // see mesh.Mesh.Place
	Padding int
}

// bakedBands bakes when it is first called, and keeps the pictures.
func (r *Run) bakedBands() render.Bands {
	const bandRows = 64 // the bytes of a file depend on it
	var pictures []*pix.Image
	return func(ctx context.Context, emit render.Emit) (err error) {
		if pictures == nil {
			if pictures, err = r.bake(ctx); err != nil {
				return err
			}
		}
		group, failed := errgroup.WithContext(ctx)
		group.SetLimit(cmp.Or(r.Job.Render.Jobs, runtime.GOMAXPROCS(0)))
		for y := 0; y < r.Program.Height && failed.Err() == nil; y += bandRows {
			for output, picture := range pictures {
				group.Go(func() error { return emit(output, y, picture.Rows(y, min(bandRows, picture.Height-y))) })
			}
		}
		return cmp.Or(group.Wait(), ctx.Err())
	}
}

func (r *Run) bake(ctx context.Context) ([]*pix.Image, error) {
	b, p, how := r.Job.Bake, r.Program, r.Job.Render
	baked, err := bake.Bake(ctx, b.Mesh, r.renderer.Solid(), bake.Options{
		Width: p.Width, Height: p.Height, Samples: p.Samples, Padding: b.Padding, MeshScale: b.Scale, Jobs: how.Jobs, Progress: how.Progress,
	})
	if err != nil {
		return nil, cmp.Or[error](ctx.Err(), diag.Errorf(diag.File(b.File), "%v", err))
	}
	for _, message := range baked.Warnings {
		r.warnings.Add(diag.Warnf(diag.File(b.File), "%s", message))
	}
	r.warnings = append(r.warnings, p.Imprecise(b.Mesh.Place(b.Scale).Spread(b.Mesh, p.Width))...)
	return baked.Pictures, nil
}
