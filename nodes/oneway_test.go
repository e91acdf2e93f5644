package nodes_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// tornPoints counts the points at which an expression differs one unit further along u, and along v.
func tornPoints(t *testing.T, source, expression string) (torn [2]int) {
	t.Helper()
	var points [][3]float32
	for _, p := range strewn(200) {
		points = append(points, p, [3]float32{p[0] + 1, p[1]}, [3]float32{p[0], p[1] + 1})
	}
	values := rendertest.Sample(t, source, expression, compile.Options{Width: 48}, points...)
	for i, v := range values {
		if !slices.EqualFunc(v, values[i/3*3], closeTo(0.01)) {
			torn[i%3-1]++
		}
	}
	return torn
}

func TestEveryExampleTilesAlongOneAxis(t *testing.T) {
	eachKind(t, func(t *testing.T, k *kind.Kind) {
		for axis := 0; axis < 2 && k.Tiles; axis++ {
			source := strings.Replace(k.ExampleGraph(), "tile: true", "tile: "+tiling.Only(axis).String(), 1)
			if k.Name == "transform" { // its example slants, which needs both axes
				source = strings.Replace(source, "rotate: 45, scale: 0.7071", "rotate: 180, scale: 0.5", 1)
			}
			if torn := tornPoints(t, source, "out"); torn[axis] > 1 { // a point may fall on a hard edge
				t.Errorf("tile: %v: %d points differ from their twins", tiling.Only(axis), torn[axis])
			}
		}
	})
}

// freeCounts returns inputs of a kind that could not tile along an axis, and can along the other.
func freeCounts(k *kind.Kind, mode string, axis int) string {
	pair := [2]string{"[2.7, 4]", "[4, 2.7]"}[axis]
	switch {
	case k.Input("columns") != nil && k.Input("rows") != nil:
		if axis == 0 && strings.Contains(mode, "bond: basket") && !strings.Contains(mode, "vertical") {
			return ", columns: 4.3"
		}
		return [2]string{", columns: 4.3, rows: 60", ", columns: 60, rows: 4.3"}[axis]
	case k.Name == "waves":
		return ", frequency: " + pair
	case k.Name == "gradient":
		return ", rotate: 30"
	case k.Name == "herringbone":
		return [2]string{", repeats: 2.3", ""}[axis]
	case k.Name == "fibres" && strings.Contains(mode, "vertical") == (axis == 0):
		return ", count: 30.3"
	case k.Name == "cracks" || k.Name == "fibres":
		return [2]string{", scale: 2.7", ""}[axis]
	case k.Input("scale") != nil && k.Input("scale").Type == 0:
		return ", scale: " + pair
	}
	return ""
}

func TestEveryGeneratorLeavesTheOtherAxisFree(t *testing.T) {
	eachGeneratorMode(t, func(t *testing.T, k *kind.Kind, mode string) {
		for axis := 0; axis < 2 && k.Tiles; axis++ {
			node, fields := fmt.Sprintf("%s%s, tile: %v", mode, freeCounts(k, mode, 1-axis), tiling.Only(axis)), "n"
			if slices.Contains(rendertest.FieldsOfNode(mode), "n.id") {
				fields = "vec2(n, n.id)"
			}
			torn := tornPoints(t, "size: [300, 200]\nnodes:\n  n: {type: "+node+"}\noutputs: {out: u}", fields)
			if torn[axis] > 1 || torn[1-axis] == 0 {
				t.Errorf("%s: %v points differ from their twins along u and v", node, torn)
			}
		}
	})
}

// A spot in a corner reaches the far side of the picture along the axis that tiles, and along no other.
func TestRasterKindsWrapAlongOneAxis(t *testing.T) {
	for _, node := range []string{
		"blur, input: spot, sigma: 0.04", "dilate, input: spot, radius: 0.1", "erode, input: 1 - spot, radius: 0.1", "sharpen, input: spot, sigma: 0.04",
		"directional_blur, input: spot, angle: 45, length: 0.3", "distance, mask: spot", "bevel, mask: 1 - spot, width: 0.2",
		"ambient_occlusion, height: spot, radius: 0.2", "curvature, height: spot, radius: 0.1",
	} {
		render := func(tile tiling.Axes, x, y int) float32 {
			source := fmt.Sprintf("tile: %v\nnodes:\n  spot: step(max(u, v), 0.2)\n  n: {type: %s}\noutputs: {out: n}", tile, node)
			return rendertest.Image(t, source, 40).At(0, x, y)
		}
		for axis, at := range [2][2]int{{39, 4}, {4, 39}} {
			clamped, along, across := render(tiling.None, at[0], at[1]), render(tiling.Only(axis), at[0], at[1]), render(tiling.Only(1-axis), at[0], at[1])
			if closeTo(0.01)(along, clamped) || !closeTo(0.01)(across, clamped) {
				t.Errorf("%s: texel %v is %v if it does not tile, %v if it tiles that way, and %v if the other", node, at, clamped, along, across)
			}
		}
	}
}

func TestWhatCannotTileAlongOneAxisSaysSo(t *testing.T) {
	for node, want := range map[string]string{
		"fbm, tile: u, scale: [2.5, 4]":       "the nearest that can is 3",
		"cracks, tile: v, scale: 3 + u":       "not constant",
		"transform, tile: u, rotate: 100":     "the nearest that can is 180",
		"transform, tile: v, rotate: 90":      "a turn of 90°",
		"transform, tile: v, scale: [1, 0.4]": "a scale of 0.4",
	} {
		if problems := rendertest.Problems(t, rendertest.LoneNode("type: "+node), compile.Options{}); len(problems) != 1 ||
			!strings.Contains(problems[0].Message+problems[0].Fix, want) {
			t.Errorf("%s: %v", node, problems)
		}
	}
	const stretched = "tile: u\nnodes:\n  f: {type: fbm}\n  n: {type: transform, input: f, scale: [0.5, 1.37]}\noutputs: {out: n}"
	if torn := tornPoints(t, stretched, "n"); torn[0] > 0 {
		t.Errorf("a field that is stretched along v is torn at %d points", torn[0])
	}
}
