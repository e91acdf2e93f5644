package graphs_test

import (
	"math"
	"slices"
	"testing"
)

// Flat grounds, and the place where a filter has acted in full.
const (
	steelSheet = `{type: material, base_color: "#a0a0a0", metallic: 1, roughness: 0.4, height: 0.5}`
	plaster    = `{type: material, base_color: "#a0a0a0", roughness: 0.9, height: 0.5}`
	inFull     = "f.weathered == 1"
)

// favors reports an error unless a number is, by a factor, greater in one place than in another.
func (s scene) favors(t *testing.T, number, place, other string, factor float64) {
	t.Helper()
	if more, less := s.meanOf(t, number, place), s.meanOf(t, number, other); !(more > factor*math.Abs(less)) {
		t.Errorf("with %s, %s is %.3f where %s, and %.3f where %s", s.node, number, more, place, less, other)
	}
}

func TestRustIsARoughOxideThatSwellsAndPits(t *testing.T) {
	const rust = "rust, amount: 0.8"
	hold(t, map[string]claim{
		"it is no metal":           {steelSheet, rust, "f.metallic", inFull, 0, 1e-6},
		"it is rough":              {steelSheet, rust, "f.roughness", inFull, 0.8, 1},
		"it is red":                {steelSheet, rust, "f.base_color.r / f.base_color.b", inFull, 4, 30},
		"scale lifts":              {steelSheet, rust, "f.height > 0.52", inFull, 0.1, 0.9},
		"pits sink":                {steelSheet, rust, "f.height < 0.485", inFull, 0.002, 0.2},
		"scale is dark":            {steelSheet, rust, "f.base_color.r", inFull + " && f.height > 0.53", 0, 0.12},
		"young rust is bright":     {steelSheet, rust, "f.base_color.r", inFull + " && abs(f.height - 0.5) < 0.005", 0.15, 1},
		"plaster is stained":       {plaster, rust, "f.weathered > 0.1", anywhere, 0.1, 0.9},
		"only its fixings crust":   {plaster, rust, inFull, anywhere, 0.0002, 0.02},
		"iron overrides the guess": {plaster, rust + ", iron: 1", inFull, anywhere, 0.05, 1},
	})
}

func TestRustStartsInSeamsAndOnBareMetal(t *testing.T) {
	scene{ground: "{type: material, from: paving, metallic: 1}", node: "rust, amount: 0.3"}.favors(t, "f.weathered", inJoint, onFace, 3)
	scene{ground: "{type: material, metallic: 1 - slab}", node: "rust"}.favors(t, "f.weathered", inJoint, onFace, 3)
}

func TestStainsRunDownFromJoints(t *testing.T) {
	const (
		jointed      = `{type: material, metallic: 1, height: "0.2 + 0.5 * smoothstep(0.01, 0.03, abs(fract(2 * v) - 0.5))"}`
		below, above = "abs(fract(2 * v) - 0.6) < 0.05", "abs(fract(2 * v) - 0.4) < 0.05"
	)
	scene{ground: jointed, node: "leaks, amount: 0.3, scale: 8"}.favors(t, "f.weathered", below, above, 2)
	scene{ground: jointed, node: "rust, amount: 0.3, scale: 8", more: "  dry: {type: rust, input: ground, amount: 0.3, scale: 8, bleed: 0}\n"}.
		favors(t, "f.weathered - dry.weathered", below, above, 1.5)
}

func TestPaintCoversTheShareThatAmountSays(t *testing.T) {
	const (
		paint   = `paint, scale: 8, color: "#ff0000", primer: "#0000ff", amount: `
		painted = "f.base_color.r > 3 * f.base_color.g && f.base_color.r > f.base_color.b"
	)
	hold(t, map[string]claim{
		"a fifth":               {paving, paint + "0.2", painted, anywhere, 0.12, 0.28},
		"half":                  {paving, paint + "0.5", painted, anywhere, 0.42, 0.58},
		"four fifths":           {paving, paint + "0.8", painted, anywhere, 0.72, 0.88},
		"primer is a thin line": {paving, paint + "0.5", "f.base_color.b > f.base_color.r", anywhere, 0.01, 0.15},
	})
}

func TestFreshPaintIsAWholeCoatThatSoftensTheGrain(t *testing.T) {
	const (
		grainy = `{type: material, metallic: 1, height: 0.5, normal: "normal(0.1 * sign(sin(16 * tau * u)), 0, 1)"}`
		paint  = `paint, amount: 1, color: "rgb(0.2, 0.4, 0.6)", roughness: 0.3, thickness: 0.0006`
	)
	hold(t, map[string]claim{
		"it is whole":          {paving, paint, "f.weathered", anywhere, 1, 1},
		"it has its color":     {grainy, paint, "distance(f.base_color.xyz, [0.2, 0.4, 0.6])", anywhere, 0, 0.02},
		"it has its roughness": {grainy, paint, "f.roughness", anywhere, 0.29, 0.31},
		"it is no metal":       {grainy, paint, "f.metallic", anywhere, 0, 1e-6},
		"it has its thickness": {grainy, paint, "(f.height - 0.5) * ground.relief", anywhere, 0.00055, 0.00065},
		"it softens the grain": {grainy, paint, "f.normal.x / ground.normal.x", anywhere, 0.2, 0.6},
	})
}

func TestPaintAndWearGoFromEdgesFirst(t *testing.T) {
	scene{ground: paving, node: "paint"}.favors(t, "1 - f.weathered", onRim, onFace, 1.5)
	scene{ground: paving, node: "edge_wear"}.favors(t, "f.weathered", onRim, onFace, 4)
	scene{ground: paving, node: "edge_wear"}.favors(t, "f.weathered", onRim, inJoint, 8)
}

func TestEdgeWearChipsTheShoulderOfARoundedBevel(t *testing.T) {
	const (
		pillows  = `{type: material, height: "0.2 + 0.6 * sin(pi / 2 * saturate(abs(fract(2 * u) - 0.5) / 0.12))"}`
		shoulder = "abs(abs(fract(2 * u) - 0.5) - 0.09) < 0.015"
	)
	hold(t, map[string]claim{
		"the shoulder chips": {pillows, "edge_wear, scratches: 0", inFull, shoulder, 0.15, 0.85},
		"the face does not":  {pillows, "edge_wear, scratches: 0", inFull, "abs(fract(2 * u) - 0.5) > 0.2", 0, 0.03},
	})
}

func TestEdgeWearLaysBareWhatIsBeneath(t *testing.T) {
	const (
		overCopper = paving + "\n" + `  copper: {type: material, base_color: "#603020", metallic: 1, roughness: 0.7}`
		toCopper   = "edge_wear, beneath: copper"
	)
	hold(t, map[string]claim{
		"it spares stretches of an edge": {paving, "edge_wear", inFull, onRim, 0.15, 0.85},
		"it takes height away":           {paving, "edge_wear", "(ground.height - f.height) * ground.relief", inFull, 0.0002, 0.0006},
		"stone is paler inside":          {paving, "edge_wear", "luminance(f.base_color) / luminance(ground.base_color)", inFull, 1.2, 2},
		"stone is still no metal":        {paving, "edge_wear", "f.metallic", anywhere, 0, 0},
		"chips take a color":             {paving, `edge_wear, color: "#0000ff"`, "f.base_color.b", inFull, 0.999, 1},
		"chips show metal":               {overCopper, toCopper, "f.metallic", inFull, 0.999, 1},
		"metal is polished":              {overCopper, toCopper, "f.roughness", inFull, 0.1, 0.4},
		"metal is bright":                {overCopper, toCopper, "f.base_color.r", inFull, 0.6, 1},
		"metal keeps its hue":            {overCopper, toCopper, "f.base_color.r / f.base_color.b", inFull, 2, 8},
	})
}

func TestLeaksLeaveDirtAndLime(t *testing.T) {
	const lighter = "f.base_color.g - ground.base_color.g"
	hold(t, map[string]claim{
		"dirt darkens":                  {paving, "leaks, minerals: 0", lighter, "f.weathered > 0.5", -1, -0.1},
		"dirt has no thickness":         {paving, "leaks, minerals: 0", "abs(f.height - ground.height)", anywhere, 0, 0},
		"lime is pale and stands proud": {paving, "leaks, minerals: 1", lighter, "f.height > ground.height + 0.005", 0.03, 1},
	})
}

func TestDripsOfNoSizeStayInRange(t *testing.T) {
	for _, inputs := range []string{"length: 0", "width: 0", "count: 0", "range: [1, 1]", "length: 0, seek: 0.02, source: 0"} {
		fields := []string{"runs.depth", "runs.along", "runs.head", "runs.flow", "runs.id"}
		got := scene{ground: plaster, node: "finish", more: "  runs: {type: drips, " + inputs + "}\n"}.draw(t, 32, fields...)
		for _, name := range fields {
			if low, high := slices.Min(got[name][0]), slices.Max(got[name][0]); !(low >= 0 && high <= 1.001) {
				t.Errorf("with %s, %s spans %g to %g", inputs, name, low, high)
			}
		}
	}
}

// A blurred line at v = 0.5 is the only source, so each head must slide onto it.
func TestDripsHangFromTheirSource(t *testing.T) {
	const drips = plaster + "\n" + `  runs: {type: drips, count: 48, length: 0.25, seek: 0.02, range: [0.3, 0.5], source: "exp(-pow((v - 0.5) / 0.02, 2) / 2)"}`
	hold(t, map[string]claim{
		"none lie above it":  {drips, "finish", "runs.depth", "v < 0.5", 0, 1e-6},
		"some hang below it": {drips, "finish", "runs.depth", "v > 0.51 && v < 0.54", 0.01, 1},
		"none outrun length": {drips, "finish", "runs.depth", "v > 0.75", 0, 0},
		"heads lie on it":    {drips, "finish", "abs(runs.head - (v - 0.5))", "runs.depth > 0 && v > 0.53", 0, 0.002},
	})
}
