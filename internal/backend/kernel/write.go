package kernel

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// writer writes one kernel.
type writer struct {
	*planner
	kernel Kernel
	sweep  int32 // or rowSweep
	inset  int   // from the edge of the apron to the edge of the sweep

	keptByColumn int // how many kept vectors, from the first, the column block writes

	stores  map[id][]Operand // where each value must be written
	copies  []id             // those of them that the texel block does not compute
	inputs  *numbering[id]
	tables  numbering[uint32]
	sources numbering[ir.SourceID]

	stage  stage   // of the block being written
	region *region // whose Ifs are open, within the innermost loop
}

// mark is what a writer knows of a node.
type mark struct {
	stored, kept bool
	at           Operand // where its own block finds it
	place        int32   // in the space Kept
}

const rowSweep = -1

func (p *planner) newWriter(sweep int, inputs *numbering[id]) *writer {
	return &writer{planner: p, sweep: int32(sweep), inputs: inputs, stores: map[id][]Operand{}}
}

// sweepKernel writes a sweep, given the values that it writes to planes and the numbers of its roots.
func (p *planner) sweepKernel(sweep int, written []id, outputs []int) *Kernel {
	w := p.newWriter(sweep, &p.columns)
	w.inset, w.kernel.PlaneStride = p.Apron-p.Sweeps[sweep].Margin, p.PlaneStride
	for _, value := range written {
		w.store(value, w.plane(value, 0, 0))
	}
	for _, number := range outputs {
		w.output(p.roots[number], number)
	}
	return w.write()
}

func (p *planner) rowKernel() *Kernel {
	w := p.newWriter(rowSweep, &numbering[id]{})
	for line, value := range p.lines.list {
		if value > 0 {
			w.output(value, line)
		}
	}
	w.kernel.Outputs = len(p.lines.list)
	k := w.write()
	p.RowInputs = p.leaves(w.inputs.list)
	return k
}

func (p *planner) leaves(ids []id) []Input {
	inputs := make([]Input, len(ids))
	for i, leaf := range ids {
		inputs[i] = Input{p.nodes[leaf].op, int(p.nodes[leaf].imm)}
	}
	return inputs
}

func (w *writer) output(value id, number int) {
	w.kernel.Outputs = max(w.kernel.Outputs, number+1)
	w.store(value, Operand{Output, int32(number)})
}

// need marks a value as one that the kernel uses.
func (w *writer) need(value id) *mark {
	w.needed.add(value)
	return &w.marks[value]
}

func (w *writer) store(value id, to Operand) {
	if n := &w.nodes[value]; !w.marks[value].stored && (!w.computes(n) || w.stageOf(n) != perTexel) {
		w.copies = append(w.copies, value)
	}
	w.need(value).stored = true
	w.stores[value] = append(w.stores[value], to)
}

// computes reports whether this kernel computes a node, if it needs it.
func (w *writer) computes(n *node) bool {
	if n.inMemory() {
		return false
	}
	return w.sweep == rowSweep || n.stage&byColumn != 0 && (n.stage != perTexel || n.sweep == w.sweep)
}

func (w *writer) stageOf(n *node) stage {
	if w.sweep == rowSweep {
		return perTexel
	}
	return n.stage
}

func (w *writer) write() *Kernel {
	drafts := w.sortIntoBlocks()
	for _, draft := range drafts {
		w.stage, w.block = draft.stage, w.block[:0]
		slices.Reverse(draft.values)
		w.computeAll(draft.values)
		switch w.stage {
		case perTexel:
			for _, value := range w.copies {
				w.storeAll(value)
			}
			if w.sweep != rowSweep && w.motions != nil {
				w.memoize()
			}
			w.kernel.Texel = slices.Clone(w.block)
		case byColumn:
			w.kernel.Column, w.keptByColumn = slices.Clone(w.block), w.kernel.Kept
		default:
			w.handOver()
			w.kernel.Cells = append(w.kernel.Cells, Cell{w.flag(w.stage), slices.Clone(w.block)})
		}
	}
	for _, value := range w.marked {
		w.marks[value] = mark{}
	}
	w.marked = w.marked[:0]
	k := w.kernel
	k.Sources = w.sources.list
	for _, table := range w.tables.list {
		k.Tables = append(k.Tables, w.b.Table(table))
	}
	return &k
}

// draft is a block to be written.
type draft struct {
	stage  stage
	values []id // its nodes outside loops, last first
}

// sortIntoBlocks finds what the kernel computes, and which values pass from one block to another.
// A block comes after those with some of its keys, and the texel block is last.
func (w *writer) sortIntoBlocks() []draft {
	var stages numbering[stage]
	var drafts []draft
	texel := draft{stage: perTexel}
	for _, value := range w.copies {
		if w.computes(&w.nodes[value]) {
			w.marks[value].kept = true
		}
	}
	for i := range w.needed.drain {
		n := &w.nodes[i]
		if w.marked = append(w.marked, i); !w.computes(n) {
			continue
		}
		w.computed++
		s, d := w.stageOf(n), &texel
		if s != perTexel {
			place := stages.of(s)
			if place == len(drafts) {
				drafts = append(drafts, draft{})
			}
			d = &drafts[place]
		}
		if d.stage = s; n.loop == 0 {
			d.values = append(d.values, i)
		}
		w.operands(n, func(arg id) {
			if m := w.need(arg); w.stageOf(&w.nodes[arg]) != s {
				m.kept = true
			}
		})
	}
	slices.Reverse(drafts)
	slices.SortStableFunc(drafts, func(a, b draft) int { return cmp.Compare(len(w.keys(a.stage)), len(w.keys(b.stage))) })
	return append(drafts, texel)
}

func (w *writer) emit(op ir.Op, imm uint32, args ...Operand) Operand {
	in := Instr{Op: op, Imm: imm}
	copy(in.Args[:], args)
	w.block = append(w.block, in)
	return Operand{Temp, int32(len(w.block) - 1)}
}

func (w *writer) compute(value id) {
	n := &w.nodes[value]
	op, imm := n.op, n.imm
	switch op {
	case Loop:
		if list := w.listOf(n); list != nil {
			w.writeList(list)
		} else {
			w.loop(&w.loops[imm])
		}
		return
	case ir.Lookup:
		imm = uint32(w.tables.of(imm))
	case ir.Gather:
		if imm = uint32(w.sources.of(ir.SourceID(imm))); n.uniform {
			op = Broadcast
		}
	}
	if op == ir.Result {
		w.marks[value].at = w.marks[n.args[0]].at
	} else {
		w.marks[value].at = w.emit(op, imm, w.operand(n.args[0]), w.operand(n.args[1]), w.operand(n.args[2]))
	}
	if m := &w.marks[value]; m.stored && w.stage == perTexel {
		w.storeAll(value)
	} else if m.kept {
		m.place = w.newKept().Index
		w.emit(Store, 0, w.operand(value), Operand{Kept, m.place})
	}
}

func (w *writer) newKept() Operand {
	w.kernel.Kept++
	return Operand{Kept, int32(w.kernel.Kept - 1)}
}

func (w *writer) storeAll(value id) {
	for _, to := range w.stores[value] {
		w.emit(Store, 0, w.operand(value), to)
	}
}

func (w *writer) loop(l *loop) {
	w.beginLoop(l.vars, 0)
	body, _ := slices.BinarySearch(l.members, l.while+1)
	w.computeAll(l.members[:body])
	w.emit(While, 0, w.operand(l.while))
	w.computeAll(l.members[body:])
	w.endLoop(l.vars, 0)
}

func (w *writer) beginLoop(vars []loopVar, firstEntry int) {
	for _, v := range vars {
		w.marks[v.self].at = w.emit(Var, 0, w.operand(v.init))
	}
	w.emit(Loop, uint32(firstEntry))
}

func (w *writer) endLoop(vars []loopVar, entries int) {
	for _, v := range vars {
		if v.next != v.self {
			w.emit(Assign, 0, w.operand(v.next), w.operand(v.self))
		}
	}
	w.emit(End, uint32(entries))
}

// operand says where the block being written finds a value.
func (w *writer) operand(value id) Operand {
	n := &w.nodes[value]
	switch {
	case value == 0:
		return Operand{}
	case n.op == ir.Const:
		return Operand{Const, int32(n.imm)}
	case n.op == ir.Row && w.sweep == rowSweep:
		return Operand{Column, int32(w.inputs.of(value) * w.RowPitch)}
	case n.op == ir.Column || n.op == ir.Input:
		return Operand{Column, int32(w.inputs.of(value)*w.ColumnPitch + w.inset)}
	case n.op == ir.Shift:
		return w.plane(n.args[0], int(n.dx), int(n.dy))
	case w.computes(n) && w.stageOf(n) == w.stage:
		return w.marks[value].at
	case w.computes(n):
		return Operand{Kept, w.marks[value].place}
	case n.stage&byColumn == 0:
		return w.line(w.lines.of(value))
	case n.op == ir.Stored && w.inPlace[value] != 0:
		w.kernel.Outputs = max(w.kernel.Outputs, w.inPlace[value]+1)
		return Operand{Output, int32(w.inPlace[value])}
	}
	return w.plane(value, 0, 0)
}

func (w *writer) line(line int) Operand { return Operand{Row, int32(line*w.RowPitch + w.inset)} }

func (w *writer) plane(value id, dx, dy int) Operand {
	return Operand{Plane, int32(w.planes[value]*w.PlaneSize + (w.inset+dy)*w.PlaneStride + w.inset + dx)}
}

func (w *writer) flag(s stage) Operand {
	line, ok := w.flags[s]
	if !ok {
		flag := Flag{Line: w.lines.of(id(-1 - len(w.flags)))}
		for _, key := range w.keys(s) {
			flag.Keys = append(flag.Keys, w.lines.of(key))
		}
		line, w.Flags = flag.Line, append(w.Flags, flag)
		w.flags[s] = line
	}
	return w.line(line)
}
