package graphs_test

import (
	"cmp"
	"fmt"
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// A scene is a node called f, whose input is a material called ground.
type scene struct {
	head   string // the file's first keys, if it is not of version 2 and tiling
	ground string
	node   string // the inside of f's braces, from the kind's name on
	more   string // lines of further nodes
}

// Grounds for a scene. All but noHeight are four rows of four slabs, with joints between them.
const (
	paving   = "{type: material, from: paving}"
	shallow  = "{type: material, from: paving, relief: 0.004}"
	noHeight = `{type: material, base_color: "#8090a0"}`
	extremes = "{type: material, base_color: slab, roughness: slab, metallic: slab, height: slab}"
	everyMap = `{type: material, from: paving, base_color: "rgb(paving.base_color, 0.5 + slab / 4)", metallic: slab / 2,
    emissive: "rgb(slab, 0.5, 0)", opacity: 1 - slab / 3, mask: 0.2 + slab / 2, relief: 0.04}`
)

func (s scene) text() string {
	return cmp.Or(s.head, "texgraph: 2\ntile: true\n") + `nodes:
  inset: 0.5 - max(abs(fract(4 * uv + 0.3) - 0.5))
  slab: smoothstep(0.04, 0.1, inset)
  slabs: {type: material, base_color: "rgb(0.4, 0.25, 0.15)", roughness: 0.7, height: 0.25 + 0.4 * slab}
  paving: {type: finish, input: slabs}
  ground: ` + s.ground + "\n  f: {type: " + s.node + ", input: ground}\n" + s.more
}

// drawn holds the channels of each of some expressions.
type drawn map[string][][]float32

// draw renders expressions at a width. A NaN fails the test.
func (s scene) draw(t *testing.T, width int, expressions ...string) drawn {
	t.Helper()
	source := s.text() + "outputs:\n"
	for i, e := range expressions {
		source += fmt.Sprintf("  out%d: %q\n", i, e)
	}
	all := drawn{}
	for i, m := range rendertest.Images(t, source, compile.Options{Width: width}) {
		for c := range m.Planes {
			var values []float32
			for y := range m.Height {
				values = append(values, m.Row(c, y)...)
			}
			all[expressions[i]] = append(all[expressions[i]], values)
		}
	}
	return all
}

// meanOf returns the mean of a number over the points of a scene where a condition holds.
func (s scene) meanOf(t *testing.T, number, condition string) float64 {
	t.Helper()
	got := s.draw(t, 128, number, "("+condition+")")
	mean := meanWhere(got[number][0], func(i int) bool { return got["("+condition+")"][0][i] == 1 })
	if math.IsNaN(mean) {
		t.Fatalf("with %s, %s holds nowhere", s.node, condition)
	}
	return mean
}

// bothSides returns the expressions for some fields of ground and of f.
func bothSides(fields ...string) (expressions []string) {
	for _, name := range fields {
		expressions = append(expressions, "ground."+name, "f."+name)
	}
	return expressions
}

// largestChange compares a field that was drawn on bothSides.
func largestChange(got drawn, field string, where func(texel int) bool) (largest float64) {
	for c, before := range got["ground."+field] {
		for i, x := range before {
			if where(i) {
				largest = max(largest, math.Abs(float64(x-got["f."+field][c][i])))
			}
		}
	}
	return largest
}

func everywhere(int) bool { return true }

func meanWhere(values []float32, where func(texel int) bool) float64 {
	var sum, count float64
	for i, x := range values {
		if where(i) {
			sum, count = sum+float64(x), count+1
		}
	}
	return sum / count
}
