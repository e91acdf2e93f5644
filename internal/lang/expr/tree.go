package expr

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
)

type kind uint8

// The kinds of node, with what their args hold.
const (
	faulty      kind = iota // reported while parsing; args are lowered only for their own faults
	number                  // constant[0]
	boolean                 // text is true or false
	color                   // constant
	name                    // text
	field                   // args[0].text
	index                   // args[0][args[1]]
	moved                   // args[0].at(args[1])
	bind                    // cel.bind(text, args[0], args[1])
	call                    // function(args…)
	list                    // [args…]
	negate                  // -args[0]
	not                     // !args[0]
	conditional             // args[0] ? args[1] : args[2]
	chain                   // args[0], then each link in turn: flat, so that a long sum is not deep
	link                    // the binary operator text, with its right side args[0]
)

// node is a part of an expression.
type node struct {
	kind     kind
	offset   int // of its own name or operator
	text     string
	constant [4]float32
	function *function
	args     []*node
}

// start returns the offset of the first name, literal or operator within n.
func (n *node) start() int {
	for len(n.args) > 0 && n.args[0].offset < n.offset {
		n = n.args[0]
	}
	return n.offset
}

// path returns a name with its fields as written, such as cells.f2, or "" for any other node.
func (n *node) path() string {
	if n.kind == name {
		return n.text
	}
	if n.kind == field {
		if head := n.args[0].path(); head != "" {
			return head + "." + n.text
		}
	}
	return ""
}

// spelled returns a short stand-in for n in a suggested fix.
func (n *node) spelled() string {
	if path := n.path(); path != "" {
		return shown(path)
	}
	return "(...)"
}

// reader is the state of one Parse.
type reader struct {
	text     string
	locate   locator
	problems diag.List
	tokens   []token
	bound    []string // the names of the enclosing cel.binds
	free     []*node
	seen     map[string]bool // the names in free
	depth    int
	tooDeep  bool
}

func (r *reader) report(offset int, message, fix string) {
	r.problems.Add(r.locate.fault(offset, message, fix))
}

const splitFix = "move parts of it into nodes of their own"

func (r *reader) tooLong() {
	r.report(0, fmt.Sprintf("the expression is %d bytes long; the limit is %d", len(r.text), limits.ExpressionBytes), splitFix)
}

func (r *reader) refuseDepth(offset int) {
	if !r.tooDeep {
		r.report(offset, fmt.Sprintf("the expression is nested more than %d deep", limits.ExpressionDepth), splitFix)
	}
	r.tooDeep = true
}

// read returns the text's tree, or nil after a syntax error.
func (r *reader) read() *node {
	if r.scan(); len(r.problems) > 0 {
		return nil
	}
	if r.checkSyntax(); len(r.problems) > 0 {
		return nil
	}
	root := r.simple()
	if root == nil {
		root = r.parseCEL()
	}
	if r.tooDeep {
		return nil
	}
	return root
}

// simple returns the tree of a lone literal or a dotted name, with or without a minus, or else
// nil. Most inputs are of this form, and need not wait for cel-go.
func (r *reader) simple() *node {
	tokens := r.tokens
	negated := tokens[0].is("-")
	if negated {
		tokens = tokens[1:]
	}
	if tokens[0].class == symbol || len(tokens) > limits.ExpressionDepth {
		return nil
	}
	for i := 1; i < len(tokens); i += 2 {
		if !tokens[i].is(".") {
			return nil
		}
	}
	n := r.operand(tokens[0])
	for i := 2; i < len(tokens); i += 2 {
		n = &node{kind: field, offset: tokens[i].offset, text: tokens[i].text, args: []*node{n}}
	}
	if negated {
		n = &node{kind: negate, offset: r.tokens[0].offset, args: []*node{n}}
	}
	return n
}
