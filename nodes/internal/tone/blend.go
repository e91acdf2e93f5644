package tone

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func blendKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "blend", Tiles: true, Random: true,
		Summary: "Lays one color or number over another, with a paint program's modes.",
		Help: "Modes and alpha follow the W3C's compositing formulas. subtract is bottom - top. Nothing is clamped. " +
			"In linear light, overlay and soft_light leave the bottom alone under a top of 0.5; with space: srgb, under #808080.",
		Inputs: []kind.Input{
			{Name: "bottom", Help: "What lies underneath."},
			{Name: "top", Help: "What is laid on it."},
			{Name: "mode", Form: kind.Choice, Help: "How the two combine.", Choices: []string{
				"over", "multiply", "screen", "overlay", "soft_light", "add", "subtract", "difference", "lighten", "darken"}},
			{Name: "mask", Type: value.Number, Default: "1", Help: "Where the top shows, held within 0..1."},
			{Name: "opacity", Type: value.Number, Default: "1", Help: "A factor on the mask."},
			{Name: "space", Form: kind.Choice, Choices: []string{"linear", "srgb"}, Help: "The space in which colors are blended."},
		},
		Example: `
grime: {type: fbm, octaves: 7}
cells: {type: worley, dims: 2, scale: 5}
dirty: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: overlay, opacity: 0.9}`,
		Lower: lowerBlend,
	}}
}

func lowerBlend(c *kind.Call) value.Record {
	b, mode := c.B, c.Chosen("mode")
	bottom, top := c.Alike("top", c.Value("bottom"), c.Value("top"))
	amount := b.Saturate(b.Mul(b.Saturate(c.Number("mask")), c.Number("opacity")))
	if bottom.Type != value.Color {
		return value.Plain(value.Zip(bottom, top, func(x, y ir.Ref) ir.Ref { return b.Mix(x, blendMode(b, mode, x, y), amount) }))
	}
	encoded := c.Chosen("space") == "srgb"
	if encoded {
		bottom, top = onRGB(b, bottom, colors.ToSRGB), onRGB(b, top, colors.ToSRGB)
	}
	under, over := bottom.C[3], b.Mul(top.C[3], amount)
	result := value.Value{Type: value.Color}
	result.C[3] = b.Add(under, b.Mul(over, b.Sub(ir.One, under)))
	share := b.Div(over, fmath.NonZero(b, result.C[3]))
	for i := range 3 {
		result.C[i] = b.Mix(bottom.C[i], b.Mix(top.C[i], blendMode(b, mode, bottom.C[i], top.C[i]), under), share)
	}
	if encoded {
		result = onRGB(b, result, colors.FromSRGB)
	}
	return value.Plain(result)
}

// onRGB returns a color with its r, g and b converted.
func onRGB(b *ir.Builder, color value.Value, convert func(*ir.Builder, [3]ir.Ref) [3]ir.Ref) value.Value {
	rgb := convert(b, [3]ir.Ref(color.C[:]))
	copy(color.C[:], rgb[:])
	return color
}

func blendMode(b *ir.Builder, mode string, x, y ir.Ref) ir.Ref {
	screen := func(x, y ir.Ref) ir.Ref { return b.Sub(b.Add(x, y), b.Mul(x, y)) }
	signed := func(x ir.Ref) ir.Ref { return b.Plus(b.Times(x, 2), -1) }
	half := b.Float(0.5)
	switch mode {
	case "multiply":
		return b.Mul(x, y)
	case "screen":
		return screen(x, y)
	case "overlay":
		return b.Select(b.LessEqual(x, half), b.Mul(b.Times(x, 2), y), screen(signed(x), y))
	case "soft_light":
		dark := b.Mul(b.Plus(b.Mul(b.Plus(b.Times(x, 16), -12), x), 4), x)
		lifted := b.Select(b.LessEqual(x, b.Float(0.25)), dark, b.Sqrt(b.Max(ir.Zero, x)))
		return b.Add(x, b.Mul(signed(y), b.Select(b.LessEqual(y, half), b.Mul(x, b.Sub(ir.One, x)), b.Sub(lifted, x))))
	case "add":
		return b.Add(x, y)
	case "subtract":
		return b.Sub(x, y)
	case "difference":
		return b.Abs(b.Sub(x, y))
	case "lighten":
		return b.Max(x, y)
	case "darken":
		return b.Min(x, y)
	}
	return y
}
