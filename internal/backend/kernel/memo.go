package kernel

import (
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

const (
	// maxMemoSteps is the most steps that a memo's key may take from the top of the picture to the
	// bottom. With more, some lane would change in most rows.
	maxMemoSteps = 64
	// minMemoSaving is how many ops a memo must save to pay for its test and its branch.
	minMemoSaving = 24
	// unseenKey is a signalling NaN, which no Floor gives.
	unseenKey = 0x7f80_0001
)

// memo is a part of the texel block that depends only on the column and on a few keys, each the
// Floor of a slowly changing value: the hashing of a turned or warped noise, above all. Its
// results are kept from the row above unless a key has changed in some lane.
type memo struct {
	merged   *memo // the one that it has become part of
	keys     []id  // in order
	members  []id
	firstUse id // the first node that reads a member, and is none itself
	results  int
}

func (m *memo) root() *memo {
	for m != nil && m.merged != nil {
		m = m.merged
	}
	return m
}

// estimateSlopes guesses how much each value changes down the picture, if a Row goes from 0 to 1.
// It follows linear ops alone, so a warp counts as nothing beside the coordinate that it moves.
func (g *graph) estimateSlopes() {
	for i := range g.nodes {
		n := &g.nodes[i]
		x, y := &g.nodes[n.args[0]], &g.nodes[n.args[1]]
		factor := math.Float32frombits(y.imm &^ ir.SignBit)
		switch {
		case n.op == ir.Row:
			n.slope = 1
		case n.op == ir.Add || n.op == ir.Sub:
			n.slope = x.slope + y.slope
		case n.op == ir.Mul && y.op == ir.Const:
			n.slope = x.slope * factor
		case n.op == ir.Div && y.op == ir.Const:
			n.slope = x.slope / factor
		case n.op == ir.Min || n.op == ir.Max || n.op == ir.And || n.op == ir.Xor || n.op == ir.Shift:
			n.slope = max(x.slope, y.slope)
		}
	}
}

// findMemos marks the members of the memos that are worth having, and the last key of each.
func (w *writer) findMemos() {
	var memos []*memo
	for _, value := range slices.Backward(w.marked) {
		n, m := &w.nodes[value], &w.marks[value]
		if n.stage != perTexel || !w.computes(n) || w.joinMemo(value) {
			continue
		}
		w.operands(n, func(arg id) {
			if a := &w.marks[arg]; a.member && !a.kept {
				owner := a.memo.root()
				a.kept, owner.firstUse, owner.results = true, min(owner.firstUse, value), owner.results+1
			}
		})
		if slope := w.nodes[n.args[0]].slope; n.op == ir.Floor && n.loop == 0 && slope > 0 && slope <= maxMemoSteps {
			m.memo = &memo{keys: []id{value}, firstUse: math.MaxInt32}
			memos = append(memos, m.memo)
		}
	}
	for _, m := range memos {
		switch {
		case m.merged != nil:
		case len(m.members)-m.results >= minMemoSaving:
			slices.Sort(m.members)
			w.marks[m.keys[len(m.keys)-1]].opens = true
		default:
			for _, value := range m.members {
				w.marks[value].member, w.marks[value].kept = false, false
			}
		}
	}
}

// joinMemo makes a node a member of its arguments' memos, which become one, if that is possible.
func (w *writer) joinMemo(value id) bool {
	n, m := &w.nodes[value], &w.marks[value]
	if n.loop != 0 || n.op == Loop || n.op == ir.Result || m.stored {
		return false
	}
	parts := make([]*memo, 0, len(n.args))
	for _, arg := range n.args {
		if part := w.marks[arg].memo.root(); part == nil && w.nodes[arg].stage > byColumn {
			return false
		} else if part != nil && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 || len(parts) > 1 && !mergeMemos(parts) {
		return false
	}
	m.memo, m.member = parts[0], true
	m.memo.members = append(m.memo.members, value)
	return true
}

// mergeMemos merges memos into the first, unless they have too many keys, or a result of one is
// needed before the keys of all are known.
func mergeMemos(parts []*memo) bool {
	all := memo{firstUse: math.MaxInt32}
	for _, part := range parts {
		all.keys, all.firstUse = append(all.keys, part.keys...), min(all.firstUse, part.firstUse)
	}
	if slices.Sort(all.keys); len(all.keys) > maxKeys || all.firstUse <= all.keys[len(all.keys)-1] {
		return false
	}
	for _, part := range parts {
		all.members, all.results = append(all.members, part.members...), all.results+part.results
		part.merged = parts[0]
	}
	*parts[0] = all
	return true
}

// writeMemo writes a memo as a loop that runs while the keys differ from those last seen, which is
// once at most.
func (w *writer) writeMemo(m *memo) {
	w.emit(Loop, 0)
	var changed Operand
	seen := make([]Operand, len(m.keys))
	for i, key := range m.keys {
		seen[i] = w.newKept()
		w.kernel.Column = append(w.kernel.Column, Instr{Op: Store, Args: [3]Operand{{Const, unseenKey}, seen[i]}})
		difference := Operand{Temp, w.emit(ir.Xor, 0, w.operand(key), seen[i])}
		if i > 0 {
			difference = Operand{Temp, w.emit(ir.Or, 0, changed, difference)}
		}
		changed = difference
	}
	w.emit(While, 0, changed)
	for i, key := range m.keys {
		w.emit(Store, 0, w.operand(key), seen[i])
	}
	for _, value := range m.members {
		w.compute(value)
	}
	w.emit(End, 0)
	for _, value := range m.members {
		w.marks[value].recalled = true
	}
}
