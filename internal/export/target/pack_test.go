package target_test

import (
	"image"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
)

// everything has each standard output, and no two channels alike.
const everything = `outputs:
  base_color: rgb(u, v, 0.25, 1 - u / 2)
  normal: normal([u - 0.5, 0.25 - v, 1])
  roughness: u
  metallic: v
  ao: 1 - u * v
  height: u * v
  emissive: rgb(v / 2, 0.1, u)
  opacity: 1 - v
`

type formula func(u, v float64) [4]float64

func srgb(r, g, b, a float64) [4]float64 {
	code := func(x float64) float64 {
		if x <= 0.0031308 {
			return 12.92 * x
		}
		return 1.055*math.Pow(x, 1/2.4) - 0.055
	}
	return [4]float64{code(r), code(g), code(b), a}
}

func grey(x float64) [4]float64 { return [4]float64{x, x, x, 1} }

func unit(x, y, z float64) [4]float64 {
	twice := 2 * math.Sqrt(x*x+y*y+z*z)
	return [4]float64{x/twice + 0.5, y/twice + 0.5, z/twice + 0.5, 1}
}

func constant(rgba [4]float64) formula { return func(_, _ float64) [4]float64 { return rgba } }

// matches checks that each code is the nearest to the formula.
func matches(t *testing.T, name string, m image.Image, want formula) {
	t.Helper()
	for y := range side {
		for x := range side {
			got, step := stored(m, x, y)
			for c, exact := range want((float64(x)+0.5)/side, (float64(y)+0.5)/side) {
				if math.Abs(got[c]-exact) > step/2+1e-6 {
					t.Fatalf("%s, channel %d at %d,%d: %v, not %v", name, c, x, y, got[c], exact)
				}
			}
		}
	}
}

func TestEveryTargetPacksAsDocumented(t *testing.T) {
	type pictures = map[string]formula
	common := pictures{
		"base_color": func(u, v float64) [4]float64 { return srgb(u, v, 0.25, (1-u/2)*(1-v)) },
		"normal":     func(u, v float64) [4]float64 { return unit(u-0.5, 0.25-v, 1) },
		"height":     func(u, v float64) [4]float64 { return grey(u * v) },
		"emissive":   func(u, v float64) [4]float64 { return srgb(v/2, 0.1, u, 1) },
	}
	orm := func(u, v float64) [4]float64 { return [4]float64{1 - u*v, u, v, 1} }
	roughness := func(u, _ float64) [4]float64 { return grey(u) }
	metallic := func(_, v float64) [4]float64 { return grey(v) }
	ao := func(u, v float64) [4]float64 { return grey(1 - u*v) }
	own := map[string]pictures{
		"gltf":       {"orm": orm},
		"godot":      {"orm": orm},
		"unreal":     {"orm": orm, "normal": func(u, v float64) [4]float64 { return unit(u-0.5, v-0.25, 1) }},
		"unity-urp":  {"mask_map": func(u, v float64) [4]float64 { return [4]float64{v, 1 - u*v, 0, 1 - u} }},
		"unity-hdrp": {"mask_map": func(u, v float64) [4]float64 { return [4]float64{v, 1 - u*v, 1, 1 - u} }},
		"materialx": {
			"roughness": roughness, "metallic": metallic, "ao": ao,
			"base_color": func(u, v float64) [4]float64 { return srgb(u, v, 0.25, 1) },
			"opacity":    func(u, v float64) [4]float64 { return grey((1 - u/2) * (1 - v)) },
		},
		"plain": {
			"roughness": roughness, "metallic": metallic, "ao": ao,
			"base_color": func(u, v float64) [4]float64 { return srgb(u, v, 0.25, 1-u/2) },
			"opacity":    func(_, v float64) [4]float64 { return grey(1 - v) },
		},
	}
	materials := map[string][]string{"gltf": {"test.glb"}, "godot": {"test.tres"}, "materialx": {"test.mtlx"}}
	for _, name := range target.Names() {
		t.Run(name, func(t *testing.T) {
			want, written := maps.Clone(common), export(t, name, everything)
			maps.Copy(want, own[name])
			if names := strings.Join(append(materials[name], slices.Sorted(maps.Keys(want))...), " "); written.names() != names {
				t.Fatalf("wrote %s, not %s", written.names(), names)
			}
			for output, f := range want {
				matches(t, output, written.picture(t, output), f)
			}
		})
	}
}

func TestMissingOutputsHaveDefaults(t *testing.T) {
	for _, c := range []struct {
		target, outputs, files, picture string
		want                            [4]float64
	}{
		{"unreal", "roughness: 0.2", "orm", "orm", [4]float64{1, 0.2, 0, 1}},
		{"unreal", "ao: 0.2", "orm", "orm", [4]float64{0.2, 0.5, 0, 1}},
		{"unreal", "opacity: 0.2", "base_color", "base_color", srgb(0.5, 0.5, 0.5, 0.2)},
		{"unreal", "opacity: 0.2, emissive: 1", "base_color emissive", "base_color", srgb(0, 0, 0, 0.2)},
		{"unreal", "base_color: 0.2", "base_color", "base_color", srgb(0.2, 0.2, 0.2, 1)},
		{"unreal", "wear: 0.2", "wear", "wear", grey(0.2)},
		{"unity-urp", "metallic: 0.2", "mask_map", "mask_map", [4]float64{0.2, 1, 0, 0.5}},
		{"unity-urp", "detail_mask: 0.2", "detail_mask", "detail_mask", grey(0.2)},
		{"unity-hdrp", "detail_mask: 0.2", "mask_map", "mask_map", [4]float64{0, 1, 0.2, 0.5}},
		{"materialx", "base_color: 0.2", "test.mtlx base_color", "base_color", srgb(0.2, 0.2, 0.2, 1)},
		{"{target: 1, maps: {m: [ao, height, emissive.g, normal.z]}}", "ao: 0.2", "m", "m", [4]float64{0.2, 0.5, 0, 1}},
		{"{target: 1, defaults: {roughness: 0.8}, maps: {m: ao * roughness}}", "ao: 0.5", "m", "m", grey(0.4)},
		{`{target: 1, defaults: {tint: "#ff0000"}, maps: {m: tint * ao}}`, "ao: 0.2", "m", "m", srgb(0.2, 0, 0, 1)},
	} {
		t.Run(c.target+" "+c.outputs, func(t *testing.T) {
			written := export(t, c.target, "outputs: {"+c.outputs+"}")
			if written.names() != c.files {
				t.Fatalf("wrote %s, not %s", written.names(), c.files)
			}
			matches(t, c.picture, written.picture(t, c.picture), constant(c.want))
		})
	}
}

func TestGreenPointsUpExceptForUnreal(t *testing.T) {
	const dome = `
nodes:
  bumps: {type: bump_to_normal, depth: 1, height: "1 - dot(uv - 0.5, uv - 0.5)"}
outputs: {normal: bumps}`
	for _, name := range target.Names() {
		m := export(t, name, dome).picture(t, "normal")
		for y := range side {
			for x := range side {
				rgba, _ := stored(m, x, y)
				red, green := math.Round(255*rgba[0]), math.Round(255*rgba[1])
				if above := (y < side/2) != (name == "unreal"); green == 128 || green > 128 != above || red > 128 != (x >= side/2) {
					t.Fatalf("%s: red and green at %d,%d are %v and %v", name, x, y, red, green)
				}
			}
		}
	}
}

func TestPackedDataKeepsItsRGBUnderAlpha0(t *testing.T) {
	for _, samples := range []string{"1", "3"} {
		graph := "samples: " + samples + "\noutputs: {roughness: 1, metallic: u, ao: v, detail_mask: 0.4}"
		matches(t, samples+" samples", export(t, "unity-hdrp", graph).picture(t, "mask_map"),
			func(u, v float64) [4]float64 { return [4]float64{u, v, 0.4, 0} })
	}
}

func TestAMapIsAsDeepAsWhatItReads(t *testing.T) {
	written := export(t, "unreal", "outputs: {base_color: u, ao: v, roughness: {value: u, depth: 16}}")
	for name, want := range map[string]float64{"orm": 1.0 / 65535, "base_color": 1.0 / 255} {
		if _, step := stored(written.picture(t, name), 0, 0); step != want {
			t.Errorf("%s has steps of %v", name, step)
		}
	}
}

func TestFaultsOfAGraphAndItsTarget(t *testing.T) {
	for _, c := range []struct{ target, graph, want string }{
		{"unreal", "outputs:\n  roughness: u\n  orm: v", "test.yaml:3:3: the target unreal makes a map of its own called orm"},
		{"materialx", "outputs:\n  opacity: 1", "test.yaml:2:3: the target materialx leaves out every map"},
		{"unity-hdrp", "outputs:\n  detail_mask: rgb(u, v, 0)", "test.yaml:2:3: the target unity-hdrp needs detail_mask to be a number, not a color"},
	} {
		if _, err := plan(t, c.target, c.graph, outfile.Destination{Path: "out"}); err == nil || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("got %v\nwant %s", err, c.want)
		}
	}
}
