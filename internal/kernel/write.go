package kernel

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/ir"
)

// writer writes one kernel.
type writer struct {
	*planner
	kernel Kernel
	level  int32 // the pass, or rowLevel
	inset  int   // from the edge of the apron to the edge of the pass

	stores  map[id][]Operand // where each value must be written
	copies  []id             // those of them that the texel block does not compute
	temps   []int32
	kept    numbering[id]
	inputs  *numbering[id]
	tables  numbering[uint32]
	sources numbering[ir.SourceID]

	stage stage // of the block being written
	block Block
}

const rowLevel = -1

func (p *planner) newWriter(level int32, inputs *numbering[id]) *writer {
	return &writer{planner: p, level: level, inputs: inputs, stores: map[id][]Operand{}, temps: make([]int32, len(p.nodes))}
}

func (p *planner) pass(level int32, margin int, last bool) *Kernel {
	w := p.newWriter(level, &p.columns)
	w.inset, w.kernel.PlaneStride = p.Apron-margin, p.PlaneStride
	for _, value := range p.planes.list {
		if n := &p.nodes[value]; n.level == level && n.op != ir.Stored {
			w.store(value, w.plane(value, 0, 0))
		}
	}
	if last {
		w.output(p.roots)
	}
	k := w.write()
	p.Columns = p.leaves(p.columns.list)
	return k
}

func (p *planner) rowKernel() *Kernel {
	w := p.newWriter(rowLevel, &numbering[id]{})
	w.output(p.lines.list)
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

func (w *writer) output(values []id) {
	w.kernel.Outputs = len(values)
	for i, value := range values {
		if value > 0 {
			w.store(value, Operand{Output, int32(i)})
		}
	}
}

func (w *writer) store(value id, to Operand) {
	if n := &w.nodes[value]; w.stores[value] == nil && (!w.computes(n) || w.stageOf(n) != perTexel) {
		w.copies = append(w.copies, value)
	}
	w.stores[value] = append(w.stores[value], to)
}

// computes reports whether this kernel computes a node, if it needs it. Values that change less
// often than every texel are cheap enough to compute again in each pass.
func (w *writer) computes(n *node) bool {
	if n.inMemory() {
		return false
	}
	return w.level == rowLevel || n.stage.columns && (!n.stage.rows || n.level == w.level)
}

func (w *writer) stageOf(n *node) stage {
	if w.level == rowLevel {
		return perTexel
	}
	return n.stage
}

func (w *writer) write() *Kernel {
	stages, members := w.sortIntoBlocks()
	for _, w.stage = range stages {
		w.block = make(Block, 0, len(members[w.stage]))
		for _, value := range members[w.stage] {
			w.compute(value)
		}
		switch {
		case w.stage == perTexel:
			for _, value := range w.copies {
				w.storeAll(value)
			}
			w.kernel.Texel = w.block
		case w.stage.keys == nil:
			w.kernel.Column = w.block
		default:
			w.kernel.Cells = append(w.kernel.Cells, Cell{w.flag(w.stage.keys), w.block})
		}
	}
	k := w.kernel
	k.Kept, k.Sources = len(w.kept.list), w.sources.list
	for _, table := range w.tables.list {
		k.Tables = append(k.Tables, w.b.Table(table))
	}
	return &k
}

// sortIntoBlocks lists what the kernel computes outside loops, by stage, and numbers the values
// that pass from one block to another. A stage comes after those with some of its keys.
func (w *writer) sortIntoBlocks() ([]stage, map[stage][]id) {
	needed := make([]bool, len(w.nodes))
	for value := range w.stores {
		needed[value] = true
	}
	for i := len(w.nodes) - 1; i > 0; i-- {
		n := &w.nodes[i]
		if needed[i] = needed[i] && w.computes(n); needed[i] {
			w.operands(n, func(arg id) {
				if a := &w.nodes[arg]; w.stageOf(a) != w.stageOf(n) && w.computes(a) {
					w.kept.of(arg)
				}
				needed[arg] = true
			})
		}
	}
	for _, value := range w.copies {
		if w.computes(&w.nodes[value]) {
			w.kept.of(value)
		}
	}
	var stages []stage
	members := map[stage][]id{}
	for i := range w.nodes {
		if n := &w.nodes[i]; needed[i] && n.loop == 0 {
			s := w.stageOf(n)
			if members[s] == nil && s != perTexel {
				stages = append(stages, s)
			}
			members[s] = append(members[s], id(i))
		}
	}
	slices.SortStableFunc(stages, func(a, b stage) int { return cmp.Compare(len(a.keys.list()), len(b.keys.list())) })
	return append(stages, perTexel), members
}

func (w *writer) emit(op ir.Op, imm uint32, args ...Operand) int32 {
	in := Instr{Op: op, Imm: imm}
	copy(in.Args[:], args)
	w.block = append(w.block, in)
	return int32(len(w.block) - 1)
}

func (w *writer) compute(value id) {
	n := &w.nodes[value]
	op, imm := n.op, n.imm
	switch op {
	case Loop:
		w.loop(&w.loops[imm])
		return
	case ir.Lookup:
		imm = uint32(w.tables.of(imm))
	case ir.Gather:
		if imm = uint32(w.sources.of(ir.SourceID(imm))); n.uniform {
			op = Broadcast
		}
	}
	if op == ir.Result {
		w.temps[value] = w.temps[n.args[0]]
	} else {
		w.temps[value] = w.emit(op, imm, w.operand(n.args[0]), w.operand(n.args[1]), w.operand(n.args[2]))
	}
	if w.stage == perTexel {
		w.storeAll(value)
	} else if place, ok := w.kept.places[value]; ok {
		w.emit(Store, 0, w.operand(value), Operand{Kept, int32(place)})
	}
}

func (w *writer) storeAll(value id) {
	for _, to := range w.stores[value] {
		w.emit(Store, 0, w.operand(value), to)
	}
}

func (w *writer) loop(l *loop) {
	for _, v := range l.vars {
		w.temps[v.self] = w.emit(Var, 0, w.operand(v.init))
	}
	w.emit(Loop, 0)
	body, _ := slices.BinarySearch(l.members, l.while+1)
	for _, value := range l.members[:body] {
		w.compute(value)
	}
	w.emit(While, 0, w.operand(l.while))
	for _, value := range l.members[body:] {
		w.compute(value)
	}
	for _, v := range l.vars {
		if v.next != v.self {
			w.emit(Assign, 0, w.operand(v.next), w.operand(v.self))
		}
	}
	w.emit(End, 0)
}

// operand says where the block being written finds a value.
func (w *writer) operand(value id) Operand {
	n := &w.nodes[value]
	switch {
	case value == 0:
		return Operand{}
	case n.op == ir.Const:
		return Operand{Const, int32(n.imm)}
	case n.op == ir.Row && w.level == rowLevel:
		return Operand{Column, int32(w.inputs.of(value) * w.RowPitch)}
	case n.op == ir.Column || n.op == ir.Input:
		return Operand{Column, int32(w.inputs.of(value)*w.ColumnPitch + w.inset)}
	case n.op == ir.Shift:
		return w.plane(n.args[0], int(n.dx), int(n.dy))
	case w.computes(n) && w.stageOf(n) == w.stage:
		return Operand{Temp, w.temps[value]}
	case w.computes(n):
		return Operand{Kept, int32(w.kept.of(value))}
	case !n.stage.columns:
		return w.line(w.lines.of(value))
	}
	return w.plane(value, 0, 0)
}

func (w *writer) line(line int) Operand { return Operand{Row, int32(line*w.RowPitch + w.inset)} }

func (w *writer) plane(value id, dx, dy int) Operand {
	return Operand{Plane, int32(w.planes.of(value)*w.PlaneSize + (w.inset+dy)*w.PlaneStride + w.inset + dx)}
}

func (w *writer) flag(keys *keySet) Operand {
	line, ok := w.flags[keys]
	if !ok {
		flag := Flag{Line: w.lines.of(id(-1 - len(w.flags)))}
		for _, key := range keys.list() {
			flag.Keys = append(flag.Keys, w.lines.of(key))
		}
		line, w.Flags = flag.Line, append(w.Flags, flag)
		w.flags[keys] = line
	}
	return w.line(line)
}
