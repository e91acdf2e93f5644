package nodes_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// Only the costly side takes a square root.
const hiddenWork = `
params: {cover: 0.3}
nodes:
  q: {type: tilt, rotate: [20, 30, 40]}
  cells: {type: worley, at: q, scale: 30}
  grain: {type: fbm, at: q, octaves: 8}
  costly: sqrt(grain) + cells.f1
  unsure: 1 / floor(4 * u)
  base: {type: noise, scale: 4}
  m: smoothstep(cover + 0.01, cover, v + 0.02 * base)
  top: {type: material, base_color: "rgb(0.2, 0.5, 0.1) * costly", roughness: 0.4 * costly - 0.2, height: cells.edge}
  bottom: {type: material, base_color: "rgb(0.3, 0.2, 0.1) * (base - 0.5)", roughness: 0.8 * base, height: base}
  layered: {type: layer, bottom: bottom, top: top, mask: m}
  blended: {type: blend, bottom: bottom.base_color, top: top.base_color, mask: m, mode: multiply}
  strewn: {type: scatter, stamp: sqrt(u), mask: 1, density: "v < cover ? 1 : 0", scale: 4}
outputs: `

func rootsOf(p *compile.Program) (roots []ir.Ref) {
	for _, out := range p.Outputs() {
		roots = append(roots, out.Roots...)
	}
	return roots
}

// alwaysRuns reports whether some texel block has an op outside every If.
func alwaysRuns(plan *kernel.Plan, op ir.Op) bool {
	return slices.ContainsFunc(plan.Sweeps, func(s kernel.Sweep) bool {
		depth := 0
		return slices.ContainsFunc(s.Kernel.Texel, func(in kernel.Instr) bool {
			depth += map[ir.Op]int{kernel.If: 1, kernel.EndIf: -1}[in.Op]
			return in.Op == op && depth == 0
		})
	})
}

func bitsOf(t *testing.T, p *compile.Program, o engine.Options) (bits []uint32) {
	code, err := engine.Compile(p.Builder, rootsOf(p), o)
	if err != nil {
		t.Fatal(err)
	}
	defer code.Close()
	centre := func(_, i int) float32 { return (float32(i) + 0.5) / float32(p.Width) }
	band, err := code.NewWorker().Band(context.Background(), engine.Grid{Width: p.Width, Height: p.Height, Column: centre, Row: centre}, 0, p.Height)
	if err != nil {
		t.Fatal(err)
	}
	for plane := range band.Planes {
		for y := range band.Height {
			for _, x := range band.Row(plane, y) {
				if math.IsNaN(float64(x)) {
					x = float32(math.NaN())
				}
				bits = append(bits, math.Float32bits(x))
			}
		}
	}
	return bits
}

func TestHiddenWorkIsSkippedUnlessABitWouldChange(t *testing.T) {
	for outputs, skipped := range map[string]bool{
		`{o: "v < cover ? costly : u"}`:                       true,
		`{o: "v < cover ? u : costly"}`:                       true,
		`{o: "mix(base, costly, m)"}`:                         true,
		`{o: "mix(costly, base, 1 - m)"}`:                     true,
		`{o: m * costly}`:                                     true,
		`{o: "step(v, cover) * cells.edge"}`:                  true,
		`{o: base + m * (costly - 1)}`:                        true,
		`{other: unsure, o: "mix(base, costly * unsure, m)"}`: true, // but not where that is infinite
		`layered`:                               true,
		`{o: blended}`:                          true,
		`{o: strewn}`:                           true,
		`{o: m * (costly - 1)}`:                 false, // the sign of its zeros shows
		`{o: "mix(base, sqrt(costly - 1), m)"}`: false, // so does a NaN
		`{o: m * costly, shown: costly}`:        false,
	} {
		for _, version := range []int{1, 2} {
			p := rendertest.Lower(t, fmt.Sprint("texgraph: ", version, hiddenWork, outputs), compile.Options{Width: 128})
			plan, err := kernel.NewPlan(p.Builder, rootsOf(p), kernel.Options{})
			if err != nil || alwaysRuns(plan, ir.Sqrt) == skipped {
				t.Errorf("%s in version %d: skipped is not %v (%v)", outputs, version, skipped, err)
			}
			if !slices.Equal(bitsOf(t, p, engine.Options{}), bitsOf(t, p, engine.Options{Unstaged: true})) {
				t.Errorf("%s in version %d: skipping changes bits", outputs, version)
			}
		}
	}
}
