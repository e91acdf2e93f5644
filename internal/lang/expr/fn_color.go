package expr

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// conversion takes three coordinates from one color space to another.
type conversion func(b *ir.Builder, c [3]ir.Ref) [3]ir.Ref

// rgb makes a color of three or four numbers, or of anything that passes for a color and
// perhaps an alpha.
func rgb(l *lowerer, call *formula.Node, args []operand) value.Value {
	switch {
	case len(args) == 1:
		return l.color(args[0])
	case len(args) == 2 && args[0].Type != value.Vec2 && args[0].Type != value.Number:
		c := l.color(args[0])
		if !l.numbers(args[1]) || c.Type == value.Invalid {
			return invalid
		}
		c.C[3] = args[1].C[0]
		return c
	case len(args) > 2 && !l.numbers(args[2:]...), !l.numeric(args[:2]...):
		return invalid
	}
	row := spread(args)
	if len(row) == 2 && findFunction(call.Text).name == "rgb" {
		return value.RGBA(row[0], row[0], row[0], row[1]) // a grey passes for a color
	}
	if len(row) < 3 || len(row) > 4 {
		return l.miscounted(call, "3 or 4", len(row))
	}
	return widen(value.Of(row...), value.Color)
}

// decoded makes a color of coordinates in another space.
func decoded(toLinear conversion) lowering {
	return func(l *lowerer, call *formula.Node, args []operand) value.Value {
		if x := args[0]; x.Type == value.Color && len(args) <= 2 {
			return l.report(x.node.Whole, x.described()+" already",
				fmt.Sprintf("use it as it is; to_%s gives its coordinates", findFunction(call.Text).name))
		}
		c := rgb(l, call, args)
		if c.Type != value.Invalid {
			linear := toLinear(l.b, [3]ir.Ref(c.C[:3]))
			copy(c.C[:], linear[:])
		}
		return c
	}
}

// encoded gives a color's coordinates in another space.
func encoded(fromLinear conversion) lowering {
	return func(l *lowerer, _ *formula.Node, args []operand) value.Value {
		c := l.color(args[0])
		if c.Type == value.Invalid {
			return invalid
		}
		coordinates := fromLinear(l.b, [3]ir.Ref(c.C[:3]))
		return value.Of(coordinates[:]...)
	}
}

func fromHSV(b *ir.Builder, c [3]ir.Ref) [3]ir.Ref { return colors.FromSRGB(b, colors.FromHSV(b, c)) }

func toHSV(b *ir.Builder, c [3]ir.Ref) [3]ir.Ref { return colors.ToHSV(b, colors.ToSRGB(b, c)) }

func luminance(l *lowerer, _ *formula.Node, args []operand) value.Value {
	c := l.color(args[0])
	if c.Type == value.Invalid {
		return invalid
	}
	return value.Of(colors.Luminance(l.b, [3]ir.Ref(c.C[:3])))
}
