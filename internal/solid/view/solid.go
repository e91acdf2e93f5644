package view

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Solid returns the material that evaluates a solid at each point of a mesh.
func Solid(s surface.Solid) Material { return (*solid)(&s) }

type solid surface.Solid

func (s *solid) outputs() []pix.Spec { return s.Outputs }

func (s *solid) unit(_ *mesh.Mesh, place *mesh.Placement) float32 { return 1 / place.Scale }

func (s *solid) prepare(wired *wiring, place *mesh.Placement, bump float32) func() reader {
	return func() reader {
		r := &solidReader{wiring: wired, sample: s.NewSampler(), place: place, bump: bump}
		return r.read
	}
}

type solidReader struct {
	*wiring
	sample surface.Sampler
	place  *mesh.Placement
	bump   float32
	points []surface.Point
}

func (r *solidReader) read(ctx context.Context, m *mesh.Mesh, spots []mesh.Spot, out []reading) error {
	r.points = slices.Grow(r.points[:0], len(spots))[:len(spots)]
	for i := range spots {
		out[i].values = r.defaults
		_, out[i].frame = r.place.Point(&r.points[i], m, &spots[i])
	}
	if r.bump > 0 { // the neighbours to the right, then those below
		for i := range spots {
			r.points = append(r.points, moved(r.points[i], &r.points[i].DX))
		}
		for i := range spots {
			r.points = append(r.points, moved(r.points[i], &r.points[i].DY))
		}
	}
	rows, err := r.sample(ctx, r.points)
	if err != nil {
		return err
	}
	for _, w := range r.wires {
		for i, value := range rows[w.output].Planes[w.channel][:len(spots)] {
			out[i].values[w.slot] = value
		}
	}
	if r.bump > 0 {
		w, _ := r.find(heightSlot)
		heights := rows[w.output].Planes[w.channel]
		for i := range spots {
			slope := func(neighbour int, step [3]float32) float32 {
				return r.bump * (heights[neighbour] - heights[i]) / geom.V3(step[0], step[1], step[2]).Length()
			}
			normal := slopeNormal(slope(len(spots)+i, r.points[i].DX.Position), slope(2*len(spots)+i, r.points[i].DY.Position)).Array()
			copy(out[i].values[normalSlot:], normal[:])
		}
	}
	return nil
}

func moved(p surface.Point, step *surface.Place) surface.Point {
	for i := range p.Position {
		p.Position[i] += step.Position[i]
		p.Normal[i] += step.Normal[i]
		p.EyePosition[i] += step.EyePosition[i]
		p.EyeNormal[i] += step.EyeNormal[i]
	}
	p.UV[0] += step.UV[0]
	p.UV[1] += step.UV[1]
	return p
}
