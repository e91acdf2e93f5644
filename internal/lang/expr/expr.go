package expr

import (
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// Expr is a parsed expression. It never changes, so many goroutines can lower it at once.
type Expr struct {
	root   *formula.Node
	locate formula.Locator
}

// Name is a name that an expression reads from its scope.
type Name struct {
	Text string
	Pos  diag.Pos
}

// Parse reads an expression. Locate is kept for later messages. The list may hold only warnings.
// After a syntax error there is no Expr. After other faults, such as an unknown function, there
// is one, and its faulty parts lower silently to Invalid.
func Parse(text string, locate formula.Locator) (*Expr, diag.List) {
	root, problems := formula.Parse(text, locate)
	if root == nil {
		return nil, problems
	}
	c := checker{locate, problems}
	root.Walk(c.check)
	return &Expr{root, locate}, c.problems
}

// Names returns each free name once, in the order of first use.
func (e *Expr) Names() (names []Name) {
	seen := map[string]bool{}
	e.root.Walk(func(n *formula.Node) {
		if isFree(n) && !seen[n.Text] {
			seen[n.Text], names = true, append(names, e.name(n))
		}
	})
	return names
}

// Mentions visits every use of a free name. Where a field is taken of it at once, as in cells.edge,
// it is visited a second time with that field.
func (e *Expr) Mentions(visit func(name Name, field *Name)) {
	e.root.Walk(func(n *formula.Node) {
		if isFree(n) {
			visit(e.name(n), nil)
		} else if n.Kind == formula.Field && isFree(n.Args[0]) {
			visit(e.name(n.Args[0]), new(e.name(n)))
		}
	})
}

func isFree(n *formula.Node) bool { return n.Kind == formula.Name && !n.Bound }

func (e *Expr) name(n *formula.Node) Name { return Name{n.Text, e.locate(n.Own.Start, n.Own.End)} }

// Lower returns what the expression stands for in a scope. A name, a field, X.at(q) and cel.bind
// keep a record's fields, and lower none that is not read.
func (e *Expr) Lower(s Scope) value.Record { return e.in(s).record(e.root) }

// Value returns the expression's bare value, and reports a record that has none.
func (e *Expr) Value(s Scope) value.Value { return e.in(s).value(e.root) }

func (e *Expr) in(s Scope) *lowerer { return &lowerer{scope: s, b: s.Builder(), locate: e.locate} }

// spelled returns a short stand-in for n in a suggested fix.
func spelled(n *formula.Node) string {
	if path := n.Path(); path != "" {
		return formula.Shown(path)
	}
	return "(...)"
}
