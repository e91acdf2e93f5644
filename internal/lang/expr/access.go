package expr

import (
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// The letters of a swizzle.
const (
	axes     = "xyzw"
	channels = "rgba"
)

// field reads a record's field, or else swizzles its bare value.
func (l *lowerer) field(n *formula.Node, of value.Record) value.Record {
	if found, ok := material.Field(l.b, of, n.Text); ok {
		return found
	}
	letters := swizzleLetters(n.Text)
	if letters != "" || of.Names() == nil {
		if v, ok := of.Bare(); ok {
			return value.Plain(l.swizzle(n, operand{v, n.Args[0]}, letters, of.Names()))
		}
	}
	owner := "this"
	if path := n.Args[0].Path(); path != "" {
		owner = fmt.Sprintf("%q", formula.Shown(path))
	}
	l.fault(l.locate.Fault(n.Own, fmt.Sprintf("%s has no field %q", owner, formula.Shown(n.Text)), "").Suggesting(n.Text, of.Names()))
	return value.Record{}
}

// needsField reports the use of a record that has no bare value.
func (l *lowerer) needsField(n *formula.Node, record value.Record) value.Value {
	text, names := spelled(n), record.Names()
	if len(names) == 0 {
		return l.report(n.Whole, text+" has no value", "")
	}
	return l.report(n.Whole, text+" has fields, but no value of its own",
		fmt.Sprintf("write %s.%s; the fields are %s", text, names[0], strings.Join(names, ", ")))
}

// swizzleLetters returns the set of letters from which a swizzle is made, or "" if text is none.
func swizzleLetters(text string) string {
	for _, letters := range [...]string{axes, channels} {
		if len(text) <= 4 && strings.Trim(text, letters) == "" {
			return letters
		}
	}
	return ""
}

func (l *lowerer) swizzle(n *formula.Node, x operand, letters string, fields []string) value.Value {
	if x.Type == value.Invalid {
		return invalid
	}
	source := x.Value
	if asColor, ok := x.Convert(value.Color); ok && letters == channels {
		source = asColor
	}
	picked := make([]ir.Ref, len(n.Text))
	for i, letter := range n.Text {
		place := strings.IndexRune(letters, letter)
		if place < 0 || place >= source.Type.Size() || x.Type == value.Bool {
			return l.report(n.Own, fmt.Sprintf("%s, which has no %q", x.described(), formula.Shown("."+n.Text)), swizzleFix(n, x, fields))
		}
		picked[i] = source.C[place]
	}
	if x.Type == value.Color && letters == channels && len(picked) >= 3 {
		return widen(value.Of(picked...), value.Color)
	}
	return value.Of(picked...)
}

func swizzleFix(n *formula.Node, x operand, fields []string) string {
	switch {
	case len(fields) > 0:
		return "its fields are " + strings.Join(fields, ", ")
	case n.Text == "at":
		return "write .at(point)"
	case findFunction(n.Text) != nil:
		return fmt.Sprintf("write %s(%s)", n.Text, strings.Trim(spelled(x.node), "()"))
	case x.Type == value.Bool:
		return x.numberFix()
	case x.Type == value.Number:
		return "a number has one component; remove " + formula.Shown("."+n.Text)
	case x.Type == value.Color:
		return "a swizzle is one to four of the letters " + channels
	}
	return "a swizzle is one to four of the letters " + axes[:x.Type.Size()]
}

func (l *lowerer) index(x, position operand) value.Value {
	if x.Type.Size() < 2 {
		return l.mistyped(x, "a vector", "only a vector or a color takes an index")
	}
	i, ok := l.whole(position, "the index of a "+x.Type.String(), 0, x.Type.Size()-1)
	if !ok {
		return invalid
	}
	return value.Of(x.C[i])
}

// spread returns the components of all the operands in a row. A color gives r, g and b.
func spread(args []operand) []ir.Ref {
	var row []ir.Ref
	for _, x := range args {
		row = append(row, x.C[:x.Type.Width()]...)
	}
	return row
}

func (l *lowerer) list(n *formula.Node, args []operand) value.Value {
	if !l.numeric(args...) {
		return invalid
	}
	row := spread(args)
	if len(row) < 2 || len(row) > 4 {
		return l.report(n.Whole, fmt.Sprintf("a vector has 2 to 4 components, not %d", len(row)), "")
	}
	return value.Of(row...)
}

const hasName = "has"

// has tells whether a record has a field of its own, and not only a default for it.
func (l *lowerer) has(field *formula.Node) value.Value {
	switch of := l.record(field.Args[0]); {
	case isInvalid(of):
		return invalid
	case of.Has(field.Text):
		return truth(ir.True)
	}
	return truth(ir.Zero)
}
