package kernel

// copier writes the block being written afresh, in another order.
type copier struct {
	*writer
	old    Block
	places []Operand // where each old instruction's value is, once it is written
}

func newCopier(w *writer) copier { return copier{w, w.block, make([]Operand, len(w.block))} }

// copy writes an old instruction, after its arguments, unless that has been done.
func (c *copier) copy(i int32) Operand {
	if c.places[i].Space == None {
		in := &c.old[i]
		c.places[i] = c.emit(in.Op, in.Imm, c.find(in.Args[0]), c.find(in.Args[1]), c.find(in.Args[2]))
	}
	return c.places[i]
}

func (c *copier) find(old Operand) Operand {
	if old.Space != Temp {
		return old
	}
	return c.copy(old.Index)
}

// newStale returns a kept vector that is set at the top of each column.
func (w *writer) newStale() Operand {
	stale := w.newKept()
	w.kernel.Column = append(w.kernel.Column, Instr{Op: Store, Args: [3]Operand{{Const, 1}, stale}})
	return stale
}

// isFixed reports whether an operand is the same all down a column.
func (w *writer) isFixed(o Operand) bool {
	return o.Space == None || o.Space == Const || o.Space == Column || o.Space == Kept && int(o.Index) < w.keptByColumn
}
