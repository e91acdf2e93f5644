package expr

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// lowerer lowers nodes at one point, under one set of bound names.
type lowerer struct {
	scope    Scope
	b        *ir.Builder
	locate   locator
	bindings *binding
}

// binding is a name given by cel.bind, and those around it.
type binding struct {
	name   string
	record value.Record
	outer  *binding
}

// operand is a value with the node that gave it, for messages.
type operand struct {
	value.Value
	node *node
}

// invalid stands for a value whose fault has been reported.
var invalid value.Value

func (l *lowerer) report(offset int, message, fix string) value.Value {
	l.scope.Report(l.locate.fault(offset, message, fix))
	return invalid
}

func (l *lowerer) record(n *node) value.Record {
	switch n.kind {
	case name:
		for bound := l.bindings; bound != nil; bound = bound.outer {
			if bound.name == n.text {
				return bound.record
			}
		}
		return l.scope.Lookup(n.text)
	case field:
		return l.field(n, l.record(n.args[0]))
	case moved:
		return l.moved(n)
	case bind:
		inner := *l
		inner.bindings = &binding{n.text, l.record(n.args[0]), l.bindings}
		return inner.record(n.args[1])
	}
	return value.Plain(l.compute(n))
}

func (l *lowerer) value(n *node) value.Value {
	record := l.record(n)
	v, ok := record.Bare()
	if !ok {
		return l.needsField(n, record)
	}
	return v
}

func (l *lowerer) operands(nodes []*node) []operand {
	all := make([]operand, len(nodes))
	for i, n := range nodes {
		all[i] = operand{l.value(n), n}
	}
	return all
}

func (l *lowerer) moved(n *node) value.Record {
	point := l.point(l.operands(n.args[1:])[0], "at")
	if point.Type == value.Invalid {
		l.record(n.args[0])
		return value.Record{}
	}
	inner := *l
	inner.scope = l.scope.At(point)
	return inner.record(n.args[0])
}

// compute lowers a node that has no fields.
func (l *lowerer) compute(n *node) value.Value {
	switch n.kind {
	case number:
		return value.Of(l.b.Float(n.constant[0]))
	case color:
		c := n.constant
		return value.RGBA(l.b.Float(c[0]), l.b.Float(c[1]), l.b.Float(c[2]), l.b.Float(c[3]))
	case boolean:
		if n.text == "true" {
			return truth(ir.True)
		}
		return truth(ir.Zero)
	case chain:
		left := operand{l.value(n.args[0]), n.args[0]}
		for _, step := range n.args[1:] {
			left = operand{l.binary(step, left, operand{l.value(step.args[0]), step.args[0]}), n}
		}
		return left.Value
	case faulty:
		for _, arg := range n.args {
			l.record(arg)
		}
		return invalid
	}
	return l.apply(n, l.operands(n.args))
}

func (l *lowerer) apply(n *node, args []operand) value.Value {
	switch n.kind {
	case negate:
		return l.each(args, func(b *ir.Builder, x []ir.Ref) ir.Ref { return b.Neg(x[0]) })
	case not:
		if !l.bools(args...) {
			return invalid
		}
		return truth(l.b.Not(args[0].C[0]))
	case conditional:
		return l.choose(args[0], args[1], args[2])
	case index:
		return l.index(args[0], args[1])
	case list:
		return l.list(n, args)
	}
	return n.function.lower(l, n, args)
}

func truth(mask ir.Ref) value.Value { return value.Value{Type: value.Bool, C: [4]ir.Ref{mask}} }
