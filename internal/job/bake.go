package job

import (
	"cmp"
	"context"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/base/diag"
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

func (r *Run) bakeBands(ctx context.Context, emit render.Emit) error {
	const bandRows = 64 // the bytes of a file depend on it
	b, p, how := r.Job.Bake, r.Program, r.Job.Render
	baked, err := bake.Bake(ctx, b.Mesh, r.renderer.Solid(), bake.Options{
		Width: p.Width, Height: p.Height, Samples: p.Samples, Padding: b.Padding, MeshScale: b.Scale, Jobs: how.Jobs, Progress: how.Progress,
	})
	if err != nil {
		return cmp.Or[error](ctx.Err(), diag.Errorf(diag.File(b.File), "%v", err))
	}
	for _, message := range baked.Warnings {
		r.warnings.Add(diag.Warnf(diag.File(b.File), "%s", message))
	}
	r.warnings = append(r.warnings, p.Imprecise(b.Mesh.Place(b.Scale).Spread(b.Mesh, p.Width))...)
	var group errgroup.Group
	group.SetLimit(cmp.Or(how.Jobs, runtime.GOMAXPROCS(0)))
	for output, picture := range baked.Pictures {
		group.Go(func() (err error) {
			for y := 0; y < p.Height && err == nil; y += bandRows {
				err = cmp.Or(ctx.Err(), emit(output, y, picture.Rows(y, min(bandRows, p.Height-y))))
			}
			return err
		})
	}
	return group.Wait()
}
