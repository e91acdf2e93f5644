package placement

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func stripsKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "strips", Tiles: true, Random: true,
		Summary: "Lays whole materials out in strips, as a trim sheet.",
		Help: "Each strip shows its material from the top, at its own size and shape, and the padding continues it. " +
			"The strips tile along their length if the materials do, as with tile: u. " +
			"heights, repeats, spans and offsets each take one number for all, or a list with one for each material. " + layoutHelp,
		Inputs: []kind.Input{
			{Name: partsInput, Help: "A list of whole materials, from the top down."},
			{Name: "heights", Form: kind.Constant, Default: "1", Help: "The strips' shares of the picture, with their padding: [2, 1, 1] is a half and two quarters."},
			paddingInput,
			{Name: "repeats", Form: kind.Constant, Default: "0",
				Help: "How often a material repeats along its strip, which makes it smaller. 0 is once, or with a span, as often as best keeps its shape."},
			{Name: "spans", Form: kind.Constant, Default: "0", Help: "How much of a material's own height its strip shows: 1 fits all of it in. 0 is as much as keeps its shape."},
			{Name: "offsets", Form: kind.Constant, Default: "0", Help: "How far down its material a strip starts, in the material's v."},
			{Name: "along", Form: kind.Choice, Choices: []string{"u", "v"}, Help: "Which way the strips run. Along v they stand side by side, from the left."},
		},
		Fields: declareLayoutFields("Along the strip it is the picture's own; across it, it runs from 0 to 1 between the paddings."),
		Example: common.StonesExample + `grain: {type: fbm, scale: [2, 40]}
plank: {type: material, base_color: "hsv(0.08, 0.6, 0.25 + 0.5 * grain)", roughness: 0.7}
rail: {type: material, base_color: "#c9a24b", metallic: 1, height: abs(sin(3 * pi * v))}
trim: {type: strips, materials: [stones, rail, plank], heights: [4, 1, 3], spans: [0, 1, 0]}`,
		Lower: lowerStrips,
	}}
}

func lowerStrips(c *kind.Call) value.Record {
	b, items := c.B, listedParts(c)
	along := c.Choice("along")
	across, count := 1-along, len(items)
	weights, repeats := forEachPart(c, "heights", count), forEachPart(c, "repeats", count)
	spans, offsets := forEachPart(c, "spans", count), forEachPart(c, "offsets", count)
	padding := c.Length("padding") / sideLengths(c)[across]
	edges := stripEdges(c, weights, padding)
	for _, name := range []string{"repeats", "spans"} {
		if slices.ContainsFunc(forEachPart(c, name, count), func(x float32) bool { return x < 0 }) {
			c.Fail(c.Errorf(name, "%s cannot be negative", name))
		}
	}
	if c.Failed() || count == 0 {
		return value.Record{}
	}
	l, p, sound := layout{c: c, index: ir.Zero}, c.Point(), true
	position, local := repeated(c, across), ir.Zero
	for i, item := range items {
		breadth := edges[i+1] - edges[i] - 2*padding
		lengthwise, crosswise := stripScales(repeats[i], spans[i], breadth)
		c.Period("repeats", along, b.Float(lengthwise))
		down, q := b.Plus(position, -(edges[i]+padding)), p
		q[along], q[across] = b.Times(p[along], lengthwise), b.Plus(b.Times(down, crosswise), offsets[i])
		site := c.At(q)
		site.Cropped(across, offsets[i], offsets[i]+float32(breadth*crosswise))
		part, ok := readPart(site, listedParts(site)[i], i, float32(math.Sqrt(float64(lengthwise*crosswise))))
		if sound = sound && ok; ok {
			part.size = item.Record().Physical() // as it is before the move scales it
		}
		reached := ir.True
		if i > 0 {
			reached = b.LessEqual(b.Float(edges[i]), position)
		}
		l.index, local = b.Select(reached, b.Float(float32(i)), l.index), b.Select(reached, b.Times(down, 1/breadth), local)
		l.parts = append(l.parts, part)
	}
	if !sound {
		return value.Record{}
	}
	uv := [2]ir.Ref{}
	uv[along], uv[across] = repeated(c, along), local
	l.where = [...]value.Value{value.Of(l.index), value.Of(uv[:]...), value.Of(withinUnit(b, local))}
	return l.record()
}

// stripScales returns how many of its own units a material has in one of the picture's, along its strip and across.
func stripScales(repeats, span, breadth float32) (lengthwise, crosswise float32) {
	switch {
	case span == 0 && repeats == 0:
		return 1, 1
	case span == 0:
		return repeats, repeats
	case repeats == 0:
		repeats = max(float32(math.Round(float64(span/breadth))), 1)
	}
	return repeats, span / breadth
}

// stripEdges returns where each strip starts, with its padding, and then 1.
func stripEdges(c *kind.Call, weights []float32, padding float32) []float32 {
	var total, sum float64
	for _, weight := range weights {
		if total += float64(weight); weight <= 0 {
			c.Fail(c.Errorf("heights", "heights must be above 0, not %v", weight))
		}
	}
	edges := []float32{0}
	for i, weight := range weights {
		sum += float64(weight)
		if edges = append(edges, float32(sum/total)); !(edges[i+1]-edges[i] > 2*padding) {
			c.Fail(c.Errorf("padding", "the padding leaves no room for %s[%d], whose strip is %.3g of the picture", partsInput, i, float64(weight)/total).
				WithFix("give less padding, or that strip a greater height"))
		}
	}
	return edges
}

// forEachPart returns a constant input that is one number for all of count parts, or a list with one for each.
func forEachPart(c *kind.Call, name string, count int) (numbers []float32) {
	items, isList := c.Arg(name).Items()
	if !isList {
		for _, x := range c.Value(name).Components() {
			numbers = append(numbers, c.Known(name, x))
		}
	}
	for _, item := range items {
		numbers = append(numbers, c.Known(name, c.Convert(name, item, value.Number).C[0]))
	}
	if len(numbers) == 1 && !isList {
		return slices.Repeat(numbers, count)
	}
	if len(numbers) != count && count > 0 {
		c.Fail(c.Errorf(name, "%s needs as many numbers as there are materials, which is %d, and has %d", name, count, len(numbers)).
			WithFix("give one for each material, or one without brackets for all"))
	}
	return append(numbers, make([]float32, count)...)[:count]
}
