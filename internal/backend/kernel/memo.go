package kernel

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// What a memo costs, in ops.
const (
	memoCost     = 10   // its branch, in every row
	keyCost      = 1.5  // the test of one key
	resultCost   = 0.25 // reading one result from memory
	surpriseCost = 60   // a branch that the processor did not foresee
)

// memo is a part of the texel block that holds still for rows on end: the hashing of a turned or
// warped lattice, above all. Its results are kept from the row above unless one of its keys, which
// are its inputs, has changed in some lane.
type memo struct {
	at, region int32 // where it is written: before an instruction, and inside which loop or If
	rate       float32
	size       int // how many instructions follow just its steps
	members    []int32
	keys       []Operand
	results    int
	waiting    []int32 // Stores of its results that came before it
	written    bool
}

// pays weighs the ops that a memo saves against those that it adds.
func (m *memo) pays() bool {
	runs := min(1, m.rate/(1+float32(m.rate/2))+1.0/TileHeight)
	keys, results := float32(len(m.keys)), float32(m.results)
	always := memoCost + float32(keyCost*keys) + float32(resultCost*results)
	running := float32(len(m.members)) + float32(2*(keys+results))
	return always+float32(runs*running)+float32(surpriseCost*min(runs, 1-runs)) < float32(len(m.members))
}

// memoizer rewrites a texel block with memos.
type memoizer struct {
	copier
	memos    []*memo
	owners   []*memo // for each old instruction, or nil
	isResult []bool  // likewise: something outside its memo reads it
}

// memoize replaces the block being written with one that has the memos that are worth having.
func (w *writer) memoize() {
	n := len(w.block)
	z := &memoizer{copier: newCopier(w), owners: make([]*memo, n), isResult: make([]bool, n)}
	z.group()
	z.absorb()
	if z.choose(); len(z.memos) == 0 {
		return
	}
	w.block = make(Block, 0, n+n/4)
	for i, in := range z.old {
		for ; len(z.memos) > 0 && z.memos[0].at == int32(i); z.memos = z.memos[1:] {
			z.writeMemo(z.memos[0])
		}
		if m := z.owner(in.Args[0]); in.Op == Store && m != nil && !m.written {
			m.waiting = append(m.waiting, int32(i))
		} else if z.owners[i] == nil {
			z.copy(int32(i))
		}
	}
}

func (z *memoizer) owner(o Operand) *memo {
	if o.Space != Temp {
		return nil
	}
	return z.owners[o.Index]
}

// group makes a memo of the instructions that follow the same steps, at the place of the first.
// One whose inputs cannot be had by then starts another.
func (z *memoizer) group() {
	sets := make([]int32, len(z.old))
	for _, value := range z.marked {
		n, at := &z.nodes[value], z.marks[value].at
		if n.stage == perTexel && z.computes(n) && at.Space == Temp && z.old[at.Index].Op == n.op {
			sets[at.Index] = z.motions.follows(value)
		}
	}
	latest, regions := map[[2]int32]*memo{}, []int32{-1}
	var lastEnd int32
	for i, in := range z.old {
		switch in.Op {
		case Loop, If:
			regions = append(regions, int32(i))
		case While:
			regions[len(regions)-1] = int32(i)
		case End, EndIf:
			regions, lastEnd = regions[:len(regions)-1], int32(i)
		}
		if sets[i] == 0 {
			continue
		}
		name := [2]int32{sets[i], regions[len(regions)-1]}
		m := latest[name]
		late := func(arg Operand) bool {
			if source := z.owner(arg); source != nil {
				return source.at > m.at
			}
			return arg.Space == Temp && (arg.Index > m.at || z.old[arg.Index].Op == Var && lastEnd > m.at)
		}
		if m == nil || slices.ContainsFunc(in.Args[:], late) {
			m = &memo{at: int32(i), region: name[1], rate: z.motions.rates[sets[i]]}
			latest[name], z.memos = m, append(z.memos, m)
		}
		z.owners[i] = m
		m.size++
	}
}

// absorb moves an instruction that only one other memo reads into it, as the hash of one axis
// joins that of the cell. A small memo takes nothing from a large one.
func (z *memoizer) absorb() {
	readers, several := make([]*memo, len(z.old)), &memo{region: -2}
	for i, in := range slices.Backward(z.old) {
		if m, reader := z.owners[i], readers[i]; m != nil && reader != nil && reader.region == m.region && 3*reader.size >= m.size {
			z.owners[i] = reader
		}
		for _, arg := range in.Args {
			switch {
			case arg.Space != Temp || in.Op == Store:
			case z.owners[i] != nil && (readers[arg.Index] == nil || readers[arg.Index] == z.owners[i]):
				readers[arg.Index] = z.owners[i]
			default:
				readers[arg.Index] = several
			}
		}
	}
}

// choose finds each memo's keys and results, and drops the memos that do not pay.
func (z *memoizer) choose() {
	for i, in := range z.old {
		m := z.owners[i]
		if m != nil {
			m.members = append(m.members, int32(i))
		}
		for _, arg := range in.Args {
			source := z.owner(arg)
			if source != nil && source == m {
				continue
			}
			if source != nil && !z.isResult[arg.Index] {
				z.isResult[arg.Index] = true
				source.results++
			}
			if m != nil && !z.isFixed(arg) && !slices.Contains(m.keys, arg) {
				m.keys = append(m.keys, arg)
			}
		}
	}
	z.memos = slices.DeleteFunc(z.memos, func(m *memo) bool {
		if m.pays() {
			return false
		}
		for _, i := range m.members {
			z.owners[i] = nil
		}
		return true
	})
}

// writeMemo writes a memo that runs if the keys differ from those last seen, or the column is new.
func (z *memoizer) writeMemo(m *memo) {
	keys, seen := make([]Operand, len(m.keys)), make([]Operand, len(m.keys))
	for i, key := range m.keys {
		keys[i], seen[i] = z.find(key), z.newKept()
	}
	stale := z.newStale()
	changed := stale
	for i, key := range keys {
		changed = z.emit(ir.Or, 0, changed, z.emit(ir.Xor, 0, key, seen[i]))
	}
	z.emit(If, 0, changed)
	z.emit(Store, 0, Operand{Space: Const}, stale)
	for i, key := range keys {
		z.emit(Store, 0, key, seen[i])
	}
	kept := make([]Operand, len(m.members))
	for n, i := range m.members {
		if value := z.copy(i); z.isResult[i] {
			kept[n] = z.newKept()
			z.emit(Store, 0, value, kept[n])
		}
	}
	z.emit(EndIf, 0)
	for n, i := range m.members {
		z.places[i] = kept[n]
	}
	for _, store := range m.waiting {
		z.copy(store)
	}
	m.written = true
}
