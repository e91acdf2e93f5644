package expr

import (
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// The checks here report every operand of a wrong type, and pass over an Invalid one in silence.

// described names an operand and its type: `"tint" is a color`.
func (x operand) described() string {
	if path := x.node.Path(); path != "" {
		return fmt.Sprintf("%q is a %s", formula.Shown(path), x.Type)
	}
	return "this is a " + x.Type.String()
}

// mistyped reports that x is not what is needed.
func (l *lowerer) mistyped(x operand, needed, fix string) value.Value {
	if x.Type == value.Invalid {
		return invalid
	}
	return l.report(x.node.Whole, fmt.Sprintf("%s, but %s is needed", x.described(), needed), fix)
}

// numberFix says how to make a number of x.
func (x operand) numberFix() string {
	switch text := spelled(x.node); x.Type {
	case value.Bool:
		if x.node.Path() == "" {
			text = "condition"
		}
		return fmt.Sprintf("write (%s ? 1 : 0)", text)
	case value.Color:
		if x.node.Path() == "" {
			return "take one channel with .r, or use luminance(...)"
		}
		return fmt.Sprintf("write %s.r or luminance(%s)", text, text)
	default:
		return fmt.Sprintf("take one component, such as %s.x", text)
	}
}

// all reports whether every operand passes a test, and calls fail for each that does not.
func all(args []operand, test func(value.Type) bool, fail func(operand)) bool {
	ok := true
	for _, x := range args {
		if !test(x.Type) {
			fail(x)
			ok = false
		}
	}
	return ok
}

func (l *lowerer) numbers(args ...operand) bool {
	return all(args, func(t value.Type) bool { return t == value.Number },
		func(x operand) { l.mistyped(x, "a number", x.numberFix()) })
}

// numeric checks for numbers, vectors or colors.
func (l *lowerer) numeric(args ...operand) bool {
	return all(args, func(t value.Type) bool { return t != value.Bool && t != value.Invalid },
		func(x operand) { l.mistyped(x, "a number", x.numberFix()) })
}

func (l *lowerer) bools(args ...operand) bool {
	return all(args, func(t value.Type) bool { return t == value.Bool }, func(x operand) {
		component := ".x"
		switch x.Type {
		case value.Number:
			component = ""
		case value.Color:
			component = ".r"
		}
		l.mistyped(x, "a bool", fmt.Sprintf("compare it: %s%s > 0.5", spelled(x.node), component))
	})
}

// common returns the type that all the numeric operands convert to, or Invalid.
func (l *lowerer) common(args ...operand) value.Type {
	if !l.numeric(args...) {
		return value.Invalid
	}
	t := args[0].Type
	for _, x := range args[1:] {
		next := value.Common(t, x.Type)
		if next == value.Invalid {
			l.report(x.node.Whole, fmt.Sprintf("%s, which does not combine with a %s", x.described(), t),
				"make their sizes equal, with a swizzle such as .xy or with vec3(xy, z)")
			return value.Invalid
		}
		t = next
	}
	return t
}

// widen converts v to a type that common gave.
func widen(v value.Value, to value.Type) value.Value {
	v, _ = v.Convert(to)
	return v
}

// each applies f to the operands component by component. A color keeps the first color's alpha.
func (l *lowerer) each(args []operand, f func(b *ir.Builder, x []ir.Ref) ir.Ref) value.Value {
	result := value.Value{Type: l.common(args...)}
	row := make([]ir.Ref, len(args))
	for i := range result.Type.Width() {
		for j, x := range args {
			row[j] = widen(x.Value, result.Type).C[i]
		}
		result.C[i] = f(l.b, row)
	}
	if result.Type == value.Color {
		result.C[3] = args[slices.IndexFunc(args, func(x operand) bool { return x.Type == value.Color })].C[3]
	}
	return result
}

// point returns x as a vec2 or a vec3.
func (l *lowerer) point(x operand, user string) value.Value {
	if x.Type == value.Vec2 {
		return x.Value
	}
	if q, ok := x.Convert(value.Vec3); ok {
		return q
	}
	fix := user + " takes a vec2 or a vec3"
	if x.Type.Size() == 4 {
		fix = fmt.Sprintf("write %s.xy or %[1]s.xyz", spelled(x.node))
	}
	return l.mistyped(x, "a point", fix)
}

// color returns x as a color.
func (l *lowerer) color(x operand) value.Value {
	if c, ok := x.Convert(value.Color); ok {
		return c
	}
	if x.Type == value.Bool {
		return l.mistyped(x, "a color", x.numberFix())
	}
	return l.mistyped(x, "a color", fmt.Sprintf("add the third component: vec3(%s, 0)", spelled(x.node)))
}

// whole returns x's value if it is a constant whole number within lo..hi.
func (l *lowerer) whole(x operand, what string, lo, hi int) (int, bool) {
	if !l.numbers(x) {
		return 0, false
	}
	c, constant := l.b.Constant(x.C[0])
	switch {
	case !constant:
		l.report(x.node.Whole, what+" must be constant", "it can use numbers and params, but nothing that changes from point to point")
	case !(c >= float32(lo) && c <= float32(hi)) || c != float32(int(c)):
		l.report(x.node.Whole, fmt.Sprintf("%s must be a whole number from %d to %d, not %g", what, lo, hi, c), "")
	default:
		if x.node.Kind != formula.Number {
			l.scope.Whole(&Expr{x.node, l.context})
		}
		return int(c), true
	}
	return 0, false
}
