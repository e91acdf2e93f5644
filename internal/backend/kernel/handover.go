package kernel

import (
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// What a handover costs, in ops: its test, and the copy of each result.
const handoverCost, copyCost = 24, 4

// strand is the part of a cell block that depends on one value of the row, and otherwise on the column alone.
type strand struct {
	row     Operand
	members []int32
	results map[int]Operand // where it stores each shape of value
	shared  bool            // an instruction outside it reads one of its values
}

// handOver rewrites a cell block whose strands compute the same from different values of the row, as the
// upper and lower faces of a lattice cell do. On entering the next cell the upper face is the last one's
// lower, so a strand takes another's last results if its value is the one that the other last had.
func (w *writer) handOver() {
	c := newCopier(w)
	strands := w.strands()
	w.block = make(Block, 0, len(c.old)+len(c.old)/4)
	for i, taker := range strands {
		giver := slices.IndexFunc(strands[i+1:], taker.canTakeFrom)
		if giver < 0 || taker.shared || len(taker.members) < handoverCost+copyCost*len(taker.results) {
			continue
		}
		from, seen, stale := strands[i+1+giver], w.newKept(), w.newStale()
		for _, shape := range slices.Sorted(maps.Keys(taker.results)) {
			w.emit(Store, 0, from.results[shape], taker.results[shape])
		}
		w.emit(If, 0, w.emit(ir.Or, 0, stale, w.emit(ir.Xor, 0, taker.row, seen)))
		w.emit(Store, 0, Operand{Space: Const}, stale)
		for _, member := range taker.members {
			c.copy(member)
		}
		w.emit(EndIf, 0)
		w.emit(Store, 0, from.row, seen)
	}
	for i := range c.old {
		c.copy(int32(i))
	}
}

func (s *strand) canTakeFrom(other *strand) bool {
	for shape := range s.results {
		if _, ok := other.results[shape]; !ok {
			return false
		}
	}
	return true
}

// strands returns those of the block being written, in order, or none if it has a branch. Two values
// have the same shape if they are made in the same way from their strands' rows.
func (w *writer) strands() (strands []*strand) {
	owners, shapes := make([]*strand, len(w.block)), make([]int, len(w.block))
	var known numbering[Instr]
	var rows numbering[Operand]
	for i, in := range w.block {
		if in.Op > Broadcast {
			return nil
		}
		if in.Op == Store {
			if from := in.Args[0]; from.Space == Temp && owners[from.Index] != nil {
				s := owners[from.Index]
				s.members, s.results[shapes[from.Index]] = append(s.members, int32(i)), in.Args[1]
			}
			continue
		}
		var parts []*strand // nil among them stands for all that is in no strand
		for j, arg := range in.Args {
			switch {
			case arg.Space == Temp:
				parts, in.Args[j].Index = append(parts, owners[arg.Index]), int32(shapes[arg.Index])
			case arg.Space == Row:
				if rows.of(arg) == len(strands) {
					strands = append(strands, &strand{row: arg, results: map[int]Operand{}})
				}
				parts, in.Args[j].Index = append(parts, strands[rows.of(arg)]), 0
			case !w.isFixed(arg):
				parts = append(parts, nil)
			}
		}
		if parts = slices.Compact(parts); len(parts) == 1 && parts[0] != nil {
			owners[i], shapes[i], parts[0].members = parts[0], known.of(in), append(parts[0].members, int32(i))
			continue
		}
		for _, s := range parts {
			if s != nil {
				s.shared = true
			}
		}
	}
	return strands
}
