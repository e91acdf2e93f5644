package expr

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// Expr is a parsed expression. It never changes, so many goroutines can lower it at once.
type Expr struct {
	root   *node
	free   []*node // the first use of each free name
	locate locator
}

// Name is a name that an expression reads from its scope.
type Name struct {
	Text string
	Pos  diag.Pos
}

// locator gives the place of a byte offset in an expression's text.
type locator func(offset int) diag.Pos

// fault makes an error with its likely fix, which may be empty.
func (locate locator) fault(offset int, message, fix string) diag.Problem {
	return diag.Problem{Pos: locate(offset), Message: message, Fix: fix}
}

// Parse reads an expression. Locate gives the place of a byte offset in text, up to its length,
// and is kept for later messages. The list may hold only warnings.
// After a syntax error there is no Expr. After other faults, such as an unknown function, there
// is one, and its faulty parts lower silently to Invalid.
func Parse(text string, locate func(offset int) diag.Pos) (*Expr, diag.List) {
	p := &reader{text: text, locate: locate}
	var root *node
	if len(text) > limits.ExpressionBytes {
		p.tooLong()
	} else if root = p.bareColor(); root == nil && len(p.problems) == 0 {
		root = p.read()
	}
	if root == nil {
		return nil, p.problems
	}
	return &Expr{root: root, free: p.free, locate: locate}, p.problems
}

// Names returns each free name once, in the order of first use.
func (e *Expr) Names() []Name {
	names := make([]Name, len(e.free))
	for i, n := range e.free {
		names[i] = Name{n.text, e.locate(n.offset)}
	}
	return names
}

// Lower returns what the expression stands for in a scope. A name, a field, X.at(q) and cel.bind
// keep a record's fields, and lower none that is not read.
func (e *Expr) Lower(s Scope) value.Record { return e.in(s).record(e.root) }

// Value returns the expression's bare value, and reports a record that has none.
func (e *Expr) Value(s Scope) value.Value { return e.in(s).value(e.root) }

func (e *Expr) in(s Scope) *lowerer { return &lowerer{scope: s, b: s.Builder(), locate: e.locate} }

// shown shortens users' text for a message.
func shown(text string) string { return diag.Shorten(strings.TrimSpace(text), 40) }
