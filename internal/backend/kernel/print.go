package kernel

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

var (
	kernelOpNames = map[ir.Op]string{Store: "store", Broadcast: "broadcast", Var: "var", Loop: "loop", While: "while", Assign: "assign", End: "end", If: "if", EndIf: "end"}
	spaceNames    = [...]string{Kept: "kept", Entry: "entry", Column: "column", Row: "row", Output: "output"}
)

// String prints the kernels in the order in which they run, each block under a line that says how often.
func (p *Plan) String() string {
	var text strings.Builder
	if len(p.Rows.Texel) > 0 {
		text.WriteString("rows\n")
		printer{Plan: p, kernel: p.Rows, text: &text, ofRows: true}.block("each row", p.Rows.Texel)
	}
	for _, s := range p.Stored {
		if !s.InPlace {
			fmt.Fprintf(&text, "plane%d = source%d\n", s.Plane, s.Source)
		}
	}
	for i, sweep := range p.Sweeps {
		fmt.Fprintf(&text, "sweep %d, margin %d\n", i, sweep.Margin)
		k := sweep.Kernel
		out := printer{Plan: p, kernel: k, text: &text, inset: p.Apron - sweep.Margin}
		out.block("at the start", k.Start)
		out.block("each column", k.Column)
		for _, cell := range k.Cells {
			out.block("when "+out.keys(cell.Flag)+" changes", cell.Block)
		}
		out.block("each texel", k.Texel)
	}
	return text.String()
}

// printer prints one kernel of a plan.
type printer struct {
	*Plan
	kernel *Kernel
	text   *strings.Builder
	inset  int
	ofRows bool // it is Plan.Rows, whose outputs are the others' rows
}

func (p printer) keys(flag Operand) string {
	var keys []string
	for _, f := range p.Flags {
		if f.Line == int(flag.Index)/p.RowPitch {
			for _, line := range f.Keys {
				keys = append(keys, fmt.Sprint("row", line))
			}
		}
	}
	return strings.Join(keys, " or ")
}

func (p printer) block(title string, b Block) {
	if len(b) == 0 {
		return
	}
	fmt.Fprintf(p.text, "  %s:\n", title)
	depth := 2
	for i, in := range b {
		if in.Op == End || in.Op == EndIf {
			depth--
		}
		if p.text.WriteString(strings.Repeat("  ", depth)); in.HasValue() {
			fmt.Fprintf(p.text, "t%d = ", i)
		}
		if fmt.Fprintln(p.text, p.instruction(in)); in.Op == Loop || in.Op == If {
			depth++
		}
	}
}

func (p printer) instruction(in Instr) string {
	var operands []string
	for _, arg := range in.Args {
		if arg.Space != None {
			operands = append(operands, p.operand(in.Op, arg))
		}
	}
	args := strings.Join(operands, ", ")
	switch in.Op {
	case Store, Assign:
		return operands[1] + " = " + operands[0]
	case ir.Gather, Broadcast:
		args = fmt.Sprintf("source%d[%s]", p.kernel.Sources[in.Imm], args)
	case ir.Lookup:
		args = ir.SpellTable(p.kernel.Tables[in.Imm]) + "[" + args + "]"
	case ir.ShiftLeft, ir.ShiftRight:
		args += fmt.Sprint(", ", in.Imm)
	}
	return strings.TrimSpace(cmp.Or(kernelOpNames[in.Op], in.Op.String()) + " " + args)
}

// operand names the line or plane that an offset lies in.
func (p printer) operand(user ir.Op, o Operand) string {
	index := int(o.Index)
	switch {
	case o.Space == Temp:
		return fmt.Sprint("t", index)
	case o.Space == Const:
		return user.Spell(uint32(o.Index))
	case o.Space == Plane:
		within := index % p.PlaneSize
		if dx, dy := within%p.PlaneStride-p.inset, within/p.PlaneStride-p.inset; dx != 0 || dy != 0 {
			return fmt.Sprintf("plane%d(%d, %d)", index/p.PlaneSize, dx, dy)
		}
		return fmt.Sprint("plane", index/p.PlaneSize)
	case p.ofRows && o.Space == Column:
		return fmt.Sprint("input", p.RowInputs[index/p.RowPitch].Number)
	case p.ofRows && o.Space == Output:
		o.Space = Row
	case o.Space == Output:
		if i := slices.IndexFunc(p.Stored, func(s Stored) bool { return s.InPlace && s.Plane == index }); i >= 0 {
			return fmt.Sprint("source", p.Stored[i].Source)
		}
	case o.Space == Column:
		index = p.Columns[index/p.ColumnPitch].Number
	case o.Space == Row:
		index /= p.RowPitch
	}
	return fmt.Sprint(spaceNames[o.Space], index)
}
