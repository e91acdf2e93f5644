package formula

import (
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
)

// Parse reads an expression. After a syntax error there is no tree. After a lesser fault there is
// one, with a Faulty node in that place.
func Parse(text string, locate Locator) (*Node, diag.List) {
	r := &reader{text: text, locate: locate}
	if len(text) > limits.ExpressionBytes {
		r.report(Span{0, len(text)}, fmt.Sprintf("the expression is %d bytes long; the limit is %d", len(text), limits.ExpressionBytes), splitFix)
		return nil, r.problems
	}
	root := r.bareColor()
	if root == nil {
		root = r.read()
	}
	return root, r.problems
}

// reader is the state of one Parse.
type reader struct {
	text     string
	locate   Locator
	problems diag.List
	tokens   []token
	bound    []string // the names of the enclosing cel.binds
	depth    int
	tooDeep  bool
}

func (r *reader) report(at Span, message, fix string) {
	r.problems.Add(r.locate.Fault(at, message, fix))
}

// foreign reports another language's operator. Where the fix is to write one of ours, that is the edit.
func (r *reader) foreign(at Span, operator, fix string) {
	problem := r.locate.Fault(at, fmt.Sprintf("%q is not an operator", operator), fix)
	if ours := fix[strings.LastIndexByte(fix, ' ')+1:]; symbolLength(ours) == len(ours) {
		problem = problem.WithEdit(ours)
	}
	r.problems.Add(problem)
}

const splitFix = "move parts of it into nodes of their own"

func (r *reader) refuseDepth(at Span) {
	if !r.tooDeep {
		r.report(at, fmt.Sprintf("the expression is nested more than %d deep", limits.ExpressionDepth), splitFix)
	}
	r.tooDeep = true
}

// read returns the text's tree, or nil after a syntax error.
func (r *reader) read() *Node {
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
	if root == nil || r.tooDeep {
		return nil
	}
	if root.Whole = root.Own; len(r.tokens) > 1 {
		newRuler(r.tokens).measure(root)
	}
	return root
}

// simple returns the tree of a lone literal or a dotted name, with or without a minus, or else
// nil. Most inputs are of this form, and need not wait for cel-go.
func (r *reader) simple() *Node {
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
		n = &Node{Kind: Field, Own: tokens[i].span(), Text: tokens[i].text, Args: []*Node{n}}
	}
	if negated {
		n = &Node{Kind: Negate, Own: r.tokens[0].span(), Args: []*Node{n}}
	}
	return n
}
