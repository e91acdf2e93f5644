package expr

import (
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// Definition is a function that a file defines.
type Definition struct {
	Name   string
	Params []string
	Faulty bool  // its params are not known, so a call is not checked
	Body   *Expr // nil if it cannot be lowered, which has been reported
	Hidden bool  // its file means nothing to the user, so messages name no call
}

// Signature returns the name with its params, such as "ease(x, k)".
func (d *Definition) Signature() string { return d.Name + "(" + strings.Join(d.Params, ", ") + ")" }

// Definitions has a file's functions by name. They hide the built-in ones.
type Definitions map[string]*Definition

// call is one use of a Definition, and those that lead to it.
type call struct {
	node      *formula.Node
	from      context
	outermost *call
	depth     int // how many lead to it
}

func (c *call) pos() diag.Pos { return c.from.locate(c.node.Own.Start, c.node.Own.End) }

// CalledAt returns what the message of a fault within a function adds for one call of it.
func CalledAt(function, route string) string {
	return fmt.Sprintf(" (in %s, called at %s)", function, route)
}

// String gives what a message adds: the innermost calls, and the outermost.
func (c *call) String() string {
	const shown = 4
	var steps []string
	for at := c; at != nil; at = at.from.call {
		if len(steps) == shown-1 && at.depth > 0 {
			steps, at = append(steps, "others"), at.outermost
		}
		steps = append(steps, at.pos().String())
	}
	return CalledAt(c.node.Text, strings.Join(steps, ", from "))
}

// fault reports a problem, with the calls that lead to it.
func (l *lowerer) fault(p diag.Problem) {
	if l.call != nil && !l.defined[l.call.node.Text].Hidden {
		p.Message += l.call.String()
	}
	l.scope.Report(p)
}

// enter lowers a call of one of the file's functions. Its arguments are lowered where the body reads them.
func (l *lowerer) enter(n *formula.Node, d *Definition) value.Record {
	if d.Body == nil {
		return value.Plain(l.faulty(n))
	}
	inner := d.Body.context
	inner.call = &call{node: n, from: l.context}
	if inner.call.outermost = inner.call; l.call != nil {
		inner.call.outermost, inner.call.depth = l.call.outermost, l.call.depth+1
	}
	for i, name := range d.Params {
		inner = inner.bind(name, n.Args[i], l.context)
	}
	result := l.within(inner).expand(d.Body.root)
	for b := inner.bindings; b != nil; b = b.outer {
		if b.records == nil {
			l.read(b) // for its faults
		}
	}
	return result
}
