package graphs_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/testing/needs"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
	"github.com/texgraph/texgraph/internal/tools/check"
)

// eachFilter runs a test on every kind of the weathering family that takes a material.
func eachFilter(t *testing.T, test func(t *testing.T, k *kind.Kind)) {
	found := 0
	for _, k := range rendertest.Kinds().All() {
		if k.Family == "weathering" && k.Input("input") != nil {
			found++
			t.Run(k.Name, func(t *testing.T) {
				t.Parallel()
				test(t, k)
			})
		}
	}
	if found == 0 {
		t.Fatal("there are no filters")
	}
}

func TestEveryFilterHasTheSharedInputs(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		if k.Input("amount") == nil || k.Input("mask") == nil || !k.Tiles || !k.Random {
			t.Error("it must take amount and mask, tile, and follow its seed")
		}
		if len(k.Fields) < 2 || k.Fields[0].Name != material.BaseColor || k.Fields[1].Name != material.Weathered {
			t.Errorf("its help must name the bare field and then weathered, not %v", k.Fields)
		}
	})
}

func TestAValueOfTheWrongTypeIsAnErrorAtTheCaller(t *testing.T) {
	for _, k := range rendertest.Kinds().All() {
		if k.Family != "weathering" {
			continue
		}
		for _, in := range k.Inputs {
			if slices.Contains([]string{"input", "beneath", "style"}, in.Name) {
				continue
			}
			ground := map[bool]string{true: ", input: ground"}[k.Input("input") != nil]
			doc, err := rendertest.Load(fmt.Sprintf("texgraph: 2\nnodes:\n  ground: %s\n  f: {type: %s, %s: uv%s}\noutputs: {o: f}", noHeight, k.Name, in.Name, ground))
			if err != nil {
				t.Fatal(err)
			}
			got := fmt.Sprint(check.Graph(t.Context(), job.Job{Graph: doc}))
			if !strings.Contains(got, ":4:") || !strings.Contains(got, in.Name+" must be a") {
				t.Errorf("a vec2 as %s of %s gives %s", in.Name, k.Name, got)
			}
		}
	}
}

func TestAFiltersScaleIsRoundedToAWholeNumber(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		s := scene{ground: paving, node: k.Name + ", scale: 4.6", more: fmt.Sprintf("  g: {type: %s, input: ground, scale: 5}\n", k.Name)}
		const change = "abs(f.weathered - g.weathered) + abs(f.height - g.height)"
		if d := slices.Max(s.draw(t, 32, change)[change][0]); d != 0 {
			t.Errorf("scales of 4.6 and 5 differ by %g", d)
		}
	})
}

func TestAFilterChangesNothingWhereAmountOrMaskIsZero(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		// Amount is 0 in the left quarter, and mask in the next.
		s := scene{ground: everyMap, node: k.Name + `, amount: "u < 0.25 ? 0 : 0.9", mask: "u < 0.25 || u > 0.5 ? 1 : 0"`}
		got := s.draw(t, 64, append(bothSides(material.Names()...), "f.weathered", "u")...)
		spared := func(i int) bool { return got["u"][0][i] < 0.5 }
		for _, name := range material.Names() {
			if d := largestChange(got, name, spared); d > map[string]float64{material.Normal: 1e-5}[name] {
				t.Errorf("%s changes by %g", name, d)
			}
		}
		if w := meanWhere(got["f.weathered"][0], spared); w != 0 {
			t.Errorf("weathered is %g there", w)
		}
		if d := largestChange(got, material.BaseColor, everywhere); d < 0.02 {
			t.Errorf("elsewhere the color changes by only %g", d)
		}
	})
}

func TestAFilterPassesTheRestThrough(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		rest := []string{"base_color.a", "opacity", "mask", "relief"}
		got := scene{ground: everyMap, node: k.Name + ", amount: 0.9"}.draw(t, 32, bothSides(rest...)...)
		for _, name := range rest {
			if d := largestChange(got, name, everywhere); d != 0 {
				t.Errorf("%s changes by %g", name, d)
			}
		}
		p := rendertest.Lower(t, scene{ground: paving, node: k.Name}.text()+"outputs: f", compile.Options{Width: 32})
		if p.Has(material.Emissive) || p.Has(material.Opacity) {
			t.Error("it adds a glow or an opacity to a material that has none")
		}
	})
}

// A material's normal may hold more than its height does. Where a filter acts lightly, that is still there.
func TestAFilterKeepsTheNormalThatItIsGiven(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		lean := func(x float64) float64 {
			ground := fmt.Sprintf(`{type: material, from: paving, normal: "normal(%g, 0, 1)"}`, x)
			return meanWhere(scene{ground: ground, node: k.Name + ", amount: 0.3"}.draw(t, 64, "f.normal")["f.normal"][0], everywhere)
		}
		if kept := (lean(0.3) - lean(-0.3)) / 0.6; kept < 0.5 {
			t.Errorf("only %.2f of the normal is left", kept)
		}
	})
}

func TestAFilterGrowsWithAmountAndStaysInRange(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		numbers := []string{"f.roughness", "f.metallic", "f.ao", "f.height", "f.weathered", "f.base_color.rgb"}
		for name, ground := range map[string]string{"paving": paving, "shallow": shallow, "no height": noHeight, "extremes": extremes} {
			// One program serves every amount: each band of the picture shows the whole ground, at an amount of its own.
			s := scene{ground: ground, node: k.Name + `, amount: "surface.position.x < 0.25 ? 0.2 : surface.position.x < 0.5 ? 0.5 : surface.position.x < 0.75 ? 0.9 : 1", at: "[4 * u, v]"`}
			got := s.draw(t, 128, append(numbers, "f.normal", "u")...)
			for _, field := range numbers {
				if all := slices.Concat(got[field]...); slices.Min(all) < 0 || slices.Max(all) > 1.001 {
					t.Errorf("on %s, %s spans %g to %g", name, field, slices.Min(all), slices.Max(all))
				}
			}
			if z := slices.Min(got["f.normal"][2]); z <= 0 {
				t.Errorf("on %s, a normal's z is %g", name, z)
			}
			var shares [3]float64
			for band := range shares {
				shares[band] = meanWhere(got["f.weathered"][0], func(i int) bool { return int(4*got["u"][0][i]) == band })
			}
			if !(shares[0] < shares[1] && shares[1] < shares[2] && shares[2] > 0.03) {
				t.Errorf("on %s, amounts of 0.2, 0.5 and 0.9 weather %.3f", name, shares)
			}
		}
	})
}

func TestAFilterFollowsItsSeed(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		s := scene{ground: paving, node: k.Name, more: fmt.Sprintf("  g: {type: %s, input: ground, seed: 1}\n", k.Name)}
		const change = "abs(f.weathered - g.weathered)"
		if d := meanWhere(s.draw(t, 64, change)[change][0], everywhere); d < 0.01 {
			t.Errorf("another seed changes weathered by %g", d)
		}
	})
}

func TestAFiltersDraftLooksLikeItsFinal(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		const blocks = 8
		coarse := func(size int) (means [blocks * blocks]float64) {
			for i, w := range (scene{ground: paving, node: k.Name}).draw(t, size, "f.weathered")["f.weathered"][0] {
				means[i/size*blocks/size*blocks+i%size*blocks/size] += float64(w) * blocks * blocks / float64(size*size)
			}
			return means
		}
		draft, final := coarse(256), coarse(768)
		for i := range draft {
			if math.Abs(draft[i]-final[i]) > 0.08 {
				t.Fatalf("block %d is weathered by %.2f in a draft, and %.2f in the final", i, draft[i], final[i])
			}
		}
	})
}

// Check finds seams, NaNs and settings that cannot tile.
func TestAFilterPassesCheckInEveryKindOfGraph(t *testing.T) {
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		for _, head := range []string{"texgraph: 1\ntile: true\nsize: 96\n", "texgraph: 2\ntile: true\nsize: [120, 50]\n", "texgraph: 2\nsize: [40, 90]\n"} {
			doc, err := rendertest.Load(scene{head: head, ground: everyMap, node: k.Name + ", amount: 0.7"}.text() + "outputs: f")
			if err != nil {
				t.Fatal(err)
			}
			if problems := check.Graph(t.Context(), job.Job{Graph: doc}); len(problems) > 0 {
				t.Errorf("%s%v", head, problems)
			}
		}
	})
}

func TestAFiltersSlidersWorkFromEndToEnd(t *testing.T) {
	needs.Strict(t)
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		doc, err := rendertest.Load("nodes/weathering/" + k.Name + ".yaml")
		if err != nil {
			t.Fatal(err)
		}
		low, high := k.Name, k.Name
		for _, p := range doc.Graph.Params {
			if p.Min != nil && p.Max != nil && p.Name != "amount" && p.Name != "mask" {
				low, high = fmt.Sprintf("%s, %s: %g", low, p.Name, *p.Min), fmt.Sprintf("%s, %s: %g", high, p.Name, *p.Max)
			}
		}
		for _, node := range []string{low, high} { // amount and mask run past both ends
			s := scene{ground: everyMap, node: node + ", amount: 2 * u - 0.5, mask: 2 * v - 0.5"}
			rendertest.Images(t, s.text()+"outputs: f", compile.Options{Width: 32}) // it fails at an error or a NaN
		}
	})
}
