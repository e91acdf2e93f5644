package retouch_test

import (
	"bytes"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/encode"
)

const ripples = `size: 256
tile: true
nodes:
  ripples: {type: bump_to_normal, height: sin(tau * 32 * u), depth: 0.005}
outputs:
  normal: ripples
`

func TestRoughnessGrowsByTheVarianceThatNormalsLose(t *testing.T) {
	// Normals that lean by ±0.2 have a mean of this length.
	const facets = "size: 32\ntile: true\noutputs:\n  normal: \"vec3(fract(u * 16) < 0.5 ? 0.2 : -0.2, 0, 1)\"\n  roughness: 0.3"
	length := 1 / math.Sqrt(1.04)
	levels := readDDS(write(t, jobOf(t, v2+facets, encode.DDS, ""))["roughness"])
	for i, level := range levels {
		want := 0.3
		if i > 0 {
			want = math.Pow(math.Pow(0.3, 4)+2*(1-length)/length, 0.25)
		}
		if got := float64(level[0].R) / 255; math.Abs(got-want) > 0.003 {
			t.Errorf("level %d has the roughness %.3f, want %.3f", i, got, want)
		}
	}
	tilted := "size: 32\noutputs:\n  normal: \"vec3(u < 2 ? 0.37 : 0, 0.21, 1)\"\n  roughness: 0"
	for i, level := range readDDS(write(t, jobOf(t, v2+tilted, encode.DDS, ""))["roughness"]) {
		if level[0].R != 0 {
			t.Errorf("a tilted mirror has the roughness %d at level %d", level[0].R, i)
		}
	}
}

func TestOnlyGlossIsRoughenedWhereverItIsPacked(t *testing.T) {
	const rough, even, smooth, slick = 197, 26, 58, 229 // with bumps and without
	for _, c := range []struct {
		outputs, target, file string
		want                  color.NRGBA
	}{
		{"roughness: 0.1", "", "roughness", color.NRGBA{rough, rough, rough, 255}},
		{"smoothness: 0.9", "", "smoothness", color.NRGBA{smooth, smooth, smooth, 255}},
		{"roughness: 0.1; metallic: 0.1", "", "metallic", color.NRGBA{even, even, even, 255}},
		{"roughness: 0.1; metallic: 0.1; ao: 0.1", "godot", "orm", color.NRGBA{even, rough, even, 255}},
		{"roughness: 0.1; metallic: 0.9", "unity-urp", "mask_map", color.NRGBA{slick, 255, 0, smooth}},
		{"roughness: 0.1; packed: [0, 1, 0.1, 1]", "", "packed", color.NRGBA{0, 255, rough, 255}},
		{"roughness: 0.1 + u * 1e-4; packed: [0.1, 1 - (0.1 + u * 1e-4), 0, 1]", "", "packed", color.NRGBA{even, smooth, 0, 255}},
	} {
		graph := ripples + "  " + strings.ReplaceAll(c.outputs, "; ", "\n  ")
		got := readDDS(write(t, jobOf(t, v2+graph, encode.DDS, c.target))[c.file])[4][0]
		for i, code := range []uint8{got.R, got.G, got.B, got.A} {
			if want := []uint8{c.want.R, c.want.G, c.want.B, c.want.A}[i]; max(code, want)-min(code, want) > 8 {
				t.Errorf("%s for %q: level 4 of %s is %v, want about %v", c.outputs, c.target, c.file, got, c.want)
			}
		}
	}
	if got := readDDS(write(t, jobOf(t, v1+ripples+"  roughness: 0.1", encode.DDS, "godot"))["orm"])[4][0].G; got != even {
		t.Errorf("in version 1, roughness becomes %d", got)
	}
}

const blades = `size: 256
tile: true
nodes:
  blades: {type: fibres, count: 32, layers: 1, fill: 0.5, direction: vertical}
outputs:
`

func TestCutOutsKeepTheirCoverage(t *testing.T) {
	const grass = "  base_color: rgb(0.2, 0.5, 0.1, blades.mask)"
	for _, c := range []struct {
		graph, target, file string
		format              encode.Format
		channel             func(color.NRGBA) uint8
		cutoff              float64
	}{
		{v2 + blades + grass, "", "base_color", encode.DDSBC1, alpha, 0.5},
		{v1 + blades + "  opacity: {value: blades.mask, cutoff: 0.7}", "", "opacity", encode.DDS, red, 0.7},
		{v1 + blades + "  opacity: {value: blades.mask, cutoff: 0.1}", "godot", "base_color", encode.DDS, alpha, 0.1},
		{v1 + blades + "  base_color: {value: u, cutoff: 0.5}\n  opacity: blades.mask", "unreal", "base_color", encode.DDS, alpha, 0.5},
		{v1 + blades + "  base_color: {value: u, cutoff: 0.5}\n  opacity: blades.mask", "", "opacity", encode.DDS, red, 0.5},
		{v1 + "size: 64\ntile: true\noutputs: {bars: {value: fract(u * 16) < 0.25, cutoff: 0.5}}", "", "bars", encode.DDS, red, 0.5},
		{v1 + "size: [45, 27]\nslices: 24\noutputs: {dots: {value: fract(u * 7 + v * 5 + w * 6) < 0.2, cutoff: 0.5}}", "", "dots", encode.DDS, red, 0.5},
	} {
		levels := readDDS(write(t, jobOf(t, c.graph, c.format, c.target))[c.file])
		want := share(levels[0], c.channel, c.cutoff)
		for i, level := range levels {
			if got := share(level, c.channel, c.cutoff); want == 0 || len(level) >= 256 && math.Abs(got/want-1) > 0.1 {
				t.Errorf("%s\nlevel %d shows %.3f, and the first %.3f", c.graph, i, got, want)
			}
		}
	}
	if got := share(readDDS(write(t, jobOf(t, v1+blades+grass, encode.DDSBC1, ""))["base_color"])[4], alpha, 0.5); got != 0 {
		t.Errorf("in version 1, level 4 shows %v", got)
	}
	plain := func(version string) []byte {
		return write(t, jobOf(t, version+blades+grass, encode.DDS, ""))["base_color"]
	}
	if !bytes.Equal(plain(v1), plain(v2)) {
		t.Error("an alpha that nothing tests is not averaged")
	}
}

func TestBC1CutsAtTheCutoff(t *testing.T) {
	levels := readDDS(write(t, jobOf(t, v1+"size: 64\noutputs: {leaf: {value: 'rgb(1, 1, 1, u)', cutoff: 0.25}}", encode.DDSBC1, ""))["leaf"])
	for i, level := range levels[:5] {
		if got := share(level, alpha, 0.5); got != 0.75 {
			t.Errorf("level %d shows %v", i, got)
		}
	}
}
