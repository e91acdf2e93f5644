package view

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

var position = field{"base_color", func(p *surface.Point) []float32 { return p.Position[:] }}

func TestMapsLieUprightOnAPlane(t *testing.T) {
	m, o := setUp(t, "plane")
	o.Unlit = true
	for _, material := range []Material{mapsOf(64, position), Solid(solidOf(position))} {
		picture, _ := draw(t, m, material, o)
		coordinate := func(pixel int) float32 { return ((float32(pixel)+0.5)/96-0.5)/0.88 + 0.5 }
		if u, v := picture.At(0, 70, 20), picture.At(1, 70, 20); !near(u, coordinate(70), 1e-3) || !near(v, coordinate(20), 1e-3) {
			t.Errorf("%T: got %v, %v, want %v, %v", material, u, v, coordinate(70), coordinate(20))
		}
	}
}

func TestASolidIsReadWhereEachRayHits(t *testing.T) {
	m, o := setUp(t, "cube")
	o.Unlit, o.Samples = true, 1
	picture, scene := draw(t, m, Solid(solidOf(position)), o)
	for y := 30; y < 66; y += 5 {
		for x := 20; x < 50; x += 5 { // all on the front face
			eye := scene.place.Eye.Z.Scale(lensDistance)
			ray := scene.place.Eye.Out(scene.lens.toEye(geom.V2(float32(x)+0.5, float32(y)+0.5)))
			hit := eye.Add(ray.Scale((0.5 - eye.Z) / ray.Z))
			if u, v := picture.At(0, x, y), picture.At(1, x, y); !near(u, 0.5+hit.X, 1e-3) || !near(v, 0.5-hit.Y, 1e-3) {
				t.Errorf("pixel %d, %d shows %v, %v, but its ray hits %v", x, y, u, v, hit)
			}
		}
	}
}

func TestADomeIsLitFromTheLightsSide(t *testing.T) {
	dome := func(p geom.Vec3) float32 { return 1 - 8*((p.X-0.5)*(p.X-0.5)+(p.Y-0.5)*(p.Y-0.5)) }
	m, o := setUp(t, "plane")
	o.Relief = 0.15
	for name, material := range map[string]Material{
		"normal map": mapsOf(64, bumpsOf(dome, o.Relief)), "height map": mapsOf(64, heightOf(dome)),
		"solid normal": Solid(solidOf(bumpsOf(dome, o.Relief))), "solid height": Solid(solidOf(heightOf(dome))),
	} {
		for light, toward := range map[Angles][2]int{{70, 0}: {25, 0}, {-70, 0}: {-25, 0}, {0, 70}: {0, -25}, {0, -70}: {0, 25}} {
			o.Light = light
			picture, _ := draw(t, m, material, o)
			if lit, far := picture.At(0, 48+toward[0], 48+toward[1]), picture.At(0, 48-toward[0], 48-toward[1]); lit < 1.5*far {
				t.Errorf("%s, light at %v: the near side is %v and the far side %v", name, light, lit, far)
			}
		}
	}
}

func TestAMatteSurfaceShowsAboutItsBaseColor(t *testing.T) {
	m, o := setUp(t, "plane")
	picture, _ := draw(t, m, mapsOf(1, constant("base_color", 0.6, 0.4, 0.2), constant("roughness", 1)), o)
	for c, want := range []float32{0.6, 0.4, 0.2} {
		if got := picture.At(c, 48, 48); !near(got/want, 1, 0.1) {
			t.Errorf("channel %d is %v, want about %v", c, got, want)
		}
	}
}

func TestEachPropertyDoesItsJob(t *testing.T) {
	m, o := setUp(t, "sphere")
	contrast := func(fields ...field) (darkest, brightest float32) {
		picture, _ := draw(t, m, mapsOf(1, append(fields, constant("base_color", 0.3))...), o)
		column := make([]float32, 0, 70)
		for y := 16; y < 80; y++ {
			column = append(column, picture.At(0, 32, y))
		}
		return slices.Min(column), slices.Max(column)
	}
	dark, bright := contrast(constant("roughness", 0.9))
	if _, glint := contrast(constant("roughness", 0.2)); glint < 1.5*bright {
		t.Errorf("a smooth highlight is %v, and a rough one %v", glint, bright)
	}
	if metal, _ := contrast(constant("roughness", 0.1), constant("metallic", 1)); metal > dark/2 {
		t.Errorf("metal's darkest is %v, and a matte surface's %v", metal, dark)
	}
	if occluded, _ := contrast(constant("roughness", 0.9), constant("ao", 0)); occluded > dark/2 {
		t.Errorf("without ambient light the darkest is %v, and with it %v", occluded, dark)
	}
	if glowing, _ := contrast(constant("roughness", 0.9), constant("emissive", 0.25)); !near(glowing, dark+0.25, 1e-4) {
		t.Errorf("a glow of 0.25 takes %v to %v", dark, glowing)
	}
}

func TestGGXReflectsNoMoreThanItReceives(t *testing.T) {
	for _, alpha := range []float32{0.05, 0.2, 0.5} {
		const steps = 4000
		var sum float32
		for i := range steps { // over the hemisphere of lights, seen head on
			angle := (float32(i) + 0.5) / steps * math.Pi / 2
			nl, nh := sin(math.Pi/2-angle), sin(math.Pi/2-angle/2)
			sum += ggx(nh, nl, 1, alpha) * nl * sin(angle) * math.Pi / steps
		}
		if sum > 1 || sum < 1-alpha {
			t.Errorf("at alpha %v it reflects %v", alpha, sum)
		}
	}
}

func TestOpacityShowsEveryLayer(t *testing.T) {
	m, o := setUp(t, "sphere")
	o.Unlit = true
	for _, material := range []Material{
		mapsOf(4, constant("base_color", 1, 1, 1, 0.5)), Solid(solidOf(constant("base_color", 1), constant("opacity", 0.5))),
	} {
		picture, _ := draw(t, m, material, o)
		if color, alpha := picture.At(0, 48, 48), picture.At(3, 48, 48); !near(color, 1, 1e-5) || !near(alpha, 0.75, 1e-5) {
			t.Errorf("%T: two half-clear white walls give %v with alpha %v", material, color, alpha)
		}
	}
}

func TestCutOutsHaveNoDarkFringe(t *testing.T) {
	m, o := setUp(t, "plane")
	o.Unlit = true
	picture, _ := draw(t, m, mapsOf(8, field{"base_color", func(p *surface.Point) []float32 {
		return slices.Repeat([]float32{float32(int(p.Position[0] * 2))}, 4)
	}}), o)
	for i, alpha := range picture.Planes[3] {
		if alpha > 0 && !near(picture.Planes[0][i], 1, 1e-3) {
			t.Fatalf("white is %v at alpha %v", picture.Planes[0][i], alpha)
		}
	}
}

func TestEdgesAreAntialiased(t *testing.T) {
	m, o := setUp(t, "sphere")
	for o.Samples = 1; o.Samples <= 4; o.Samples++ {
		picture, _ := draw(t, m, mapsOf(1, constant("base_color", 1)), o)
		for i, alpha := range picture.Planes[3] {
			inside := 0.88*48 - geom.V2(float32(i%96)-47.5, float32(i/96)-47.5).Length()
			if !near(alpha, saturate(inside+0.5), 0.2) {
				t.Fatalf("%d samples: alpha is %v, %v pixels inside the outline", o.Samples, alpha, inside)
			}
		}
	}
}

func TestFineMapsDoNotShimmer(t *testing.T) {
	checks := field{"base_color", func(p *surface.Point) []float32 {
		return []float32{float32((int(p.Position[0]*64) + int(p.Position[1]*64)) % 2)}
	}}
	m, o := setUp(t, "cube")
	o.Unlit, o.Tiles = true, 7
	picture, _ := draw(t, m, mapsOf(128, checks), o)
	for i, alpha := range picture.Planes[3] {
		if alpha > 0 && !near(picture.Planes[0][i], 0.5, 0.02) {
			t.Fatalf("checks smaller than a pixel show as %v", picture.Planes[0][i])
		}
	}
}

func TestShapesKeepAPicturesProportions(t *testing.T) {
	for _, name := range []string{"sphere", "cube", "cylinder", "plane"} {
		for _, aspect := range []float32{1, 2, 0.25} {
			m, _, _ := Shape(name, aspect)
			o := Defaults()
			o.Width, o.Height, o.Camera, o.Unlit = 64, 64, Angles{}, true
			picture, _ := draw(t, m, Solid(solidOf(field{"base_color", func(p *surface.Point) []float32 {
				return []float32{vec(p.DX.Position).Length() / p.DX.UV[0] / (vec(p.DY.Position).Length() / p.DY.UV[1]) / 4}
			}})), o)
			if got := 4 * picture.At(0, 32, 32); !near(got/aspect, 1, 0.06) {
				t.Errorf("on a %s, a picture of aspect %v has aspect %v", name, aspect, got)
			}
		}
	}
}

func TestOutputsWithOtherNames(t *testing.T) {
	for _, c := range []struct {
		outputs []pix.Spec
		want    int // the output shown as base color
	}{
		{[]pix.Spec{{Name: "mask"}, {Name: "other"}}, 0},
		{[]pix.Spec{{Name: "height"}, {Name: "albedo", Space: pix.SRGB}}, 1},
		{[]pix.Spec{{Name: "albedo", Space: pix.SRGB}, {Name: "base_color", Space: pix.SRGB}}, 1},
		{[]pix.Spec{{Name: "mask"}, {Name: "height"}}, -1},
	} {
		if w, found := connect(c.outputs, false).find(baseSlot); found != (c.want >= 0) || found && w.output != c.want {
			t.Errorf("%v: the base color is %v, %v", c.outputs, w, found)
		}
	}
	if !connect([]pix.Spec{{Name: "roughness"}}, true).has(baseSlot) {
		t.Error("an unlit view of roughness alone does not show it")
	}
}

func TestJobsChangeNoPixel(t *testing.T) {
	m, o := setUp(t, "torus")
	material := mapsOf(32, position, heightOf(waves), constant("opacity", 0.7))
	o.Jobs, o.Displace = 1, Silhouette
	one, _ := draw(t, m, material, o)
	o.Jobs = 5
	if five, _ := draw(t, m, material, o); !reflect.DeepEqual(one, five) {
		t.Error("one job and five give different pictures")
	}
}

func TestBadValuesStayOutOfThePicture(t *testing.T) {
	m, o := setUp(t, "cube")
	o.Displace, o.Detail = Real, 8
	for _, bad := range []float32{float32(math.NaN()), float32(math.Inf(1)), -1e30} {
		var fields []field
		for _, p := range material.Maps {
			if p.Name != material.Opacity {
				fields = append(fields, constant(p.Name, slices.Repeat([]float32{bad}, p.Type.Width())...))
			}
		}
		picture, _ := draw(t, m, mapsOf(2, fields...), o)
		if i := slices.IndexFunc(picture.Planes[0], func(x float32) bool { return !(x >= 0 && x <= 1.001) }); i >= 0 {
			t.Errorf("maps of %v give %v", bad, picture.Planes[0][i])
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, change := range map[string]func(*mesh.Mesh, *Options){
		"no UVs":        func(m *mesh.Mesh, _ *Options) { m.HasUV = false },
		"called height": func(_ *mesh.Mesh, o *Options) { o.Displace = Real },
		"--zoom":        func(_ *mesh.Mesh, o *Options) { o.Zoom = float32(math.NaN()) },
		"--size":        func(_ *mesh.Mesh, o *Options) { o.Height = 1 << 20 },
	} {
		m, o := setUp(t, "cube")
		change(m, &o)
		if _, err := NewScene(t.Context(), m, mapsOf(1, position), o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	m, o := setUp(t, "cube")
	_, scene := draw(t, m, mapsOf(1, position), o)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := scene.Draw(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled view gives %v", err)
	}
}

func BenchmarkView1024(b *testing.B) {
	material := mapsOf(1024, position, bumpsOf(waves, 0.01), heightOf(waves), constant("roughness", 0.4), constant("ao", 0.9))
	for _, mode := range []Displacement{Bump, Silhouette, Real} {
		b.Run(string(mode), func(b *testing.B) {
			m, _ := setUp(b, "sphere")
			o := Defaults()
			o.Displace = mode
			for b.Loop() {
				draw(b, m, material, o)
			}
		})
	}
}
