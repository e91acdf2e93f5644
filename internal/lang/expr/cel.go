package expr

import (
	"fmt"
	"slices"
	"strings"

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
func (r *reader) parseCEL() *node {
	shape, columns := shapeOf(r.tokens)
	c := converter{reader: r, columns: columns}
	tree, column := parseShape(shape)
	if tree == nil {
		t := r.tokens[c.tokenAt(column)]
		r.report(t.offset, fmt.Sprintf("unexpected %q", shown(t.text)), "add parentheses")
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

func (c converter) convert(e ast.Expr) *node {
	t := c.token(e, 0)
	if c.depth > limits.ExpressionDepth {
		c.refuseDepth(t.offset)
		return &node{}
	}
	c.depth++
	defer func() { c.depth-- }()
	switch e.Kind() {
	case ast.SelectKind:
		t = c.token(e, 1)
		return c.node(field, t, e.AsSelect().Operand())
	case ast.ListKind:
		return c.node(list, t, e.AsList().Elements()...)
	case ast.CallKind:
		return c.operation(e, t)
	}
	return c.operand(t)
}

func (c converter) node(k kind, t token, args ...ast.Expr) *node {
	n := &node{kind: k, offset: t.offset, text: t.text, args: make([]*node, len(args))}
	for i, arg := range args {
		n.args[i] = c.convert(arg)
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

func (c converter) operation(e ast.Expr, t token) *node {
	args := e.AsCall().Args()
	switch e.AsCall().FunctionName() {
	case operators.Conditional:
		return c.node(conditional, t, args...)
	case operators.Negate:
		return c.node(negate, t, args...)
	case operators.LogicalNot:
		return c.node(not, t, args...)
	case operators.Index:
		return c.node(index, t, args...)
	}
	if !isBinary(e) {
		return c.call(e.AsCall(), c.token(e, -1))
	}
	var spine []ast.Expr
	for ; isBinary(e); e = e.AsCall().Args()[0] {
		spine = append(spine, e)
	}
	n := c.node(chain, t, e)
	for _, step := range slices.Backward(spine) {
		n.args = append(n.args, c.node(link, c.token(step, 0), step.AsCall().Args()[1]))
	}
	return n
}

// call converts f(…) or x.f(…), where t is f.
func (c converter) call(e ast.CallExpr, t token) *node {
	args := e.Args()
	if !e.IsMemberFunction() {
		return c.resolve(c.node(call, t, args...))
	}
	switch namespace := c.word(e.Target()); {
	case t.text == "at":
		n := c.node(moved, t, append([]ast.Expr{e.Target()}, args...)...)
		if len(args) != 1 {
			c.refuse(n, fmt.Sprintf("at takes one point, not %d arguments", len(args)), "write .at([x, y]) or .at([x, y, z])")
		}
		return n
	case namespace == "cel" && t.text == "bind":
		return c.bind(args, t)
	case namespace == "math":
		t.text, t.offset = "math."+t.text, c.token(e.Target(), 0).offset
		if len(args) == 1 && args[0].Kind() == ast.ListKind && (t.text == "math.least" || t.text == "math.greatest") {
			args = args[0].AsList().Elements()
		}
		return c.resolve(c.node(call, t, args...))
	}
	fix := "the only method is .at(point)"
	if findFunction(t.text) != nil {
		fix = fmt.Sprintf("write %s(x, ...), with the value as its first argument", t.text)
	}
	// The target may be a misspelt namespace, which is no further fault.
	return c.refuse(c.node(call, t, args...), fmt.Sprintf("unknown method %q", shown(t.text)), fix)
}

func (r *reader) refuse(n *node, message, fix string) *node {
	r.report(n.offset, message, fix)
	n.kind = faulty
	return n
}

// resolve finds a call's function, and checks the number of arguments.
func (r *reader) resolve(n *node) *node {
	f := findFunction(n.text)
	if f == nil {
		return r.refuse(n, fmt.Sprintf("unknown function %q", shown(n.text)), suggestFunction(strings.TrimPrefix(n.text, "math.")))
	}
	if len(n.args) < f.least || len(n.args) > f.most {
		return r.refuse(n, fmt.Sprintf("%s takes %s, not %d", n.text, f.arity(), len(n.args)), "write "+f.signature())
	}
	n.function = f
	r.checkColorUnits(n)
	return n
}

func (c converter) bind(args []ast.Expr, t token) *node {
	const fix = "write cel.bind(name, value, body)"
	if len(args) != 3 {
		return c.refuse(&node{offset: t.offset}, fmt.Sprintf("cel.bind takes 3 arguments, not %d", len(args)), fix)
	}
	variable := c.token(args[0], 0)
	if c.word(args[0]) == "" {
		return c.refuse(&node{offset: variable.offset}, "cel.bind's first argument must be a name", fix)
	}
	n := c.node(bind, token{offset: t.offset, text: variable.text}, args[1])
	c.bound = append(c.bound, variable.text)
	n.args = append(n.args, c.convert(args[2]))
	c.bound = c.bound[:len(c.bound)-1]
	switch variable.text {
	case "p", "u", "v", "w", "uv":
		c.report(variable.offset, fmt.Sprintf("%q is the point, and cannot be redefined", variable.text), "choose another name, or move the point with .at(q)")
	}
	return n
}
