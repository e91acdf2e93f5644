package expr

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

func componentwise(f func(b *ir.Builder, x []ir.Ref) ir.Ref) lowering {
	return func(l *lowerer, _ *formula.Node, args []operand) value.Value { return l.each(args, f) }
}

func unary(f func(b *ir.Builder, x ir.Ref) ir.Ref) lowering {
	return componentwise(func(b *ir.Builder, x []ir.Ref) ir.Ref { return f(b, x[0]) })
}

func ternary(f func(b *ir.Builder, x, y, z ir.Ref) ir.Ref) lowering {
	return componentwise(func(b *ir.Builder, x []ir.Ref) ir.Ref { return f(b, x[0], x[1], x[2]) })
}

// folded applies f to two or more arguments, from the left.
func folded(f func(b *ir.Builder, x, y ir.Ref) ir.Ref) lowering {
	return componentwise(func(b *ir.Builder, x []ir.Ref) ir.Ref { return fold(b, x, f) })
}

func fold(b *ir.Builder, xs []ir.Ref, f func(b *ir.Builder, x, y ir.Ref) ir.Ref) ir.Ref {
	result := xs[0]
	for _, x := range xs[1:] {
		result = f(b, result, x)
	}
	return result
}

// extreme folds several arguments, or the components of one.
func extreme(f func(b *ir.Builder, x, y ir.Ref) ir.Ref) lowering {
	return func(l *lowerer, call *formula.Node, args []operand) value.Value {
		if len(args) > 1 {
			return folded(f)(l, call, args)
		}
		if !l.numeric(args...) {
			return invalid
		}
		return value.Of(fold(l.b, spread(args), f))
	}
}

func scaled(factor float32) lowering {
	return unary(func(b *ir.Builder, x ir.Ref) ir.Ref { return b.Times(x, factor) })
}

func fract(b *ir.Builder, x ir.Ref) ir.Ref { return fmath.Mod(b, x, ir.One) }

func remap(b *ir.Builder, x []ir.Ref) ir.Ref { return fmath.Remap(b, x[0], x[1], x[2], x[3], x[4]) }

func atan(b *ir.Builder, x []ir.Ref) ir.Ref {
	if len(x) == 1 {
		return fmath.Atan(b, x[0])
	}
	return fmath.Atan2(b, x[0], x[1])
}

func mix(l *lowerer, _ *formula.Node, args []operand) value.Value {
	weight := args[2]
	if weight.Type == value.Number {
		args = args[:2] // so that two normals give a normal
	}
	result := value.Value{Type: l.common(args...)}
	if result.Type == value.Invalid {
		return invalid
	}
	from, to, t := widen(args[0].Value, result.Type), widen(args[1].Value, result.Type), widen(weight.Value, value.Vec4)
	if weight.Type != value.Number && weight.Type != value.Vec4 {
		t = weight.Value
		if result.Type == value.Color {
			t.C[3] = colors.Luminance(l.b, [3]ir.Ref(t.C[:3]))
		}
	}
	for i := range result.Type.Size() {
		result.C[i] = l.b.Mix(from.C[i], to.C[i], t.C[i])
	}
	return result
}

func predicate(test func(b *ir.Builder, x ir.Ref) ir.Ref) lowering {
	return func(l *lowerer, _ *formula.Node, args []operand) value.Value {
		if !l.numbers(args...) {
			return invalid
		}
		return truth(test(l.b, args[0].C[0]))
	}
}

func isNaN(b *ir.Builder, x ir.Ref) ir.Ref { return b.Not(b.Equal(x, x)) }

func isInfinite(b *ir.Builder, x ir.Ref) ir.Ref { return b.Less(b.Float(math.MaxFloat32), b.Abs(x)) }

func isFinite(b *ir.Builder, x ir.Ref) ir.Ref { return b.LessEqual(b.Abs(x), b.Float(math.MaxFloat32)) }
