package expr

import (
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// context is where a part of an expression stands, whatever the point.
type context struct {
	locate   formula.Locator
	defined  Definitions
	bindings *binding
	call     *call // that led into the function which holds the part
}

// binding is a name that cel.bind, fold or a function's argument gives, and those around it.
type binding struct {
	name  string
	node  *formula.Node // what it stands for
	where context       // and where that is written
	outer *binding

	pinned  *lowerer // for cel.bind: at whose point it is read, wherever it is named
	records map[Scope]value.Record
}

// bind returns the context with one more name, for a node that is written where.
func (c context) bind(name string, node *formula.Node, where context) context {
	c.bindings = &binding{name: name, node: node, where: where, outer: c.bindings}
	return c
}

// bound returns the innermost binding of a name, or nil.
func (c context) bound(name string) *binding {
	b := c.bindings
	for b != nil && b.name != name {
		b = b.outer
	}
	return b
}

// within returns the lowerer of another context, at this point.
func (l *lowerer) within(c context) *lowerer { return &lowerer{scope: l.scope, b: l.b, context: c} }

// read returns what a binding stands for at this point. It is a field, like a node, unless it is pinned.
func (l *lowerer) read(b *binding) value.Record {
	if b.pinned != nil && b.pinned.b == l.b { // a part that is lowered alone has another program
		l = b.pinned
	}
	record, done := b.records[l.scope]
	if done {
		return record
	}
	if source := l.within(b.where); b.pinned != nil {
		record = source.record(b.node)
	} else {
		record = source.expand(b.node)
	}
	if b.records == nil {
		b.records = map[Scope]value.Record{}
	}
	b.records[l.scope] = record
	return record
}

// expand lowers a node that may be lowered any number of times, within the scope's limits.
func (l *lowerer) expand(n *formula.Node) value.Record {
	e := Expansion{Bytes: n.Whole.End - n.Whole.Start, Pos: func() diag.Pos { return l.locate(n.Whole.Start, n.Whole.End) }}
	if l.call != nil {
		e.Pos = l.call.outermost.pos
	}
	return l.scope.Expand(e, func() value.Record { return l.record(n) })
}

// pin lowers cel.bind(name, value, body).
func (l *lowerer) pin(n *formula.Node) value.Record {
	inner := l.within(l.bind(n.Text, n.Args[0], l.context))
	inner.bindings.pinned = l
	l.read(inner.bindings)
	return inner.record(n.Args[1])
}
