package expr

import (
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// Expr is a parsed expression. It never changes, so many goroutines can lower it at once.
type Expr struct {
	root *formula.Node
	context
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
	return Definitions(nil).Parse(text, locate, nil)
}

// Parse reads an expression that may call the functions. For the body of one, params has its own.
func (defined Definitions) Parse(text string, locate formula.Locator, params []string) (*Expr, diag.List) {
	root, problems := formula.Parse(text, locate)
	if root == nil {
		return nil, problems
	}
	c := checker{locate, problems, defined, slices.Clip(params)}
	c.check(root)
	return &Expr{root, context{locate: locate, defined: defined}}, c.problems
}

// Names returns each free name once, in the order of first use.
func (e *Expr) Names() (names []Name) {
	seen := map[string]bool{}
	e.walk(func(n *formula.Node, where context) {
		if isFree(n) && !seen[n.Text] {
			seen[n.Text], names = true, append(names, where.name(n))
		}
	})
	return names
}

// Calls returns every call of one of the file's functions.
func (e *Expr) Calls() (calls []Name) {
	if len(e.defined) == 0 {
		return nil
	}
	e.walk(func(n *formula.Node, where context) {
		if (n.Kind == formula.Call || n.Kind == formula.Faulty) && e.defined[n.Text] != nil {
			calls = append(calls, where.name(n))
		}
	})
	return calls
}

// walk visits each node. Of a part that Scope.Whole was given, that includes what its bound names stand for.
func (e *Expr) walk(visit func(n *formula.Node, where context)) {
	pending := []*binding{{node: e.root, where: e.context}}
	var seen map[*binding]bool
	for ; len(pending) > 0; pending = pending[1:] {
		where := pending[0].where
		pending[0].node.Walk(func(n *formula.Node) {
			visit(n, where)
			if b := where.bound(n.Text); n.Bound && b != nil && !seen[b] {
				if seen == nil {
					seen = map[*binding]bool{}
				}
				seen[b], pending = true, append(pending, b)
			}
		})
	}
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

func (c context) name(n *formula.Node) Name { return Name{n.Text, c.locate(n.Own.Start, n.Own.End)} }

// Lower returns what the expression stands for in a scope. A name, a field, X.at(q), cel.bind, fold
// and a file's functions keep a record's fields, and lower none that is not read.
func (e *Expr) Lower(s Scope) value.Record { return e.in(s).record(e.root) }

// Value returns the expression's bare value, and reports a record that has none.
func (e *Expr) Value(s Scope) value.Value { return e.in(s).value(e.root) }

func (e *Expr) in(s Scope) *lowerer { return &lowerer{scope: s, b: s.Builder(), context: e.context} }

// spelled returns a short stand-in for n in a suggested fix.
func spelled(n *formula.Node) string {
	if path := n.Path(); path != "" {
		return formula.Shown(path)
	}
	return "(...)"
}
