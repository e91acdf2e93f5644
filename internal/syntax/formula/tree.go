// Package formula parses the text of a CEL expression into a tree that knows where each part was
// written. It knows no functions, names or types.
package formula

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Kind is the form of a Node.
type Kind uint8

// The kinds of Node, with what their Args hold.
const (
	Faulty      Kind = iota // already reported; Args may have faults of their own
	Number                  // Value
	Boolean                 // Text is true or false
	Color                   // Text, without quotes, which need not be hex digits
	Name                    // Text
	Field                   // Args[0].Text
	Index                   // Args[0][Args[1]]
	Moved                   // Args[0].at(Args[1])
	Bind                    // cel.bind(Text, Args[0], Args[1])
	Call                    // Text(Args…)
	Fold                    // a Call that its reader has found to be fold(Args…)
	Method                  // x.Text(Args…), for any Text but at. The x is left out, as it may be a misspelt namespace
	List                    // [Args…]
	Negate                  // -Args[0]
	Not                     // !Args[0]
	Conditional             // Args[0] ? Args[1] : Args[2]
	Chain                   // Args[0], then each Link in turn: flat, so that a long sum is not deep
	Link                    // the binary operator Text, with its right side Args[0]; its Whole covers the left too
)

// Node is a part of an expression.
type Node struct {
	Kind  Kind
	Bound bool // a Name that an enclosing cel.bind gives; its reader marks those of folds and functions
	Value float32
	Text  string
	Args  []*Node
	Own   Span // of its name, literal or operator
	Whole Span // of that, its Args and their brackets
}

// Span is a range of bytes in an expression's text.
type Span struct{ Start, End int }

// Locator gives the place of a range of bytes in an expression's text.
type Locator func(start, end int) diag.Pos

// Fault makes an error with its likely fix, which may be empty.
func (locate Locator) Fault(at Span, message, fix string) diag.Problem {
	return diag.Problem{Pos: locate(at.Start, at.End), Message: message, Fix: fix}
}

// Walk visits the node and then all within it, in the order in which they are written.
func (n *Node) Walk(visit func(*Node)) {
	visit(n)
	for _, arg := range n.Args {
		arg.Walk(visit)
	}
}

// Path returns a name with its fields as written, such as cells.f2, or "" for any other node.
func (n *Node) Path() string {
	if n.Kind == Name {
		return n.Text
	}
	if n.Kind == Field {
		if head := n.Args[0].Path(); head != "" {
			return head + "." + n.Text
		}
	}
	return ""
}

// Shown shortens users' text for a message.
func Shown(text string) string { return diag.Shorten(strings.TrimSpace(text), 40) }
