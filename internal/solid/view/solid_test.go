package view

import (
	"encoding/binary"
	"hash/crc32"
	"math"
	"os"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/bake"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/nodes"
)

// wood is ring wood with soft bands, so that any step in it is a seam.
const wood = `
nodes:
  trunk: {type: tilt, input: (p - 0.5) * 200, rotate: [70, 0, 12]}
  radius: {type: sine_perturb, at: trunk, amplitude: 0.3, frequency: 5, phase: v / 150}
outputs:
  base_color: 0.5 + 0.4 * sin(radius * tau / 60)
`

// rings is soft-edged wood, with its trunk at a slant.
var rings = field{"base_color", func(p *surface.Point) []float32 {
	radius := vec(p.Position).Sub(geom.V3(0.4, 0.5, 0.3)).Flatten(geom.V3(0.2, 0.9, 0.3).Unit()).Length()
	return []float32{0.5 + 0.4*sin(radius*2*math.Pi*3)}
}}

// renderer compiles a graph without package job, which imports this one.
func renderer(t *testing.T, source string, o compile.Options) *render.Renderer {
	t.Helper()
	loader := compile.Loader{Kinds: (*kind.Catalogue)(nodes.Builtin())}
	doc, err := loader.Parse("test.yaml", []byte(source+"\ntexgraph: 1\n"))
	if err != nil {
		t.Fatal(err)
	}
	p, err := doc.Lower(o)
	if err != nil {
		t.Fatal(err)
	}
	r, err := render.New(p, render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(r.Close)
	return r
}

// steepest returns the largest step between neighbouring pixels that the object covers.
func steepest(m *pix.Image) (step float32) {
	for y := range m.Height - 1 {
		for x := range m.Width - 1 {
			if here := m.At(0, x, y); min(m.At(3, x, y), m.At(3, x+1, y), m.At(3, x, y+1)) == 1 {
				step = max(step, geom.V2(m.At(0, x+1, y)-here, m.At(0, x, y+1)-here).Length())
			}
		}
	}
	return step
}

func TestGrainRunsOverACubesEdges(t *testing.T) {
	m, o := setUp(t, "cube")
	o.Unlit, o.Width, o.Height = true, 400, 400
	r := renderer(t, wood, compile.Options{Domain: compile.Surface})
	outputs := []pix.Spec{r.Program.Output(0).Spec}
	solid, _ := draw(t, m, Solid(surface.Solid{Outputs: outputs, NewSampler: func() surface.Sampler { return r.NewSampler().Sample }}), o)
	flat := renderer(t, wood, compile.Options{Width: 256})
	pictures, err := render.Bands(flat.Bands).Images(t.Context(), flat.Program)
	if err != nil {
		t.Fatal(err)
	}
	mapped, _ := draw(t, m, Maps(outputs, pictures, 1), o)
	if steepest(solid) > 0.15 || steepest(mapped) < 0.4 {
		t.Errorf("the steepest step is %v in the solid, and %v where maps meet", steepest(solid), steepest(mapped))
	}
}

// The cube's islands are turned, stretched, sheared and mirrored, and with "s 1" its normals lean too.
func TestABakeLooksLikeItsSolid(t *testing.T) {
	text, err := os.ReadFile("testdata/cube.obj")
	if err != nil {
		t.Fatal(err)
	}
	solid := solidOf(rings, bumpsOf(waves, 0.04), constant("roughness", 0.6))
	for _, smoothing := range []string{"s off\n", "s 1\n"} {
		m, err := mesh.ParseOBJ("cube.obj", append([]byte(smoothing), text...))
		if err != nil {
			t.Fatal(err)
		}
		baked, err := bake.Bake(t.Context(), m, solid, bake.Options{Width: 512, Height: 512, Padding: 8})
		if err != nil || len(baked.Warnings) > 0 {
			t.Fatal(baked, err)
		}
		_, o := setUp(t, "cube")
		o.Width, o.Height = 160, 160
		for _, o.Camera = range []Angles{{35, 25}, {215, -25}} {
			want, _ := draw(t, m, Solid(solid), o)
			got, _ := draw(t, m, Maps(solid.Outputs, baked.Pictures, 1), o)
			if worst, mean := difference(got, want, 0); worst > 0.04 || mean > 0.002 {
				t.Errorf("%q from %v: they differ by up to %v, and %v on average", smoothing, o.Camera, worst, mean)
			}
		}
	}
}

// The hashes guard against change, and show that every platform gives the same bits.
func TestBitsAreTheSameEverywhere(t *testing.T) {
	const ridges = `
nodes:
  ridge: abs(fract(3 * u + 2 * w) - 0.5) + abs(fract(4 * v) - 0.5)
  bumps: {type: bump_to_normal, height: ridge + texel, depth: 0.1}
outputs:
  base_color: rgb(ridge, surface.uv.x, surface.eye_normal.y, 0.5 + ridge)
  metallic: ridge
  normal: bumps
  height: ridge
`
	r := renderer(t, ridges, compile.Options{Domain: compile.Surface})
	solid := surface.Solid{NewSampler: func() surface.Sampler { return r.NewSampler().Sample }}
	for _, out := range r.Program.Outputs() {
		solid.Outputs = append(solid.Outputs, out.Spec)
	}
	m, o := setUp(t, "torus")
	baked, err := bake.Bake(t.Context(), m, solid, bake.Options{Width: 40, Height: 40, Samples: 2})
	if err != nil {
		t.Fatal(err)
	}
	o.Width, o.Height, o.Displace, o.Background = 40, 40, Silhouette, Studio
	direct, _ := draw(t, m, Solid(solid), o)
	mapped, _ := draw(t, m, Maps(solid.Outputs, baked.Pictures, 1), o)
	hash := func(pictures ...*pix.Image) uint32 {
		sum := crc32.NewIEEE()
		for _, picture := range pictures {
			for _, plane := range picture.Planes {
				if err := binary.Write(sum, binary.LittleEndian, plane); err != nil {
					t.Fatal(err)
				}
			}
		}
		return sum.Sum32()
	}
	got := [...]uint32{hash(baked.Pictures...), hash(direct), hash(mapped)}
	if want := [...]uint32{0x6485bcb3, 0xd51aa6df, 0xfaad1d95}; got != want {
		t.Errorf("the bake, its solid view and its mapped view hash to %#x, want %#x", got, want)
	}
}
