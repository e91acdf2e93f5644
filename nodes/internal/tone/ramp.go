package tone

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func rampKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "ramp", Random: true, Tiles: true,
		Summary: "Looks a number up in a list of stops, held at both ends.",
		Help: "Stops go from low to high; two at one position make a step, and the position itself takes the later value. " +
			"With space: hsv the hue takes the short way round. Colors are weighted by their alpha.",
		Inputs: []kind.Input{
			{Name: "input", Type: value.Number, Help: "The position to look up."},
			{Name: "stops", Form: kind.Pairs, Help: "[[position, value], …]. A value may be any expression."},
			{Name: "interpolate", Form: kind.Choice, Choices: []string{"linear", "smooth", "constant"}, Help: "How to pass from one stop to the next."},
			{Name: "space", Form: kind.Choice, Choices: []string{"linear", "srgb", "hsv", "oklab"}, Help: "The space in which colors are blended."},
		},
		Example: `
land: {type: fbm, octaves: 6}
map:
  type: ramp
  input: land
  stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]`,
		Lower: lowerRamp,
	}, {
		Name:    "mod_bands",
		Summary: "Repeating bands: the value of the first band whose upper end is above input % period.",
		Help:    "Past the last band's upper end, the last band's value holds.",
		Inputs: []kind.Input{
			{Name: "input", Type: value.Number, Help: "The number to cut into bands."},
			{Name: "period", Type: value.Number, Help: "The distance after which the bands repeat."},
			{Name: "bands", Form: kind.Pairs, Help: "[[upper, value], …], from low to high. A value may be any expression."},
			{Name: "smooth", Type: value.Number, Default: "0",
				Help: "The width of a smoothstep centred on each border, the period's own too, in the units of input. At most the period."},
		},
		Example: `
rings:
  type: mod_bands
  input: distance(uv, [0.5, 0.5])
  period: 0.12
  bands: [[0.07, "#c89a5e"], [0.1, "#a06c38"], [0.12, "#5c3617"]]
  smooth: 0.01`,
		Lower: lowerModBands,
	}}
}

func lowerRamp(c *kind.Call) value.Record {
	b, x := c.B, c.Number("input")
	positions, values := c.Pairs("stops")
	interpolate, space := c.Chosen("interpolate"), c.Chosen("space")
	if space != "linear" {
		for i, v := range values {
			if v.Type != value.Color {
				c.Fail(c.Errorf("space", "space %s is for colors, and the stops hold a %s", space, v.Type))
				return value.Record{}
			}
			copy(values[i].C[:], enterSpace(b, space, [3]ir.Ref(v.C[:3])))
		}
	}
	if space == "hsv" {
		unwindHues(b, values)
	}
	// Choose the span's start and slope, and blend once. The last span is flat.
	spans := newSpans(b, x, positions)
	from, t := values[0], ir.Zero
	if interpolate != "constant" {
		t = spans.along()
	}
	if interpolate == "smooth" {
		t = fmath.Smoothstep(b, ir.Zero, ir.One, t)
	}
	along := [4]ir.Ref{t, t, t, t}
	if from.Type == value.Color && c.Follows(rules.AlphaWeights) {
		share := colors.Share(b, spans.choose(func(i, _ int) ir.Ref { return values[i].C[3] }), spans.choose(func(_, next int) ir.Ref { return values[next].C[3] }), t)
		along = [4]ir.Ref{share, share, share, t}
	}
	for k := range from.Components() {
		rise := spans.choose(func(i, next int) ir.Ref {
			if values[i].C[k] == values[next].C[k] {
				return ir.Zero
			}
			return b.Sub(values[next].C[k], values[i].C[k])
		})
		from.C[k] = b.Add(spans.choose(func(i, _ int) ir.Ref { return values[i].C[k] }), b.Mul(rise, along[k]))
	}
	if space != "linear" {
		copy(from.C[:], leaveSpace(b, space, [3]ir.Ref(from.C[:3])))
	}
	return value.Plain(from)
}

// spans knows which of some rising positions is the last at or below x, taking the first if none is.
type spans struct {
	b         *ir.Builder
	x         ir.Ref
	positions []ir.Ref
	before    []ir.Ref // the masks x < position
	index     ir.Ref
}

func newSpans(b *ir.Builder, x ir.Ref, positions []ir.Ref) spans {
	s := spans{b: b, x: x, positions: positions, index: ir.Zero}
	for i, position := range positions {
		if s.before = append(s.before, b.Less(x, position)); i > 0 {
			s.index = b.Select(s.before[i], s.index, b.Int(uint32(i)))
		}
	}
	return s
}

// along returns how far x lies through its span, within 0..1.
func (s spans) along() ir.Ref {
	b := s.b
	start := s.choose(func(i, _ int) ir.Ref { return s.positions[i] })
	rate := s.choose(func(i, next int) ir.Ref {
		return b.Div(ir.One, fmath.NonZero(b, b.Sub(s.positions[next], s.positions[i])))
	})
	return b.Saturate(b.Mul(b.Sub(s.x, start), rate))
}

// choose returns the option of x's span, which runs from position i to position next.
func (s spans) choose(option func(i, next int) ir.Ref) ir.Ref {
	var table [8]float32
	var chosen ir.Ref
	fits := len(s.before) <= len(table)
	for i, before := range s.before {
		r := option(i, min(i+1, len(s.before)-1))
		if fits {
			table[i], fits = s.b.Constant(r)
		}
		if i == 0 {
			chosen = r
		}
		chosen = s.b.Select(before, chosen, r)
	}
	if _, same := s.b.Constant(chosen); fits && !same {
		return s.b.Lookup(table, s.index)
	}
	return chosen
}

func enterSpace(b *ir.Builder, space string, c [3]ir.Ref) []ir.Ref {
	switch space {
	case "srgb":
		c = colors.ToSRGB(b, c)
	case "hsv":
		c = colors.ToHSV(b, colors.ToSRGB(b, c))
	case "oklab":
		c = colors.ToOKLab(b, c)
	}
	return c[:]
}

func leaveSpace(b *ir.Builder, space string, c [3]ir.Ref) []ir.Ref {
	switch space {
	case "srgb":
		c = colors.FromSRGB(b, c)
	case "hsv":
		c[0] = b.Fract(c[0])
		c = colors.FromSRGB(b, colors.FromHSV(b, c))
	case "oklab":
		c = colors.FromOKLab(b, c)
	}
	return c[:]
}

// unwindHues puts each hue within half a turn of the one before. A grey takes its neighbour's.
func unwindHues(b *ir.Builder, stops []value.Value) {
	grey := func(i int) ir.Ref { return b.Less(stops[i].C[1], b.Float(1e-4)) }
	for i := len(stops) - 2; i >= 0; i-- {
		stops[i].C[0] = b.Select(grey(i), stops[i+1].C[0], stops[i].C[0])
	}
	for i := 1; i < len(stops); i++ {
		last, hue := stops[i-1].C[0], stops[i].C[0]
		stops[i].C[0] = b.Select(grey(i), last, b.Sub(hue, fmath.Round(b, b.Sub(hue, last))))
	}
}

func lowerModBands(c *kind.Call) value.Record {
	b, period, smooth := c.B, c.Number("period"), c.Number("smooth")
	if k, ok := b.Constant(period); ok && !(k > 0) {
		c.Fail(c.Errorf("period", "period must be above 0, not %v", k))
	}
	x := fmath.Mod(b, c.Number("input"), period)
	uppers, values := c.Pairs("bands")
	last := len(values) - 1
	if smooth == ir.Zero {
		result := values[last]
		for i := last - 1; i >= 0; i-- {
			result = value.Zip(values[i], result, func(in, out ir.Ref) ir.Ref { return b.Select(b.Less(x, uppers[i]), in, out) })
		}
		return value.Plain(result)
	}
	// passed counts a border's crossings, softly, in this period and its two neighbours.
	half := b.Times(b.Clamp(smooth, ir.Zero, period), 0.5)
	passed := func(border ir.Ref) ir.Ref {
		offset := b.Sub(x, b.Clamp(border, ir.Zero, period))
		turns := fmath.Round(b, b.Div(offset, period))
		return b.Add(turns, fmath.Smoothstep(b, b.Neg(half), half, b.Sub(offset, b.Mul(turns, period))))
	}
	uppers[last] = period
	result, entered := values[0], passed(uppers[0])
	for i := 1; i <= last; i++ {
		left := passed(uppers[i])
		share := b.Sub(entered, left)
		change := value.Zip(values[i], values[0], func(own, first ir.Ref) ir.Ref {
			if own == first {
				return ir.Zero
			}
			return b.Mul(b.Sub(own, first), share)
		})
		result, entered = value.Zip(result, change, b.Add), left
	}
	return value.Plain(result)
}
