// Package bake evaluates a solid texture over a mesh's surface, and stores it in the mesh's UV
// layout. Results have the same bits on every platform and for any number of jobs.
package bake

import (
	"context"
	"errors"
	"fmt"
	"image"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/scan"
)

// DefaultPadding keeps islands apart from the background for four mip levels.
const DefaultPadding = 16

// Options says how a solid is baked.
type Options struct {
	Width, Height int
	Samples       int     // along one side of a texel; 0 is 1
	Padding       int     // texels filled around each island
	MeshScale     float32 // see mesh.Mesh.Place
	Jobs          int     // 0 is one for each processor
	// Progress, if not nil, is told the share of the work that is done, by one goroutine at a time.
	Progress func(done float64)
}

// Result is a finished bake.
type Result struct {
	// Pictures holds one picture for each output. Normals are in MikkTSpace's tangent space. Texels
	// beyond the padding are 0, or a flat normal.
	Pictures []*pix.Image
	Warnings []string
}

// Bake evaluates the solid at the surface point of every texel that the mesh's UVs cover.
func Bake(ctx context.Context, m *mesh.Mesh, solid surface.Solid, o Options) (*Result, error) {
	if !m.HasUV {
		return nil, errors.New("the mesh has no UVs to bake into: unwrap it, and export it with UVs")
	}
	planes := 1 // the sources
	for _, spec := range solid.Outputs {
		planes += spec.Channels
	}
	if texels := int64(o.Width) * int64(o.Height); texels > limits.ImagePixels || limits.CheckRaster(4*texels*int64(planes)) != nil {
		return nil, fmt.Errorf("a %dx%d bake of these outputs is too large: use a smaller --size, or --only", o.Width, o.Height)
	}
	o.Samples = max(o.Samples, 1)
	l, err := newLayout(m, o.Width, o.Height, min(o.Padding, rim))
	if err != nil {
		return nil, err
	}
	b := &baker{Options: o, layout: l, place: m.Place(o.MeshScale), outputs: solid.Outputs, sources: make([]int32, o.Width*o.Height)}
	for _, spec := range solid.Outputs {
		picture := pix.New(o.Width, o.Height, spec.Channels)
		if isNormal(spec) {
			for i := range picture.Planes[2] {
				picture.Planes[2][i] = 1
			}
		}
		b.pictures = append(b.pictures, picture)
	}
	err = l.bins.Each(ctx, o.Jobs, func() scan.Visitor {
		w := &worker{baker: b, sample: solid.NewSampler()}
		return func(ctx context.Context, tile image.Rectangle, pieces []int32) error {
			defer b.report(tile)
			return w.bakeTile(ctx, tile, pieces)
		}
	})
	if err == nil {
		err = b.pad(ctx, o.Padding-l.rim)
	}
	if err != nil {
		return nil, err
	}
	return &Result{Pictures: b.pictures, Warnings: b.warnings()}, nil
}

func (b *baker) report(tile image.Rectangle) {
	if b.Progress != nil {
		b.reporting.Lock()
		defer b.reporting.Unlock()
		b.done += tile.Dx() * tile.Dy()
		b.Progress(float64(b.done) / float64(len(b.sources)))
	}
}

func isNormal(spec pix.Spec) bool { return spec.Space == pix.Normal && spec.Channels >= 3 }

func (b *baker) warnings() []string {
	var warnings []string
	if n := b.overlapped.Load(); n > 0 {
		warnings = append(warnings, fmt.Sprintf(
			"the UVs overlap on %d of %d texels, where only the first face is baked; a solid texture needs each face to have its own texels",
			n, b.covered.Load()))
		if b.wraps {
			warnings[0] += ", and UVs outside 0..1 wrap, so bake each UDIM tile from a mesh of its own"
		}
	}
	if b.unmapped > 0 {
		warnings = append(warnings, fmt.Sprintf("%d of %d triangles have no area in the UV layout, and are not baked", b.unmapped, len(b.mesh.Triangles)))
	}
	return warnings
}
