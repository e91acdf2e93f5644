package bake

import (
	"context"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

const corners = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\n"

// Quads whose UVs fill the picture, and its middle quarter.
const (
	whole = corners + "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"
	inset = corners + "vt .25 .25\nvt .75 .25\nvt .75 .75\nvt .25 .75\nf 1/1 2/2 3/3 4/4\n"
)

func solidOf(space pix.Space, channels int, at func(p *surface.Point) [4]float32) surface.Solid {
	return surface.Solid{
		Outputs: []pix.Spec{{Channels: channels, Space: space}},
		NewSampler: func() surface.Sampler {
			return func(_ context.Context, points []surface.Point) ([]*pix.Image, error) {
				planes := pix.New(len(points), 1, channels).Planes
				for i := range points {
					value := at(&points[i])
					for c := range planes {
						planes[c][i] = value[c]
					}
				}
				return []*pix.Image{{Planes: planes}}, nil
			}
		},
	}
}

// position is u, v and 1.
var position = solidOf(pix.Data, 3, func(p *surface.Point) [4]float32 { return [4]float32{p.Position[0], p.Position[1], 1} })

func bakeOBJ(t *testing.T, text string, solid surface.Solid, o Options) (*Result, error) {
	t.Helper()
	m, err := mesh.ParseOBJ("model.obj", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return Bake(t.Context(), m, solid, o)
}

func mustBake(t *testing.T, text string, solid surface.Solid, o Options) (*pix.Image, string) {
	t.Helper()
	result, err := bakeOBJ(t, text, solid, o)
	if err != nil {
		t.Fatal(err)
	}
	return result.Pictures[0], strings.Join(result.Warnings, "\n")
}

func texel(m *pix.Image, x, y int) geom.Vec3 {
	return geom.V3(m.At(0, x, y), m.At(1, x, y), m.At(2, x, y))
}

func TestAQuadBakesToTheFlatRender(t *testing.T) {
	for _, samples := range []int{1, 3} {
		got, warnings := mustBake(t, whole, position, Options{Width: 100, Height: 70, Padding: 4, Samples: samples})
		for i := range 100 * 70 {
			if want := geom.V3((float32(i%100)+0.5)/100, (float32(i/100)+0.5)/70, 1); texel(got, i%100, i/100).Sub(want).Length() > 1e-5 || warnings != "" {
				t.Fatalf("texel %d is %v, want %v; warnings: %q", i, texel(got, i%100, i/100), want, warnings)
			}
		}
	}
}

func TestPaddingRepeatsTheNearestEdge(t *testing.T) {
	for _, padding := range []int{0, 1, 2, 9} {
		got, _ := mustBake(t, inset, position, Options{Width: 128, Height: 128, Padding: padding})
		for out := 1; out <= 12; out++ {
			var left, below geom.Vec3
			if out <= padding {
				left, below = geom.V3(0, 8.5/64, 1), geom.V3(8.5/64, 1, 1)
			}
			if a, b := texel(got, 32-out, 40), texel(got, 40, 95+out); a.Sub(left).Length()+b.Sub(below).Length() > 1e-5 {
				t.Errorf("padding %d, %d texels out: got %v and %v, want %v and %v", padding, out, a, b, left, below)
			}
		}
	}
}

func TestAFaceThinnerThanATexelIsBaked(t *testing.T) {
	sliver := corners + "vt .5 0\nvt .501 0\nvt .501 1\nvt .5 1\nf 1/1 2/2 3/3 4/4\n"
	got, _ := mustBake(t, sliver, position, Options{Width: 16, Height: 16, Padding: 2})
	if want := geom.V3(1, 4.5/16, 1); texel(got, 8, 4).Sub(want).Length() > 1e-4 {
		t.Errorf("got %v, want %v", texel(got, 8, 4), want)
	}
}

func TestNormalsAreInTheLayoutsTangentSpace(t *testing.T) {
	// The height rises along p's u, which is the mesh's +x, so the normal leans to -x.
	ramp := solidOf(pix.Normal, 3, func(p *surface.Point) [4]float32 {
		slope := func(step [3]float32) float32 { return 0.75 * step[0] / geom.V3(step[0], step[1], step[2]).Length() }
		n := geom.V3(-slope(p.DX.Position), slope(p.DY.Position), 1).Unit()
		return [4]float32{n.X, n.Y, n.Z}
	})
	for face, want := range map[string]geom.Vec3{
		"f 1/1 2/2 3/3 4/4": {X: -0.6, Z: 0.8}, // +x is right
		"f 1/2 2/1 3/4 4/3": {X: 0.6, Z: 0.8},  // left, mirrored
		"f 1/2 2/3 3/4 4/1": {Y: -0.6, Z: 0.8}, // up
		"f 1/4 2/1 3/2 4/3": {Y: 0.6, Z: 0.8},  // down
		"f 1/1 2/4 3/3 4/2": {Y: -0.6, Z: 0.8}, // up, mirrored
	} {
		got, _ := mustBake(t, strings.Replace(inset, "f 1/1 2/2 3/3 4/4", face, 1), ramp, Options{Width: 32, Height: 16})
		if texel(got, 12, 7).Sub(want).Length() > 1e-5 || texel(got, 0, 0) != geom.V3(0, 0, 1) {
			t.Errorf("%s: got %v on a background of %v, want %v", face, texel(got, 12, 7), texel(got, 0, 0), want)
		}
	}
}

func TestSamplesAreWeightedByAlpha(t *testing.T) {
	half := solidOf(pix.SRGB, 4, func(p *surface.Point) [4]float32 {
		x := float32(math.Round(float64(p.Position[0])))
		return [4]float32{x, x, x, x}
	})
	if got, _ := mustBake(t, whole, half, Options{Width: 1, Height: 1, Samples: 4}); got.At(0, 0, 0) != 1 || got.At(3, 0, 0) != 0.5 {
		t.Errorf("half a white texel is %v", got.Planes)
	}
}

func TestWarningsAndErrors(t *testing.T) {
	o := Options{Width: 8, Height: 8}
	plain, _ := mustBake(t, whole, position, o)
	aside := strings.Replace(whole, "f ", "vt 2 0\nvt 2 1\nf 1/5 2/2 3/3 4/6\nf ", 1)
	if got, warnings := mustBake(t, aside, position, o); !reflect.DeepEqual(got, plain) || !strings.Contains(warnings, "overlap on 64 of 64") || !strings.Contains(warnings, "UDIM") {
		t.Errorf("an island moved aside was baked, or not warned of: %q", warnings)
	}
	if _, warnings := mustBake(t, whole+"f 1 2 3\n", position, o); !strings.Contains(warnings, "1 of 3 triangles") {
		t.Errorf("a face without UVs gives %q", warnings)
	}
	for text, want := range map[string]string{
		corners + "f 1 2 3\n":                                 "no UVs",
		corners + "vt 0 0\nf 1/1 2/1 3/1\n":                   "no area",
		corners + "vt 0 0\nvt 1e9 0\nvt 0 1\nf 1/1 2/2 3/3\n": "repeating texture",
		whole + strings.Repeat("f 1/1 2/2 3/3\n", 200):        "overlap more than",
	} {
		if _, err := bakeOBJ(t, text, position, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := bakeOBJ(t, whole, position, Options{Width: 60000, Height: 60000}); err == nil || !strings.Contains(err.Error(), "too large") {
		t.Errorf("a huge bake gives %v", err)
	}
}

// torus returns a torus of segments² triangles, unwrapped inside the picture.
func torus(t testing.TB, segments int) *mesh.Mesh {
	m, err := mesh.Shape("torus", segments)
	if err != nil {
		t.Fatal(err)
	}
	for i := range m.Vertices {
		m.Vertices[i].UV = m.Vertices[i].UV.Mul(geom.V2(0.3, 0.9)).Add(geom.V2(0.35, 0.05))
	}
	return m
}

var leaning = solidOf(pix.Normal, 3, func(p *surface.Point) [4]float32 { return [4]float32{p.Position[0], p.DY.EyeNormal[1], 1} })

func TestJobsChangeNoTexel(t *testing.T) {
	var results [2]*Result
	for i, jobs := range []int{1, 7} {
		var err error
		if results[i], err = Bake(t.Context(), torus(t, 40), leaning, Options{Width: 200, Height: 150, Padding: 5, Jobs: jobs}); err != nil {
			t.Fatal(err)
		}
	}
	if !reflect.DeepEqual(results[0], results[1]) || len(results[0].Warnings) > 0 {
		t.Errorf("one job and seven differ, or there are warnings: %q", results[0].Warnings)
	}
}

func BenchmarkBake2048On100kTriangles(b *testing.B) {
	m := torus(b, 320)
	for b.Loop() {
		if _, err := Bake(b.Context(), m, leaning, Options{Width: 2048, Height: 2048, Padding: DefaultPadding}); err != nil {
			b.Fatal(err)
		}
	}
}
