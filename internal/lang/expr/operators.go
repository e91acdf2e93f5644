package expr

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

func (l *lowerer) binary(op *formula.Node, x, y operand) value.Value {
	var f func(b *ir.Builder, x, y ir.Ref) ir.Ref
	switch op.Text {
	case "+":
		f = (*ir.Builder).Add
	case "-":
		f = (*ir.Builder).Sub
	case "*":
		f = (*ir.Builder).Mul
	case "/":
		f = (*ir.Builder).Div
	case "%":
		f = fmath.Mod
	case "&&", "||":
		return l.logic(op, x, y)
	case "==", "!=":
		return l.equality(op, x, y)
	default:
		return l.order(op, x, y)
	}
	return l.each([]operand{x, y}, func(b *ir.Builder, xs []ir.Ref) ir.Ref { return f(b, xs[0], xs[1]) })
}

func (l *lowerer) logic(op *formula.Node, x, y operand) value.Value {
	switch {
	case !l.bools(x, y):
		return invalid
	case op.Text == "&&":
		return truth(l.b.And(x.C[0], y.C[0]))
	}
	return truth(l.b.Or(x.C[0], y.C[0]))
}

// alike converts two bools, or two numeric values, to one type.
func (l *lowerer) alike(x, y operand) (value.Value, value.Value) {
	if x.Type == value.Invalid || y.Type == value.Invalid {
		return invalid, invalid
	}
	t := x.Type
	if y.Type != t {
		t = l.common(x, y)
	}
	return widen(x.Value, t), widen(y.Value, t)
}

// equality compares whole values, alpha included.
func (l *lowerer) equality(op *formula.Node, x, y operand) value.Value {
	left, right := l.alike(x, y)
	equal := ir.True
	switch left.Type {
	case value.Invalid:
		return invalid
	case value.Bool:
		equal = l.b.Not(l.b.Xor(left.C[0], right.C[0]))
	default:
		for i, c := range left.Components() {
			equal = l.b.And(l.b.Equal(c, right.C[i]), equal)
		}
	}
	if op.Text == "!=" {
		equal = l.b.Not(equal)
	}
	return truth(equal)
}

func (l *lowerer) order(op *formula.Node, x, y operand) value.Value {
	if x.Type == value.Bool && (x.node.Kind == formula.Chain || x.node.Kind == formula.Link) {
		return l.report(op.Own, "comparisons do not chain", "write a < x && x < b")
	}
	if !l.numbers(x, y) {
		return invalid
	}
	if op.Text[0] == '>' {
		x, y = y, x
	}
	if len(op.Text) == 1 {
		return truth(l.b.Less(x.C[0], y.C[0]))
	}
	return truth(l.b.LessEqual(x.C[0], y.C[0]))
}

func (l *lowerer) choose(condition, x, y operand) value.Value {
	valid := l.bools(condition)
	ifTrue, ifFalse := l.alike(x, y)
	if !valid {
		return invalid
	}
	return value.Zip(ifTrue, ifFalse, func(x, y ir.Ref) ir.Ref { return l.b.Select(condition.C[0], x, y) })
}
