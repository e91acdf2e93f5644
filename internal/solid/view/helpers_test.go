package view

import (
	"context"
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// A field is one output, as a formula of a surface point.
type field struct {
	name string
	at   func(p *surface.Point) []float32
}

func constant(name string, values ...float32) field {
	return field{name, func(*surface.Point) []float32 { return values }}
}

func solidOf(fields ...field) surface.Solid {
	var s surface.Solid
	for _, f := range fields {
		space := map[string]pix.Space{"base_color": pix.SRGB, "emissive": pix.SRGB, "normal": pix.Normal}[f.name]
		s.Outputs = append(s.Outputs, pix.Spec{Name: f.name, Channels: len(f.at(&surface.Point{})), Space: space})
	}
	s.NewSampler = func() surface.Sampler {
		return func(_ context.Context, points []surface.Point) ([]*pix.Image, error) {
			out := make([]*pix.Image, len(fields))
			for o, f := range fields {
				out[o] = pix.New(len(points), 1, s.Outputs[o].Channels)
				for i := range points {
					for c, value := range f.at(&points[i]) {
						out[o].Planes[c][i] = value
					}
				}
			}
			return out, nil
		}
	}
	return s
}

// mapsOf renders fields flat, as a graph would be.
func mapsOf(side int, fields ...field) Material {
	outputs := solidOf(fields...).Outputs
	pictures := make([]*pix.Image, len(fields))
	step := 1 / float32(side)
	p := surface.Point{DX: surface.Place{Position: [3]float32{step}}, DY: surface.Place{Position: [3]float32{1: step}}}
	for o, f := range fields {
		pictures[o] = pix.New(side, side, outputs[o].Channels)
		for i := range side * side {
			p.Position = [3]float32{(float32(i%side) + 0.5) * step, (float32(i/side) + 0.5) * step}
			for c, value := range f.at(&p) {
				pictures[o].Planes[c][i] = value
			}
		}
	}
	return Maps(outputs, pictures, 1)
}

func vec(a [3]float32) geom.Vec3 { return geom.V3(a[0], a[1], a[2]) }

func heightOf(h func(p geom.Vec3) float32) field {
	return field{"height", func(p *surface.Point) []float32 { return []float32{h(vec(p.Position))} }}
}

// bumpsOf is bump_to_normal.
func bumpsOf(h func(p geom.Vec3) float32, depth float32) field {
	return field{"normal", func(p *surface.Point) []float32 {
		slope := func(step geom.Vec3) float32 {
			return depth * (h(vec(p.Position).Add(step)) - h(vec(p.Position).Sub(step))) / (2 * step.Length())
		}
		n := geom.V3(-slope(vec(p.DX.Position)), slope(vec(p.DY.Position)), 1).Unit()
		return []float32{n.X, n.Y, n.Z}
	}}
}

func sin(x float32) float32 { return float32(math.Sin(float64(x))) }

func waves(p geom.Vec3) float32 { return 0.5 + 0.25*sin(25*p.X+9*p.Z) + 0.25*sin(21*p.Y-14*p.Z) }

func near(a, b, tolerance float32) bool { return a-b <= tolerance && b-a <= tolerance }

// setUp returns a shape, and the options for a small view of it with nothing behind.
func setUp(t testing.TB, shape string) (*mesh.Mesh, Options) {
	t.Helper()
	m, camera, err := Shape(shape, 1)
	if err != nil {
		t.Fatal(err)
	}
	o := Defaults()
	o.Width, o.Height, o.Camera, o.Background, o.Detail = 96, 96, camera, Background{}, 48
	return m, o
}

func draw(t testing.TB, m *mesh.Mesh, material Material, o Options) (*pix.Image, *Scene) {
	t.Helper()
	scene, err := NewScene(t.Context(), m, material, o)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := scene.Draw(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return picture, scene
}

// difference returns the largest and the mean difference in one channel.
func difference(a, b *pix.Image, channel int) (worst, mean float32) {
	for i, x := range a.Planes[channel] {
		d := max(x-b.Planes[channel][i], b.Planes[channel][i]-x)
		worst, mean = max(worst, d), mean+d/float32(a.Width*a.Height)
	}
	return worst, mean
}
