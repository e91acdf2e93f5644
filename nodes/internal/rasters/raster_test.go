package rasters_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func eachRasterKind(t *testing.T, test func(*testing.T, *kind.Kind)) {
	for _, k := range rendertest.Kinds().All() {
		if k.Family == kind.Rasters {
			t.Run(k.Name, func(t *testing.T) { test(t, k) })
		}
	}
}

// filtering is a tiling graph whose output is an expression of one node, n.
func filtering(node, output string) string {
	return fmt.Sprintf("tile: true\nnodes:\n  n: {%s}\noutputs:\n  out: %s\n", node, output)
}

// fedWith is a node of a kind with its defaults, and every required input made from one field.
func fedWith(k *kind.Kind, field string) string {
	node := "type: " + k.Name
	for _, in := range k.Inputs {
		if in.Name == "normal" {
			node += fmt.Sprintf(`, normal: "normal([%s - 0.5, 0, 1])"`, field)
		} else if in.Required() {
			node += fmt.Sprintf(`, %s: "%s"`, in.Name, field)
		}
	}
	return node
}

func TestRasterKindsLookTheSameAtAnySize(t *testing.T) {
	const blobs = "smoothstep(-0.3, 0.3, sin(2 * tau * u + 1) * sin(3 * tau * v + 2) - 0.35)"
	eachRasterKind(t, func(t *testing.T, k *kind.Kind) {
		source := filtering(fedWith(k, blobs), "n")
		small := rendertest.Image(t, source, 128)
		for _, size := range [][2]int{{512, 512}, {384, 256}} {
			large := rendertest.Images(t, source, compile.Options{Width: size[0], Height: size[1]})[0]
			across, down, total := size[0]/128, size[1]/128, 0.0
			for i, v := range small.Planes[0] {
				mean := float32(0)
				for j := range across * down {
					mean += large.At(0, i%128*across+j%across, i/128*down+j/across) / float32(across*down)
				}
				total += math.Abs(float64(v - mean))
			}
			span := float64(slices.Max(large.Planes[0]) - slices.Min(large.Planes[0]))
			if off := total / (128 * 128) / span; !(off < 0.025) {
				t.Errorf("at %v it differs from 128 by %.3f of its range", size, off)
			}
		}
	})
}

// Rolling the input by whole texels must roll the result, which it cannot if a filter sees the edge.
func TestRasterKindsWrap(t *testing.T) {
	const blobs = "smoothstep(-0.3, 0.3, sin(tau * (u + %[1]v) + 1) * sin(2 * tau * (v + %[1]v) + 2) - 0.35)"
	eachRasterKind(t, func(t *testing.T, k *kind.Kind) {
		field := "n"
		if k.Name == "flood_fill" { // its ids come from where regions lie
			field = "n.uv"
		}
		plain := rendertest.Image(t, filtering(fedWith(k, fmt.Sprintf(blobs, 0)), field), 128)
		rolled := rendertest.Image(t, filtering(fedWith(k, fmt.Sprintf(blobs, 0.25))+", at: uv - 0.25", field), 128)
		if off := rendertest.MaxDifference(plain, rolled); off > 0.003 {
			t.Errorf("it is off by %g", off)
		}
	})
}

func TestRasterKindsLeaveNoFringe(t *testing.T) {
	const disc = "mix(rgb(0, 0, 0, 0), rgb(1, 1, 1, 1), step(distance(uv, [0.5, 0.5]), 0.3))"
	eachRasterKind(t, func(t *testing.T, k *kind.Kind) {
		if k.Input("input") == nil {
			return
		}
		node := strings.Replace(fedWith(k, disc), `slope: "`+disc, `slope: "sin(tau * u)`, 1)
		m := rendertest.Image(t, filtering(node+", at: uv + 0.002", "n"), 128)
		if slices.Min(m.Planes[3]) != 0 || slices.Max(m.Planes[3]) != 1 {
			t.Fatal("alpha no longer runs from 0 to 1")
		}
		for i, alpha := range m.Planes[3] {
			if alpha > 0 && !(math.Abs(float64(m.Planes[0][i]-1)) <= 1e-5) {
				t.Fatalf("white became %g under alpha %g", m.Planes[0][i], alpha)
			}
		}
	})
}

func TestRasterKindsFollowTheirFormulas(t *testing.T) {
	const (
		wave   = "sin(tau * u)"
		radius = "length(fract(uv + 0.5) - 0.5)" // about the corner, so across both edges
		disc   = `mask: "0.8 - ` + radius + `"`
		t01    = "clamp((0.3 - " + radius + ") / 0.1, 0, 1)"
		kept   = "exp(-0.5 * tau * tau * 0.05 * 0.05)" // of the wave, by a blur with sigma 0.05
	)
	for _, c := range []struct {
		node, difference string
		tolerance        float32
	}{
		{"type: directional_blur, length: 0.5, input: " + wave, "n - 2 / pi * " + wave, 1e-3},
		{"type: directional_blur, length: 0.5, angle: 90, input: " + wave, "n - " + wave, 1e-6},
		{"type: slope_blur, tile: false, input: u, slope: 2 * u, length: 0.1, mode: max", "step(0.02, u) * step(u, 0.88) * (n - u - 0.1)", 1e-5},
		{"type: slope_blur, tile: false, input: u, slope: 2 * u, length: -0.1", "step(0.12, u) * step(u, 0.98) * (n - u + 0.05)", 1e-5},
		{"type: sharpen, sigma: 0.05, amount: 3 * v, input: " + wave, "n - (1 + 3 * v * (1 - " + kept + ")) * " + wave, 2e-3},
		{"type: curvature, radius: 0.1, strength: 4, height: " + wave, "n - 0.5 - 4 * (1 - " + kept + ") * " + wave, 2e-3},
		{"type: distance, " + disc, "n.signed - (" + radius + " - 0.3)", 1e-3},
		{"type: distance, " + disc, "abs(n - max(n.signed, 0)) + abs(n.inside - max(-n.signed, 0))", 0},
		{"type: distance, edge: texel, " + disc, "n.signed - (" + radius + " - 0.3)", 1.01 / 256},
		{"type: distance, edge: texel, " + disc, "n - n.inside - n.signed", 0},
		{"type: bevel, width: 0.1, profile: linear, " + disc, "n - " + t01, 0.01},
		{"type: bevel, width: 0.1, " + disc, "n - " + t01 + " * (2 - " + t01 + ")", 0.01},
		{"type: bevel, width: 0.1, profile: smooth, soften: 0.005, " + disc, "n - smoothstep(0, 1, " + t01 + ")", 0.01},
		{"type: bevel, width: 0, mask: 1", "n - 1", 0},
		{`type: erode, radius: 0.1, input: "` + radius + `"`, "n - max(" + radius + " - 0.1, 0)", 1.0 / 256},
		{`type: dilate, radius: 0.1, input: "-` + radius + `"`, "n + max(" + radius + " - 0.1, 0)", 1.0 / 256},
		{"type: ambient_occlusion, height: 0.3", "n - 1", 0},
		{`type: normal_to_height, depth: 0.1, normal: "[-0.1 * tau * cos(tau * u), 0.1 * tau * cos(tau * v), 1]"`, "n - 0.5 - sin(tau * v) - " + wave, 1e-3},
		{`type: normal_to_height, normal: "[-1e-6 * cos(tau * u), 0, 1]"`, "n - 0.5 - 0.5 * " + wave, 1e-3},
		{`type: normal_to_height, normal: "[0, 0, 1]"`, "n - 0.5", 0},
		{"type: auto_levels, input: 7 + " + wave, "n - 0.5 - 0.5 * " + wave, 1e-4},
		{"type: auto_levels, clip: 0.25, input: u", "n - clamp(2 * u - 0.5, 0, 1)", 0.005},
		{`type: auto_levels, input: "rgb(u, u, u, 0.3 * step(u, 0.5))"`, "step(u, 0.5) * (abs(n.g - 2 * u) + abs(n.a - 0.3))", 0.005},
		{"type: flood_fill, " + disc, "step(" + radius + ", 0.29) * length(n.uv - (fract(uv + 0.5) - 0.2) / 0.6)", 0.005},
		{"type: flood_fill, gaps: nearest, " + disc, "length(n.box - [-0.3, -0.3, 0.3, 0.3]) + length(n.center) + length(n.size - 0.6)", 0.005},
		{"type: flood_fill, " + disc, "step(0.31, " + radius + ") * (n + n.id + length(n.uv) + length(n.box))", 0},
	} {
		m := rendertest.Image(t, filtering(c.node, "abs("+c.difference+")"), 256)
		if worst := slices.Max(m.Planes[0]); worst > c.tolerance {
			t.Errorf("{%s}: %s reaches %g", c.node, c.difference, worst)
		}
	}
}

func TestABlurredRampHasOneNormal(t *testing.T) {
	m := rendertest.Image(t, `
size: [1024, 8]
nodes:
  soft: {type: blur, input: 0.01 * u}
  bumps: {type: bump_to_normal, height: soft, depth: 100}
outputs: {normal: bumps}`, 1024)
	for x, v := range m.Row(0, 4)[64:960] {
		if !(math.Abs(float64(v)+math.Sqrt(0.5)) <= 1e-4) {
			t.Fatalf("the normal's x at %d is %g", x+64, v)
		}
	}
}

func TestFloodFillNamesEachRegionOnce(t *testing.T) {
	// Fifteen squares, of which seven cross an edge.
	const squares = `type: flood_fill, mask: "min(cos(3 * tau * u), cos(5 * tau * v)) + 0.5", at: 2.3 * uv + 0.013`
	distinct := func(m *pix.Image) []float32 { return slices.Compact(slices.Sorted(slices.Values(m.Planes[0]))) }
	for field, seeded := range map[string]bool{"n.id": false, "n.random": true} {
		first, second := distinct(rendertest.Image(t, filtering(squares, field), 100)), distinct(rendertest.Image(t, filtering(squares+", seed: 1", field), 100))
		if len(first) != 16 || first[0] != 0 || first[15] >= 1 || slices.Equal(first, second) == seeded {
			t.Errorf("%s takes the values %v, and with another seed %v", field, first, second)
		}
	}
	wide := rendertest.Image(t, "size: [200, 100]\n"+filtering(`type: flood_fill, mask: "step(u, 0.5) * step(v, 0.5)"`, "n.size"), 200)
	if x, y := wide.At(0, 0, 0), wide.At(1, 0, 0); x != 0.5 || y != 0.25 {
		t.Errorf("a quarter of a 2:1 picture is %g by %g widths", x, y)
	}
}

func TestRasterKindsRefuseBadSettings(t *testing.T) {
	for node, want := range map[string]string{
		"type: auto_levels, input: u, clip: 2":            "clip must be below 0.5",
		"type: slope_blur, input: u, slope: v, steps: 0":  "steps must be a whole number from 1",
		"type: dilate, input: u, radius: v":               "radius must be constant",
		"type: ambient_occlusion, height: u, radius: -1":  "radius cannot be negative",
		`type: flood_fill, mask: "#fff"`:                  "mask must be a number",
		"type: normal_to_height, normal: uv, depth: 0.01": "normal must be a normal",
	} {
		if got := rendertest.Problems(t, filtering(node, "n"), compile.Options{}).Error(); !strings.Contains(got, want) {
			t.Errorf("{%s}: %s", node, got)
		}
	}
}

// A filter's settings lie outside the program. One that its fingerprint missed would leave a
// build stale, and make two nodes of a graph share one pass.
func TestEverySettingOfARasterKindIsInItsFingerprint(t *testing.T) {
	const blobs = "smoothstep(-0.3, 0.3, sin(2 * tau * u + 1) * sin(3 * tau * v + 2) - 0.35) + 0.1 * u"
	eachRasterKind(t, func(t *testing.T, k *kind.Kind) {
		settings := []string{"", ", tile: false"}
		for _, in := range k.Inputs {
			values := in.Choices
			switch {
			case in.Name == "steps":
				values = []string{"2"}
			case !in.Required() && !in.IsChoice():
				values = []string{"0.1", "0.2"}
			}
			for _, x := range values {
				settings = append(settings, ", "+in.Name+": "+x)
			}
		}
		for _, field := range rendertest.FieldsOfNode(k.Name) {
			seen := map[ir.Digest]*pix.Image{}
			for _, setting := range settings {
				for _, shape := range []string{"[1, 1]", "[2, 1]"} {
					source, o := "size: "+shape+"\n"+filtering(fedWith(k, blobs)+setting, field), compile.Options{Width: 24, Height: 24}
					p, m := rendertest.Lower(t, source, o), rendertest.Images(t, source, o)[0]
					key := p.Fingerprint(p.Output(0))
					if twin := seen[key]; twin != nil && rendertest.MaxDifference(m, twin) != 0 {
						t.Errorf("another picture has the fingerprint of\n%s", source)
					}
					seen[key] = m
				}
			}
		}
	})
}
