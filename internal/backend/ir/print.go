package ir

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

var opNames = [OpCount]string{
	"invalid", "const", "column", "row", "input", "stored", "shift", "var", "pin", "result", "lookup", "gather",
	"add", "sub", "mul", "div", "min", "max", "sqrt", "floor", "less", "less_equal", "equal", "select",
	"iadd", "isub", "imul", "minu", "maxu", "and", "or", "xor", "shift_left", "shift_right", "to_int", "to_float",
}

// String gives the op's name in a printed program.
func (op Op) String() string {
	if op >= OpCount {
		return "op" + strconv.Itoa(int(op))
	}
	return opNames[op]
}

// Spell gives a constant as an op takes it: in hex for an op on integers, and otherwise as a float
// unless its bits are unlikely to be one.
func (op Op) Spell(bits uint32) string {
	x := math.Float32frombits(bits)
	onIntegers := op >= IAdd && op <= ShiftRight || op == ToFloat || op == Lookup || op == Gather
	if exponent := bits >> 23 & 0xff; bits != 0 && (onIntegers || exponent == 0 || x != x) {
		return fmt.Sprintf("%#x", bits)
	}
	return strconv.FormatFloat(float64(x), 'g', -1, 32)
}

// Printer prints a program in parts. It numbers ops as it prints them, so what it leaves out does
// not show. Constants stand in place.
type Printer struct {
	b     *Builder
	names map[Ref]int
}

// NewPrinter returns a Printer that has printed nothing.
func (b *Builder) NewPrinter() *Printer { return &Printer{b, map[Ref]int{}} }

// Ops returns a line for each op that roots need, but for those that it has returned before.
func (p *Printer) Ops(roots ...Ref) string {
	var fresh []Ref
	p.b.Reach(roots, func(r Ref) {
		if _, printed := p.names[r]; !printed && p.b.nodes[r].Op != Const {
			fresh = append(fresh, r)
		}
	})
	slices.Sort(fresh)
	for _, r := range fresh {
		p.names[r] = len(p.names)
	}
	var text strings.Builder
	for _, r := range fresh {
		fmt.Fprintf(&text, "%s = %s\n", p.Names(r), p.op(r))
	}
	return text.String()
}

// Names lists values that have been printed, or are constants.
func (p *Printer) Names(values ...Ref) string { return p.list(Invalid, values) }

func (p *Printer) list(user Op, values []Ref) string {
	var names []string
	for _, r := range values {
		if n := p.b.nodes[r]; n.Op == Const {
			names = append(names, user.Spell(n.Imm))
		} else if r != 0 {
			names = append(names, "%"+strconv.Itoa(p.names[r]))
		}
	}
	return strings.Join(names, ", ")
}

func (p *Printer) op(r Ref) string {
	n := p.b.nodes[r]
	args := p.list(n.Op, n.Args[:])
	switch n.Op {
	case Column, Row, Input:
		args = fmt.Sprint(n.Imm)
	case Stored:
		args = fmt.Sprint("source", n.Imm)
	case Gather:
		args = fmt.Sprintf("source%d[%s]", n.Imm, args)
	case Lookup:
		args = SpellTable(p.b.tables[n.Imm]) + "[" + args + "]"
	case Shift:
		dx, dy := n.Offset()
		args += fmt.Sprintf(" by (%d, %d)", dx, dy)
	case ShiftLeft, ShiftRight:
		args += fmt.Sprint(", ", n.Imm)
	case Var:
		l := p.b.loops[n.Loop]
		v := l.Vars[n.Imm]
		args = fmt.Sprintf("%s, then %s while %s", p.Names(v.Init), p.Names(v.Next), p.Names(l.While))
	}
	return n.Op.String() + " " + args
}

// SpellTable gives the entries of a Lookup's table.
func SpellTable(table [8]uint32) string {
	var entries [len(table)]string
	for i, bits := range table {
		entries[i] = Invalid.Spell(bits)
	}
	return "{" + strings.Join(entries[:], ", ") + "}"
}
