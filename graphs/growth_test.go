package graphs_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// overgrown lays a filter, n, on flat grey ground or on paving. Its picture is not square.
const overgrown = `texgraph: 2
tile: true
size: [3, 2]
nodes:
  stones: {type: bricks, columns: 4, rows: 4, mortar: 0.03}
  flat: {type: material, base_color: "rgb(0.3, 0.3, 0.3)", roughness: 0.2, height: 0.3}
  paving: {type: material, from: flat, height: 0.3 + 0.4 * stones.height}
  n: {%s}
  rainy: {type: wet, input: n, amount: 0.7}
  depth: {type: distance, mask: n.weathered}
  colony: {type: flood_fill, mask: n.weathered}
outputs:
`

// region is an expression, and a condition that says where to take its mean.
type region struct{ of, where string }

func regionMeans(t *testing.T, filter string, regions ...region) (means []float64) {
	t.Helper()
	source := fmt.Sprintf(overgrown, filter)
	for i, r := range regions {
		source += fmt.Sprintf("  o%d: '%s ? [%s, 1] : [0, 0]'\n", i, r.where, r.of)
	}
	for i, m := range rendertest.Images(t, source, compile.Options{Width: 300}) {
		var sum, count float64
		for y := range m.Height {
			for x := range m.Width {
				sum, count = sum+float64(m.At(0, x, y)), count+float64(m.At(1, x, y))
			}
		}
		if count < 30 {
			t.Fatalf("%s: only %v texels have %s", filter, count, regions[i].where)
		}
		means = append(means, sum/count)
	}
	return means
}

func TestMossTakesTheJointsAndLichenTheFaces(t *testing.T) {
	joints, faces := region{"step(0.5, n.weathered)", "stones.edge < 0"}, region{"step(0.5, n.weathered)", "stones.edge > 0.02"}
	if m := regionMeans(t, "type: moss, input: paving", joints, faces); m[0] < 0.5 || m[0] < 4*m[1] {
		t.Errorf("moss covers %.2f of the joints and %.2f of the faces", m[0], m[1])
	}
	if m := regionMeans(t, "type: lichen, input: paving", joints, faces); m[1] < 0.1 || m[1] < 4*m[0] {
		t.Errorf("lichen covers %.2f of the joints and %.2f of the faces", m[0], m[1])
	}
}

func TestMossGrowsInDomesWithAlgaeAhead(t *testing.T) {
	const rim, middle, ahead = "depth.inside > 0 && depth.inside < 0.004", "depth.inside > 0.015", "depth.outside > 0.01 && depth.outside < 0.03"
	film := region{"n.base_color.g / n.base_color.b", ahead}
	m := regionMeans(t, "type: moss, input: flat, amount: 0.6, scale: 8",
		region{"n.height - 0.3", rim}, region{"n.height - 0.3", middle},
		region{"luminance(n.base_color)", "n.weathered == 1 && n.height < 0.45"}, region{"luminance(n.base_color)", "n.height > 0.75"}, film)
	if m[0] <= 0 || m[1] < 2*m[0] {
		t.Errorf("cushions rise by %.3f at the rim and %.3f in the middle", m[0], m[1])
	}
	if m[3] < 1.3*m[2] {
		t.Errorf("cushions reflect %.3f at the base and %.3f at the crown", m[2], m[3])
	}
	if clean := regionMeans(t, "type: moss, input: flat, amount: 0.6, scale: 8, algae: 0", film)[0]; m[4] < 1.2 || math.Abs(clean-1) > 0.02 {
		t.Errorf("green over blue on the ground ahead is %.2f, and %.2f without algae", m[4], clean)
	}
}

func TestGrowthIsRoughAndLeavesBareGroundAlone(t *testing.T) {
	const change = "abs(n.roughness - 0.2) + abs(n.ao - 1) + abs(n.height - 0.3) + abs(n.base_color.b - 0.3) + abs(n.normal.x)"
	for _, name := range []string{"moss", "lichen"} {
		m := regionMeans(t, "input: flat, amount: 0.35, type: "+name, region{"n.roughness", "n.weathered == 1"}, region{change, "n.weathered == 0"})
		if m[0] < 0.8 || m[1] > 1e-6 {
			t.Errorf("%s has a roughness of %.2f, and changes bare ground by %v", name, m[0], m[1])
		}
	}
}

func TestWetMossStaysMatte(t *testing.T) {
	m := regionMeans(t, "type: moss, input: paving", region{"rainy.roughness", "n.weathered == 1 && rainy.weathered > 0.99"})
	if m[0] < 0.65 {
		t.Errorf("its roughness is %.2f", m[0])
	}
}

func TestDrynessBrownsMoss(t *testing.T) {
	for dryness, want := range map[float64][2]float64{0: {0, 0}, 0.3: {0.02, 0.3}, 1: {0.95, 1}} {
		filter := fmt.Sprintf("type: moss, input: flat, amount: 0.9, dryness: %v", dryness)
		if brown := regionMeans(t, filter, region{"step(n.base_color.g, n.base_color.r)", "n.weathered == 1"})[0]; brown < want[0] || brown > want[1] {
			t.Errorf("at dryness %v, %.2f of the moss is brown", dryness, brown)
		}
	}
}

func TestLichenGrowsInRoundColoniesWithPaleRims(t *testing.T) {
	m := regionMeans(t, "type: lichen, input: flat, amount: 0.4, scale: 3, decay: 0, variety: 0",
		region{"colony.size.x / (colony.size.x + colony.size.y)", "colony.id > 0 && max(colony.size) < 0.1"},
		region{"luminance(n.base_color)", "depth.inside > 0.003 && depth.inside < 0.008 && colony.size.x > 0.1"},
		region{"luminance(n.base_color)", "depth.inside > 0.025"})
	if math.Abs(m[0]-0.5) > 0.05 {
		t.Errorf("a colony's width is %.2f of its width and height together", m[0])
	}
	if m[1] < 1.1*m[2] {
		t.Errorf("colonies reflect %.3f at the rim and %.3f in the middle", m[1], m[2])
	}
}

func TestVarietySetsTheShareOfRareLichens(t *testing.T) {
	const filter = "type: lichen, input: flat, amount: 0.8, color: '#f00', second_color: '#0f0', third_color: '#00f', variety: %v"
	for _, variety := range []float64{0, 0.4, 1} {
		const crust = "depth.inside > 0.004"
		m := regionMeans(t, fmt.Sprintf(filter, variety),
			region{"step(n.base_color.r + 0.001, n.base_color.g)", crust}, region{"step(n.base_color.r + 0.001, n.base_color.b)", crust})
		if math.Abs(m[0]+m[1]-variety) > 0.12 || variety > 0 && (m[1] == 0 || m[1] > m[0]) {
			t.Errorf("at variety %v, the second species has %.2f of the crust and the third %.2f", variety, m[0], m[1])
		}
	}
}
