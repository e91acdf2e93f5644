package expr

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// miscounted reports a call whose arguments hold the wrong number of components.
func (l *lowerer) miscounted(call *formula.Node, needed string, found int) value.Value {
	return l.report(call.Whole, fmt.Sprintf("%s needs %s components, not %d", call.Text, needed, found), "write "+findFunction(call.Text).signature())
}

func vector(t value.Type) lowering {
	return func(l *lowerer, call *formula.Node, args []operand) value.Value {
		if !l.numeric(args...) {
			return invalid
		}
		row := spread(args)
		switch only := args[0]; {
		case len(row) == 1:
			return widen(only.Value, t)
		case len(args) == 1 && only.Type.Size() >= t.Size():
			return value.Of(only.C[:t.Size()]...)
		case len(row) != t.Size():
			return l.miscounted(call, fmt.Sprint(t.Size()), len(row))
		}
		return value.Of(row...)
	}
}

func normal(l *lowerer, call *formula.Node, args []operand) value.Value {
	if !l.numeric(args...) {
		return invalid
	}
	row := spread(args)
	if len(row) != 3 {
		return l.miscounted(call, "3", len(row))
	}
	return widen(value.Of(fmath.Normalize(l.b, row)...), value.Normal)
}

func length(l *lowerer, _ *formula.Node, args []operand) value.Value {
	if !l.numeric(args...) {
		return invalid
	}
	return value.Of(fmath.Length(l.b, spread(args)...))
}

func distance(l *lowerer, call *formula.Node, args []operand) value.Value {
	return length(l, call, []operand{{folded((*ir.Builder).Sub)(l, call, args), call}})
}

func dot(l *lowerer, call *formula.Node, args []operand) value.Value {
	products := folded((*ir.Builder).Mul)(l, call, args)
	if products.Type == value.Invalid {
		return invalid
	}
	return value.Of(fold(l.b, products.C[:products.Type.Width()], (*ir.Builder).Add))
}

func cross(l *lowerer, _ *formula.Node, args []operand) value.Value {
	if !all(args, func(t value.Type) bool { return t == value.Vec3 || t == value.Normal },
		func(x operand) { l.mistyped(x, "a vec3", "make one with vec3(x, y, z)") }) {
		return invalid
	}
	x, y, result := args[0].C, args[1].C, value.Value{Type: value.Vec3}
	for i := range 3 {
		j, k := (i+1)%3, (i+2)%3
		result.C[i] = l.b.Sub(l.b.Mul(x[j], y[k]), l.b.Mul(x[k], y[j]))
	}
	return result
}

func normalize(l *lowerer, _ *formula.Node, args []operand) value.Value {
	if !l.numeric(args...) {
		return invalid
	}
	result := args[0].Value
	copy(result.C[:], fmath.Normalize(l.b, spread(args)))
	return result
}

func reflect(l *lowerer, call *formula.Node, args []operand) value.Value {
	along := dot(l, call, args)
	if along.Type == value.Invalid {
		return invalid
	}
	twice := l.b.Times(along.C[0], 2)
	return l.each(args, func(b *ir.Builder, x []ir.Ref) ir.Ref { return b.Sub(x[0], b.Mul(twice, x[1])) })
}
