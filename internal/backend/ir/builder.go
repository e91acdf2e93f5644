package ir

import (
	"maps"
	"math"
	"slices"
)

// Ref names a node of a Builder. The zero Ref is no node.
type Ref int32

// Constants that every Builder starts with. Zero is also the integer 0 and the mask false.
const (
	Zero Ref = iota + 1
	One
	True
)

// Node is one op and its arguments, of which the unused ones are 0.
type Node struct {
	Op      Op
	Uniform bool   // the same in every lane: it depends on constants and loop indices alone
	Loop    LoopID // the innermost loop whose state it depends on
	Args    [3]Ref
	Imm     uint32
}

// Offset returns how many texels right and down a Shift looks.
func (n Node) Offset() (dx, dy int) { return int(int16(n.Imm)), int(int16(n.Imm >> 16)) }

// Builder makes a program. It shares equal nodes and folds constants. It takes x + 0 and x * 1
// as x, and x * 0 as 0, whatever x is. Reading is safe from many goroutines once building ends.
type Builder struct {
	nodes   []Node
	shared  sharing
	loops   []*Loop
	tables  [][8]uint32
	sources []Source

	tableIDs map[[8]uint32]uint32
	dataIDs  map[dataKey]SourceID
	onGrid   map[Ref]Ref // see SameOnGrid
	frozen   bool

	anchor  Ref // see Beside
	anchors map[Ref]Ref
}

// NewBuilder returns an empty program.
func NewBuilder() *Builder {
	b := &Builder{nodes: make([]Node, 1, 1024), loops: []*Loop{nil}}
	b.shared = sharing{firstUser: make([]Ref, 1, 1024), others: make([]Ref, 1024)}
	b.tableIDs, b.dataIDs = map[[8]uint32]uint32{}, map[dataKey]SourceID{}
	b.anchors, b.onGrid = map[Ref]Ref{}, map[Ref]Ref{}
	b.Float(0)
	b.Float(1)
	b.Int(TrueBits)
	return b
}

// Freeze ends building. Making a new node afterwards is a mistake in the caller, and panics.
func (b *Builder) Freeze() {
	if !b.frozen { // others may be reading one that is frozen already
		b.frozen = true
	}
}

// Fork returns a copy that can be added to, in which every Ref means the same.
func (b *Builder) Fork() *Builder {
	fork := &Builder{
		nodes: slices.Clone(b.nodes), loops: slices.Clone(b.loops), tables: slices.Clone(b.tables), sources: slices.Clone(b.sources),
		shared:   sharing{slices.Clone(b.shared.firstUser), slices.Clone(b.shared.others), b.shared.used},
		tableIDs: maps.Clone(b.tableIDs), dataIDs: maps.Clone(b.dataIDs), anchors: maps.Clone(b.anchors), onGrid: maps.Clone(b.onGrid),
	}
	for id, l := range b.loops[1:] {
		copied := *l
		copied.b, copied.Vars = fork, slices.Clone(l.Vars)
		fork.loops[id+1] = &copied
	}
	return fork
}

// Len is one more than the last Ref.
func (b *Builder) Len() int { return len(b.nodes) }

// Node returns what r stands for.
func (b *Builder) Node(r Ref) Node { return b.nodes[r] }

// Float returns a constant.
func (b *Builder) Float(x float32) Ref { return b.Int(floatBits(x)) }

// Int returns a constant with the given bits.
func (b *Builder) Int(bits uint32) Ref { return b.intern(Node{Op: Const, Uniform: true, Imm: bits}) }

// Constant returns r's value as a float, if it is known.
func (b *Builder) Constant(r Ref) (float32, bool) {
	n := &b.nodes[r]
	return math.Float32frombits(n.Imm), n.Op == Const
}

// Leaf returns an input: op is Column, Row or Input.
func (b *Builder) Leaf(op Op, number int) Ref { return b.intern(Node{Op: op, Imm: uint32(number)}) }

// Lookup returns entry (index mod 8) of a table, for an integer index. It is far cheaper than Gather.
func (b *Builder) Lookup(table [8]float32, index Ref) Ref {
	var bits [8]uint32
	for i, x := range table {
		bits[i] = floatBits(x)
	}
	id, ok := b.tableIDs[bits]
	if !ok {
		id, b.tables = uint32(len(b.tables)), append(b.tables, bits)
		b.tableIDs[bits] = id
	}
	return b.Make(Lookup, id, index, 0, 0)
}

// Table returns the entries of a Lookup's table.
func (b *Builder) Table(id uint32) [8]uint32 { return b.tables[id] }

// Make returns the node for an op with arguments, folded where that is possible.
func (b *Builder) Make(op Op, imm uint32, x, y, z Ref) Ref {
	if op.Commutes() && b.nodes[x].Op == Const {
		x, y = y, x
	}
	n := Node{Op: op, Uniform: true, Args: [3]Ref{x, y, z}, Imm: imm}
	constant := true
	for _, arg := range n.Args {
		if arg != 0 {
			a := &b.nodes[arg]
			constant = constant && a.Op == Const
			n.Uniform = n.Uniform && a.Uniform
			n.Loop = max(n.Loop, a.Loop)
		}
	}
	var folded Ref
	switch {
	case constant:
		folded = b.evaluate(n)
	case op == Shift && n.Loop != 0: // a loop's state has no neighbours
		folded = b.NewNeighbor(n.Offset()).Rewrite(x)
	default:
		folded = b.simplify(op, x, y, z)
	}
	if folded != 0 {
		return folded
	}
	return b.intern(n)
}

// evaluate folds a node whose arguments are constant, or returns 0.
func (b *Builder) evaluate(n Node) Ref {
	x := b.nodes[n.Args[0]].Imm
	switch n.Op {
	case Shift:
		return n.Args[0]
	case Lookup:
		return b.Int(b.tables[n.Imm][x%8])
	case Gather:
		data, err := b.sources[n.Imm].Constant()
		if data == nil || err != nil { // running the program reports it
			return 0
		}
		return b.Int(math.Float32bits(data[min(x, uint32(len(data)-1))]))
	}
	return b.Int(Apply(n.Op, x, b.nodes[n.Args[1]].Imm, b.nodes[n.Args[2]].Imm, n.Imm))
}

// simplify applies identities, or returns 0. A commuting op's constant is y.
func (b *Builder) simplify(op Op, x, y, z Ref) Ref {
	switch op {
	case Add, Sub, IAdd, ISub, Xor:
		if y == Zero {
			return x
		}
	case Mul:
		if y == One {
			return x
		}
		if y == Zero {
			return Zero
		}
	case Div:
		// Dividing by a power of two is multiplying, exactly.
		if c, ok := b.Constant(y); ok && b.nodes[y].Imm<<9 == 0 && c > 1e-30 && c < 1e30 {
			return b.Mul(x, b.Float(1/c))
		}
	case Min, Max:
		if x == y {
			return x
		}
	case Floor:
		if inner := b.nodes[x].Op; inner == Floor || inner == ToFloat {
			return x
		}
	case And:
		if y == True || x == y {
			return x
		}
		if y == Zero {
			return Zero
		}
	case Or:
		if y == Zero || x == y {
			return x
		}
		if y == True {
			return True
		}
	case Select:
		if x == True || y == z {
			return y
		}
		if x == Zero {
			return z
		}
	}
	return 0
}
