package expr

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// lowerer lowers nodes at one point, under one set of bound names.
type lowerer struct {
	scope Scope
	b     *ir.Builder
	context
}

// operand is a value with the node that gave it, for messages.
type operand struct {
	value.Value
	node *formula.Node
}

// invalid stands for a value whose fault has been reported.
var invalid value.Value

func (l *lowerer) report(at formula.Span, message, fix string) value.Value {
	l.fault(l.locate.Fault(at, message, fix))
	return invalid
}

func (l *lowerer) record(n *formula.Node) value.Record {
	switch n.Kind {
	case formula.Name:
		if n.Bound {
			return l.read(l.bound(n.Text))
		}
		return l.scope.Lookup(n.Text)
	case formula.Field:
		return l.field(n, l.record(n.Args[0]))
	case formula.Moved:
		return l.moved(n)
	case formula.Bind:
		return l.pin(n)
	case formula.Fold:
		return l.fold(n)
	case formula.Call:
		if d := l.defined[n.Text]; d != nil {
			return l.enter(n, d)
		}
	}
	return value.Plain(l.compute(n))
}

func (l *lowerer) value(n *formula.Node) value.Value {
	record := l.record(n)
	v, ok := record.Bare()
	if !ok {
		return l.needsField(n, record)
	}
	return v
}

func (l *lowerer) operands(nodes []*formula.Node) []operand {
	all := make([]operand, len(nodes))
	for i, n := range nodes {
		all[i] = operand{l.value(n), n}
	}
	return all
}

func (l *lowerer) moved(n *formula.Node) value.Record {
	point := l.point(l.operands(n.Args[1:])[0], "at")
	if point.Type == value.Invalid {
		l.record(n.Args[0])
		return value.Record{}
	}
	return l.scope.At(point, func(there Scope) value.Record {
		inner := *l
		inner.scope = there
		return inner.record(n.Args[0])
	})
}

// compute lowers a node that has no fields.
func (l *lowerer) compute(n *formula.Node) value.Value {
	switch n.Kind {
	case formula.Number:
		return value.Of(l.b.Float(n.Value))
	case formula.Color:
		c, _ := colors.ParseHex(n.Text)
		return value.RGBA(l.b.Float(c[0]), l.b.Float(c[1]), l.b.Float(c[2]), l.b.Float(c[3]))
	case formula.Boolean:
		if n.Text == "true" {
			return truth(ir.True)
		}
		return truth(ir.Zero)
	case formula.Chain:
		left := operand{l.value(n.Args[0]), n.Args[0]}
		for _, step := range n.Args[1:] {
			left = operand{l.binary(step, left, operand{l.value(step.Args[0]), step.Args[0]}), step}
		}
		return left.Value
	case formula.Faulty:
		return l.faulty(n)
	case formula.Call:
		if n.Text == hasName {
			return l.has(n.Args[0])
		}
	}
	return l.apply(n, l.operands(n.Args))
}

// faulty reports the faults within a node that has one itself.
func (l *lowerer) faulty(n *formula.Node) value.Value {
	for _, arg := range n.Args {
		l.record(arg)
	}
	return invalid
}

func (l *lowerer) apply(n *formula.Node, args []operand) value.Value {
	switch n.Kind {
	case formula.Negate:
		return l.each(args, func(b *ir.Builder, x []ir.Ref) ir.Ref { return b.Neg(x[0]) })
	case formula.Not:
		if !l.bools(args...) {
			return invalid
		}
		return truth(l.b.Not(args[0].C[0]))
	case formula.Conditional:
		return l.choose(args[0], args[1], args[2])
	case formula.Index:
		return l.index(args[0], args[1])
	case formula.List:
		return l.list(n, args)
	}
	return findFunction(n.Text).lower(l, n, args)
}

func truth(mask ir.Ref) value.Value { return value.Value{Type: value.Bool, C: [4]ir.Ref{mask}} }
