package retouch_test

import (
	"image/color"
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/encode"
)

const disc = "size: 64\nnodes: {disc: 'length(uv - 0.5) < 0.21 ? 1 : 0'}\noutputs:\n"

func TestClearTexelsTakeTheCoveredColorAtEveryLevel(t *testing.T) {
	const apart = "  base_color: rgb(1, 0.2, 0) * disc\n  opacity: disc"
	for _, c := range []struct{ graph, target string }{
		{disc + "  base_color: rgb(disc, 0.2 * disc, 0, disc)", ""},
		{disc + "  base_color: rgb(disc, 0.2 * disc, 0, disc)", "materialx"},
		{disc + apart, ""},
		{disc + apart, "godot"},
		{"samples: 3\n" + disc + apart, ""},
		{"samples: 2\n" + disc + "  base_color: rgb(disc, 0.2 * disc, 0, 1 - v / 2)\n  opacity: disc", ""},
		{"size: [13, 9]\nslices: 7\nnodes: {disc: 'w < 0.2 && u < 0.5 ? 1 : 0'}\noutputs:\n" + apart, ""},
	} {
		for i, level := range readDDS(write(t, jobOf(t, v2+c.graph, encode.DDS, c.target))["base_color"]) {
			for k, texel := range level {
				if texel.R != 255 || texel.G != 124 {
					t.Fatalf("%s\nfor %q, texel %d of level %d is %v", c.graph, c.target, k, i, texel)
				}
			}
		}
	}
	if texels, _ := readPNG(t, write(t, jobOf(t, v1+disc+apart, encode.PNG, "godot"))["base_color"]); texels[0] != (color.NRGBA{}) {
		t.Errorf("in version 1, a clear texel is %v", texels[0])
	}
}

func TestBleedingTakesTheNearColorAndLeavesGivenOnes(t *testing.T) {
	// From the left: clear, red, clear, an unseen green, clear, a seen black, blue.
	const stripes = `size: [64, 4]
nodes:
  x: floor(u * 64)
outputs:
  base_color: "x >= 60 ? rgb(0, 0, 1) : x >= 50 ? rgb(0, 0, 0) : x == 30 ? rgb(0, 1, 0, 0) : x >= 10 && x < 20 ? rgb(1, 0, 0) : rgb(0, 0, 0, 0)"`
	for tile, first := range map[string]color.NRGBA{"false": {R: 255}, "true": {B: 255}, "u": {B: 255}, "v": {R: 255}} {
		texels, _ := readPNG(t, write(t, jobOf(t, v2+"tile: "+tile+"\n"+stripes, encode.PNG, ""))["base_color"])
		for x, want := range map[int]color.NRGBA{0: first, 9: {R: 255}, 20: {R: 255}, 30: {G: 255}, 31: {R: 255}, 49: {}, 55: {A: 255}} {
			if texels[x] != want {
				t.Errorf("with tile %s, texel %d is %v, want %v", tile, x, texels[x], want)
			}
		}
	}
}

func TestAColorThatDoesNotShowDoesNotTintMips(t *testing.T) {
	graph := v2 + disc + "  base_color: rgb(disc, 1 - disc, 0)\n  opacity: disc"
	levels := readDDS(write(t, jobOf(t, graph, encode.DDS, ""))["base_color"])
	if hidden, last := levels[0][0], levels[len(levels)-1][0]; green(hidden) != 255 || last != (color.NRGBA{R: 255, A: 255}) {
		t.Errorf("the corner is %v, and the last level %v", hidden, last)
	}
}

func TestDitherSurvivesPackingChannelByChannel(t *testing.T) {
	const graph = `size: 256
outputs:
  base_color: {value: srgb(vec3((22 + 16 * u) / 255)), dither: true}
  roughness: {value: (22 + 16 * u) / 255, dither: true}
  ao: (22 + 16 * u) / 255`
	written := write(t, jobOf(t, v1+graph, encode.PNG, "unreal"))
	for _, c := range []struct {
		file     string
		channel  func(color.NRGBA) uint8
		dithered bool
	}{{"base_color", red, true}, {"orm", green, true}, {"orm", red, false}} {
		texels, side := readPNG(t, written[c.file])
		means, worst := make([]float64, side), 0.0
		for i, texel := range texels {
			means[i%side] += float64(c.channel(texel)) / float64(side)
		}
		for x, mean := range means {
			worst = max(worst, math.Abs(mean-22-16*(float64(x)+0.5)/float64(side)))
		}
		if (worst < 0.2) != c.dithered {
			t.Errorf("a column of %s is %v from its level; want dithered to be %t", c.file, worst, c.dithered)
		}
	}
}
