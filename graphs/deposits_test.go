package graphs_test

import (
	"math"
	"testing"
)

// Places on the grounds of a scene.
const (
	inJoint  = "slab == 0"
	onFace   = "inset > 0.25"
	onRim    = "inset > 0.09 && inset < 0.11"
	onLedge  = "paving.normal.y > 0.3"
	overhang = "paving.normal.y < -0.3"
	anywhere = "u > -1"
)

// A claim says that the mean of a number, over a place in a scene, lies within bounds.
type claim struct {
	ground, node, number, place string
	low, high                   float64
}

func hold(t *testing.T, claims map[string]claim) {
	for name, c := range claims {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := (scene{ground: c.ground, node: c.node}).meanOf(t, c.number, c.place); !(got >= c.low && got <= c.high) {
				t.Errorf("%s is %g where %s, want %g to %g", c.number, got, c.place, c.low, c.high)
			}
		})
	}
}

func TestLandformReadsTheRelief(t *testing.T) {
	const (
		deep     = "{type: material, height: 0.05 + 0.9 * slab, relief: 0.1}"
		polished = "{type: material, from: paving, relief: 0.00005}"
		unrest   = "f.hollow + f.edge + abs(f.elevation - 0.5)"
	)
	hold(t, map[string]claim{
		"deep joints are hollow":     {deep, "landform", "f.hollow", inJoint, 0.7, 1},
		"shallow joints are too":     {shallow, "landform", "f.hollow", inJoint, 0.45, 1},
		"faces are neither":          {paving, "landform", "f.hollow + f.edge", onFace, 0, 0.01},
		"rims are edges":             {paving, "landform", "f.edge", onRim, 0.1, 1},
		"joints are no edges":        {paving, "landform", "f.edge", inJoint, 0, 0},
		"joints lie low":             {paving, "landform", "f.elevation", inJoint, 0, 0.25},
		"polish is calm":             {polished, "landform", unrest, anywhere, 0, 0.02},
		"no height is calm":          {noHeight, "landform", unrest + " + abs(f.level - 0.5) + f.spread", anywhere, 0, 0},
		"a floor faces up":           {paving, "landform", "f.up", onFace, 0.999, 1},
		"a roof does, by its cosine": {noHeight, "landform, pitch: 60", "f.up", anywhere, 0.4999, 0.5001},
		"a wall's ledges do":         {paving, "landform, pitch: 90", "f.up", onLedge, 0.35, 1},
		"its overhangs do not":       {paving, "landform, pitch: 90", "f.up", overhang, 0, 0},
		"a wave's spread is its RMS": {"{type: material, height: 0.5 + 0.2 * sin(16 * tau * u)}", "landform", "f.spread", anywhere, 0.14, 0.143},
	})
}

func TestLandformDoesNotDriftWithTheSize(t *testing.T) {
	fields, s := []string{"f.hollow", "f.edge", "f.up", "f.elevation"}, scene{ground: paving, node: "landform, pitch: 90"}
	draft, final := s.draw(t, 256, fields...), s.draw(t, 768, fields...)
	for _, name := range fields {
		if x, y := meanWhere(draft[name][0], everywhere), meanWhere(final[name][0], everywhere); math.Abs(x-y) > 0.1*y {
			t.Errorf("%s averages %g in a draft, and %g in the final", name, x, y)
		}
	}
}

func TestCoatMixesEachMap(t *testing.T) {
	const quarter = `coat, coverage: 0.25, color: "rgb(1, 0, 0)", roughness: 0.3, metallic: 1`
	hold(t, map[string]claim{
		"color":               {paving, quarter, "f.base_color.r", anywhere, 0.5499, 0.5501},
		"roughness":           {paving, quarter, "f.roughness", anywhere, 0.5999, 0.6001},
		"metal is added":      {paving, quarter, "f.metallic", anywhere, 0.25, 0.25},
		"a glow is hidden":    {everyMap, quarter, "f.emissive.g", anywhere, 0.375, 0.375},
		"or shines through":   {everyMap, "coat, clarity: 1", "f.emissive.g", anywhere, 0.5, 0.5},
		"thickness is widths": {paving, "coat, thickness: 0.0006", "f.height - ground.height", anywhere, 0.0199, 0.02},
		"height stays in":     {paving, "coat, thickness: 1", "f.height", anywhere, 0.99, 1},
		"and above 0":         {paving, "coat, thickness: -1", "f.height", anywhere, 0, 0.01},
		"burying is whole":    {paving, "coat, bury: 1, bed: 0.75", "abs(f.height - 0.75) + length(f.normal.xy) + 1 - f.ao", anywhere, 0, 1e-5},
	})
}

func TestCoatsNormalFollowsItsHeight(t *testing.T) {
	s := scene{
		ground: paving, more: "  want: {type: bump_to_normal, height: f.height, depth: f.relief}\n",
		node: "coat, coverage: 0.55 + 0.4 * sin(3 * tau * u), thickness: 0.001 * sin(9 * tau * v), bury: 0.7, bed: 0.5",
	}
	if d := s.meanOf(t, "distance(f.normal, want)", anywhere); d > 1e-3 {
		t.Errorf("the normal is %g from that of the height", d)
	}
}

func TestDirtAndDustGatherInHollows(t *testing.T) {
	hold(t, map[string]claim{
		"dirt packs joints":    {paving, "dirt", "f.weathered", inJoint, 0.8, 1},
		"dirt raises them":     {paving, "dirt", "f.height - ground.height", inJoint, 0.02, 0.3},
		"dirt spares faces":    {paving, "dirt", "f.weathered", onFace, 0.05, 0.4},
		"dirt is no metal":     {everyMap, "dirt, amount: 1", "f.metallic", "f.weathered > 0.99", 0, 0.005},
		"dust fills corners":   {paving, "dust", "f.weathered", inJoint, 0.4, 1},
		"dust films a floor":   {paving, "dust", "f.weathered", onFace, 0.12, 0.35},
		"dust falls off walls": {paving, "dust, pitch: 90", "f.weathered", onFace, 0, 0.06},
		"dust kills the gloss": {"{type: material, roughness: 0.1}", "dust", "f.roughness", anywhere, 0.3, 1},
	})
}

func TestSnowFillsHollowsAndSitsOnLedges(t *testing.T) {
	hold(t, map[string]claim{
		"joints fill first":      {paving, "snow, amount: 0.3", "f.weathered", inJoint, 0.6, 1},
		"while faces are bare":   {paving, "snow, amount: 0.3", "f.weathered", onFace, 0, 0.25},
		"deep snow is white":     {paving, "snow, amount: 1", "luminance(f.base_color)", anywhere, 0.75, 0.9},
		"and buries the joints":  {paving, "snow, amount: 1", "f.height", inJoint, 0.65, 1},
		"ledges hold it":         {paving, "snow, pitch: 90", "f.weathered", onLedge, 0.4, 1},
		"overhangs do not":       {paving, "snow, pitch: 90", "f.weathered", overhang, 0, 0.15},
		"meltwater darkens rims": {noHeight, "snow", "f.base_color.b / ground.base_color.b", "f.weathered > 0 && f.weathered < 0.02", 0.6, 0.95},
	})
}

func TestWaterSoaksAndStandsLevel(t *testing.T) {
	const metal, pool = "{type: material, from: paving, metallic: 1}", "f.roughness < 0.0401 ? 1 : 0"
	hold(t, map[string]claim{
		"clay darkens":           {paving, "wet, amount: 0.8", "f.base_color.r / ground.base_color.r", anywhere, 0.3, 0.65},
		"and grows richer":       {paving, "wet, amount: 0.8", "to_hsv(f.base_color).y - to_hsv(ground.base_color).y", anywhere, 0.02, 0.3},
		"metal does not":         {metal, "wet, amount: 0.8", "distance(f.base_color.xyz, ground.base_color.xyz) + 1 - f.metallic", anywhere, 0, 1e-6},
		"a glow stays":           {everyMap, "wet, amount: 1", "f.emissive.g", anywhere, 0.5, 0.5},
		"joints flood":           {paving, "wet, amount: 0.8", pool, inJoint, 0.5, 1},
		"rough ones too":         {"{type: material, from: paving, roughness: 1}", "wet, amount: 0.9", pool, inJoint, 0.5, 1},
		"before faces":           {paving, "wet, amount: 0.7", pool, onFace, 0, 0.05},
		"puddles are flat":       {paving, "wet, amount: 0.9", "length(f.normal.xy)", "f.roughness < 0.0401", 0, 1e-3},
		"a wall holds none":      {paving, "wet, amount: 1, pitch: 90", pool, anywhere, 0, 0},
		"nor does good paving":   {paving, "wet, amount: 1, puddles: 0", pool, anywhere, 0, 0},
		"a wall's wet runs down": {noHeight, "wet, pitch: 90", "abs(f.weathered.at(uv + [0.02, 0]) - f.weathered) - 2 * abs(f.weathered.at(uv + [0, 0.02]) - f.weathered)", anywhere, 0.02, 1},
	})
}
