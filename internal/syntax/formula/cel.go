package formula

import (
	"fmt"
	"slices"

	"github.com/google/cel-go/common/ast"
	"github.com/google/cel-go/common/operators"

	"github.com/texgraph/texgraph/internal/base/limits"
)

// converter turns cel-go's tree of an expression's shape into nodes.
type converter struct {
	*reader
	info    *ast.SourceInfo
	columns []int // of each token, in the shape
}

// parseCEL has cel-go parse the tokens.
func (r *reader) parseCEL() *Node {
	shape, columns := shapeOf(r.tokens)
	c := converter{reader: r, columns: columns}
	tree, column := parseShape(shape)
	if tree == nil {
		t := r.tokens[c.tokenAt(column)]
		r.report(t.span(), fmt.Sprintf("unexpected %q", Shown(t.text)), "add parentheses")
		return nil
	}
	c.info = tree.SourceInfo()
	return c.convert(tree.Expr())
}

// tokenAt returns the index of the first token from a column on, or of the last.
func (c converter) tokenAt(column int) int {
	i, _ := slices.BinarySearch(c.columns[:len(c.columns)-1], column)
	return i
}

// token returns the token at which cel-go places e, or one near it: a field is placed at its dot,
// and a call at its parenthesis.
func (c converter) token(e ast.Expr, step int) token {
	place, _ := c.info.GetOffsetRange(e.ID())
	return c.tokens[c.tokenAt(int(place.Start))+step]
}

// word returns the name that e is, or "" if it is anything else.
func (c converter) word(e ast.Expr) string {
	if t := c.token(e, 0); e.Kind() == ast.IdentKind && t.class == word && !t.isBool() {
		return t.text
	}
	return ""
}

func (c converter) convert(e ast.Expr) *Node {
	t := c.token(e, 0)
	if c.depth > limits.ExpressionDepth {
		c.refuseDepth(t.span())
		return &Node{}
	}
	c.depth++
	defer func() { c.depth-- }()
	switch e.Kind() {
	case ast.SelectKind:
		t = c.token(e, 1)
		return c.node(Field, t, e.AsSelect().Operand())
	case ast.ListKind:
		return c.node(List, t, e.AsList().Elements()...)
	case ast.CallKind:
		return c.operation(e, t)
	}
	return c.operand(t)
}

func (c converter) node(k Kind, t token, args ...ast.Expr) *Node {
	n := &Node{Kind: k, Own: t.span(), Text: t.text, Args: make([]*Node, len(args))}
	for i, arg := range args {
		n.Args[i] = c.convert(arg)
	}
	return n
}

func isBinary(e ast.Expr) bool {
	if e.Kind() != ast.CallKind {
		return false
	}
	text, ok := operators.FindReverseBinaryOperator(e.AsCall().FunctionName())
	return ok && text != ""
}

func (c converter) operation(e ast.Expr, t token) *Node {
	args := e.AsCall().Args()
	switch e.AsCall().FunctionName() {
	case operators.Conditional:
		return c.node(Conditional, t, args...)
	case operators.Negate:
		return c.node(Negate, t, args...)
	case operators.LogicalNot:
		return c.node(Not, t, args...)
	case operators.Index:
		return c.node(Index, t, args...)
	}
	if !isBinary(e) {
		return c.call(e.AsCall(), c.token(e, -1))
	}
	var spine []ast.Expr
	for ; isBinary(e); e = e.AsCall().Args()[0] {
		spine = append(spine, e)
	}
	n := c.node(Chain, t, e)
	for _, step := range slices.Backward(spine) {
		n.Args = append(n.Args, c.node(Link, c.token(step, 0), step.AsCall().Args()[1]))
	}
	return n
}

// call converts f(…) or x.f(…), where t is f.
func (c converter) call(e ast.CallExpr, t token) *Node {
	args := e.Args()
	if !e.IsMemberFunction() {
		return c.node(Call, t, args...)
	}
	switch namespace := c.word(e.Target()); {
	case t.text == "at":
		n := c.node(Moved, t, append([]ast.Expr{e.Target()}, args...)...)
		if len(args) != 1 {
			c.refuse(n, fmt.Sprintf("at takes one point, not %d arguments", len(args)), "write .at([x, y]) or .at([x, y, z])")
		}
		return n
	case namespace == "cel" && t.text == "bind":
		return c.bind(args, t, c.token(e.Target(), 0).offset)
	case namespace == "math":
		if len(args) == 1 && args[0].Kind() == ast.ListKind && (t.text == "least" || t.text == "greatest") {
			args = args[0].AsList().Elements()
		}
		n := c.node(Call, t, args...)
		n.Text, n.Own.Start = "math."+t.text, c.token(e.Target(), 0).offset
		return n
	}
	return c.node(Method, t, args...)
}

func (r *reader) refuse(n *Node, message, fix string) *Node {
	r.report(n.Own, message, fix)
	n.Kind = Faulty
	return n
}

// bind converts cel.bind(…), which begins at start, and where t is bind.
func (c converter) bind(args []ast.Expr, t token, start int) *Node {
	const fix = "write cel.bind(name, value, body)"
	if len(args) != 3 {
		return c.refuse(&Node{Own: t.span()}, fmt.Sprintf("cel.bind takes 3 arguments, not %d", len(args)), fix)
	}
	variable := c.token(args[0], 0)
	if c.word(args[0]) == "" {
		return c.refuse(&Node{Own: variable.span()}, "cel.bind's first argument must be a name", fix)
	}
	n := c.node(Bind, t, args[1])
	n.Text, n.Own.Start = variable.text, start
	c.bound = append(c.bound, variable.text)
	n.Args = append(n.Args, c.convert(args[2]))
	c.bound = c.bound[:len(c.bound)-1]
	switch variable.text {
	case "p", "u", "v", "w", "uv":
		c.report(variable.span(), fmt.Sprintf("%q is the point, and cannot be redefined", variable.text), "choose another name, or move the point with .at(q)")
	}
	return n
}
