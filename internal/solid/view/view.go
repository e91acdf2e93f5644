// Package view draws a lit picture of a material on a mesh. Pictures have the same bits on every
// platform and for any number of jobs.
package view

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Angles is a direction in degrees: round to the right, then up.
type Angles struct{ Yaw, Pitch float64 }

// Options says what is drawn, and how. Start from Defaults.
type Options struct {
	Width, Height int
	Samples       int // shaded samples along one side of a pixel
	Jobs          int // 0 is one for each processor

	Camera     Angles // from the front of the mesh
	Zoom       float32
	Light      Angles  // the key light, from the camera
	Exposure   float32 // a factor on all light
	Unlit      bool    // show base color and emissive as they are
	Background Background

	Tiles     float32 // a factor on the UVs
	MeshScale float32 // see mesh.Mesh.Place

	Cutoff float32 // above 0, the material shows wholly where its opacity is at least this, and else not at all

	Displace Displacement
	Relief   float32 // how tall a height of 1 stands: in widths of the maps, or in p for a solid
	Detail   int     // displaced edges along the mesh's longest side
}

// Defaults returns the options of a plain view.
func Defaults() Options {
	return Options{
		Width: 1024, Height: 1024, Samples: 2, Camera: Angles{30, 20}, Zoom: 1, Light: Angles{-42, 34}, Exposure: 1,
		Background: Studio, Tiles: 1, Displace: Bump, Relief: material.DefaultRelief, Detail: 200,
	}
}

// Background is a color that fades from the middle of the picture to its corners.
type Background struct {
	Middle, Corner geom.Vec3
	Alpha          float32
}

// Channels returns 3 for a picture on an opaque background, and 4 on any other.
func (b Background) Channels() int {
	if b.Alpha < 1 {
		return 4
	}
	return 3
}

// Studio is the neutral background.
var Studio = Background{Middle: grey(0.075), Corner: grey(0.022), Alpha: 1}

// Check says which option is out of range, by the name of its flag.
func (o *Options) Check() error {
	for _, r := range []struct {
		name             string
		value, low, high float64
	}{
		{"size", float64(o.Width), 1, limits.ViewSide}, {"size", float64(o.Height), 1, limits.ViewSide},
		{"samples", float64(o.Samples), 1, limits.ViewSamples},
		{"camera", o.Camera.Yaw, -360, 360}, {"camera", o.Camera.Pitch, -360, 360},
		{"light", o.Light.Yaw, -360, 360}, {"light", o.Light.Pitch, -360, 360},
		{"zoom", float64(o.Zoom), 1.0 / limits.ViewZoom, limits.ViewZoom},
		{"exposure", float64(o.Exposure), 0, 1000},
		{"tiles", float64(o.Tiles), 1.0 / limits.ViewTiles, limits.ViewTiles},
		{"relief", float64(o.Relief), 0, 1},
		{"detail", float64(o.Detail), 1, limits.ViewDetail},
	} {
		if !(r.value >= r.low && r.value <= r.high) {
			return fmt.Errorf("--%s must be from %g to %g, not %.6g", r.name, r.low, r.high, r.value)
		}
	}
	return nil
}

// Shape returns a built-in shape and the camera that suits it. Maps of the given aspect keep their
// proportions on it.
func Shape(name string, aspect float32) (*mesh.Mesh, Angles, error) {
	const segments = 192
	m, err := mesh.Shape(name, segments)
	if err != nil {
		return nil, Angles{}, err
	}
	for i := range m.Vertices {
		if v := &m.Vertices[i]; name == "plane" {
			v.Position = v.Position.Mul(geom.V3(min(aspect, 1), min(1/aspect, 1), 1))
		} else {
			v.UV = v.UV.Mul(geom.V2(max(1/aspect, 1), max(aspect, 1)))
		}
	}
	cameras := map[string]Angles{"sphere": {0, 8}, "cube": {35, 25}, "cylinder": {0, 22}, "torus": {0, 42}}
	return m, cameras[name], nil
}

// Scene is a mesh with its material, displaced if that was asked for, in front of a camera.
type Scene struct {
	options   Options
	place     *mesh.Placement
	lens      lens
	wired     *wiring
	newReader func() reader

	mesh      *mesh.Mesh         // the material is read on this, which is never displaced
	positions []geom.Vec3        // where each of its vertices is drawn
	cut       *mesh.Tessellation // holds mesh, if it was displaced
}

// NewScene sets a scene up. It changes neither the mesh nor the material.
func NewScene(ctx context.Context, m *mesh.Mesh, cover Material, o Options) (*Scene, error) {
	if err := o.Check(); err != nil {
		return nil, err
	}
	if _, mapped := cover.(*maps); mapped && !m.HasUV {
		return nil, errors.New("the mesh has no UVs to lay maps on: export it with UVs, or add --solid")
	}
	wired := connect(cover.outputs(), o.Unlit)
	if wired.cutoff = o.Cutoff; o.Displace != Bump && !wired.has(heightSlot) {
		return nil, errors.New("displacement needs an output called height")
	}
	if o.Tiles != 1 {
		m = &mesh.Mesh{Vertices: slices.Clone(m.Vertices), Triangles: m.Triangles, HasUV: m.HasUV, Origin: m.Origin}
		for i := range m.Vertices {
			m.Vertices[i].UV = m.Vertices[i].UV.Scale(o.Tiles)
		}
	}
	s := &Scene{options: o, wired: wired, mesh: m, place: m.Place(o.MeshScale)}
	s.place.Eye = geom.Orbit(o.Camera.Yaw, o.Camera.Pitch)
	var bump float32
	if wired.has(heightSlot) && !wired.has(normalSlot) {
		bump = o.Relief
	}
	s.newReader = cover.prepare(wired, s.place, bump)
	s.lens = newLens(m, s.place, &o)
	if o.Displace != Bump {
		if err := s.displace(ctx, o.Relief*cover.unit(m, s.place)); err != nil {
			return nil, err
		}
		return s, nil
	}
	s.positions = make([]geom.Vec3, len(m.Vertices))
	for i := range m.Vertices {
		s.positions[i] = m.Vertices[i].Position
	}
	return s, nil
}

// Mesh returns the mesh as it is drawn, in its own units.
func (s *Scene) Mesh() *mesh.Mesh {
	if s.cut == nil {
		return s.mesh
	}
	return s.cut.Moved(s.positions)
}

// Draw returns the picture in linear light, with straight alpha.
func (s *Scene) Draw(ctx context.Context) (*pix.Image, error) {
	o := &s.options
	picture := pix.New(o.Width, o.Height, o.Background.Channels())
	p := s.project()
	if err := p.bins.Each(ctx, o.Jobs, p.painter(picture)); err != nil {
		return nil, err
	}
	return picture, nil
}

// lensDistance is how far the picture is taken from the middle of the mesh, in longest sides. It is
// further than the eye that graphs read, from which a cube would look distorted.
const lensDistance = 3

// fromLens returns a point of the mesh relative to the lens, in the eye's axes.
func fromLens(place *mesh.Placement, position geom.Vec3) geom.Vec3 {
	return place.EyePosition(position).Sub(geom.V3(0, 0, lensDistance-surface.EyeDistance))
}

// A lens takes points relative to it to pixels.
type lens struct {
	focal  float32   // in pixels
	center geom.Vec2 // the pixel straight ahead
}

// newLens frames the mesh as it is before displacement, so that every mode shows it at one size.
func newLens(m *mesh.Mesh, place *mesh.Placement, o *Options) lens {
	const filled = 0.88 // of the picture's width or height
	unit := lens{focal: 1}
	low := unit.project(fromLens(place, m.Vertices[0].Position))
	high := low
	for i := range m.Vertices {
		p := unit.project(fromLens(place, m.Vertices[i].Position))
		low, high = geom.V2(min(low.X, p.X), min(low.Y, p.Y)), geom.V2(max(high.X, p.X), max(high.Y, p.Y))
	}
	size := geom.V2(float32(o.Width), float32(o.Height))
	focal := filled * o.Zoom / max((high.X-low.X)/size.X, (high.Y-low.Y)/size.Y, 1e-6)
	return lens{focal: focal, center: size.Sub(low.Add(high).Scale(focal)).Scale(0.5)}
}

func (l lens) project(eye geom.Vec3) geom.Vec2 {
	return geom.V2(0-eye.X, eye.Y).Scale(l.focal / eye.Z).Add(l.center)
}

// toEye returns the direction back along the ray through a pixel.
func (l lens) toEye(pixel geom.Vec2) geom.Vec3 {
	return geom.V3(l.center.X-pixel.X, pixel.Y-l.center.Y, l.focal).Unit()
}
