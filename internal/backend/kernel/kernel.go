// Package kernel turns a scalar program into kernels: straight lists of instructions, sorted by
// how often they must run. Every back end executes this one form.
package kernel

import "github.com/texgraph/texgraph/internal/backend/ir"

// MaxLanes is the most lanes that a back end works on at once. A kernel may read and write up to
// the next multiple of it beyond a Call's Width.
const MaxLanes = 64

// Kernel computes a rectangle, one vector of columns after another:
//
//	Start
//	for each vector of columns {
//		Column
//		for each row {
//			each of Cells whose flag is set
//			Texel
//		}
//	}
type Kernel struct {
	Start  Block
	Column Block
	Cells  []Cell
	Texel  Block

	Kept        int           // the number of vectors in the space Kept
	Entries     int           // and in the space Entry
	Outputs     int           // the number of planes in the space Output
	PlaneStride int           // floats from one row of the space Plane to the next
	Tables      [][8]uint32   // what a Lookup's Imm names
	Sources     []ir.SourceID // what a Gather's Imm names
}

// Cell is a block that runs only in rows where Flag, in the space Row, is not 0.
type Cell struct {
	Flag  Operand
	Block Block
}

// Block is a list of instructions. Each value is set once, except that Assign changes a Var.
// Blocks pass values on through memory alone. A block reads what it has stored only after a part
// of a loop, or an EndIf.
type Block []Instr

// Instr is one of ir's pure ops, ir.Lookup, ir.Gather, or one of the ops below.
type Instr struct {
	Op   ir.Op
	Args [3]Operand
	Imm  uint32
}

// Ops that only kernels have. A loop reads: Var…, Loop, its condition, While, its body, Assign…, End.
// One whose End has an Imm walks the space Entry, and has no other such loop within it.
const (
	Store     ir.Op = iota + ir.OpCount // write argument 0 to argument 1, in Kept, Plane or Output
	Broadcast                           // a Gather whose index is the same in all lanes
	Var                                 // a value of the next loop, which starts as argument 0
	Loop                                // the start of a round; the first one's cursor is at Imm
	While                               // leave the loop if the argument is 0 in all lanes
	Assign                              // set the Var argument 1 to argument 0, which is no Var of this loop
	End                                 // move the cursor on by Imm, and go back to Loop
	If                                  // go to EndIf if the argument is 0 in all lanes; the values between may then hold anything
	EndIf
)

// HasValue reports whether an instruction gives a value that later ones can name.
func (in Instr) HasValue() bool { return in.Op < Store || in.Op == Broadcast || in.Op == Var }

// Space says where an operand is.
type Space int32

// The spaces, with the meaning of Index for the texel at x, y.
const (
	None   Space = iota
	Temp         // the value of the block's instruction Index
	Const        // the bits Index, in all lanes
	Kept         // vector Index of the back end's own memory
	Entry        // vector Index past the cursor, in more such memory
	Column       // Call.Columns[Index + x]
	Row          // Call.Rows[Index + y], in all lanes
	Plane        // Call.Planes[Index + y*PlaneStride + x]
	Output       // Call.Outputs[Index][y*OutputStride + x], of which each plane is only written or only read
)

// Operand is an instruction's argument.
type Operand struct {
	Space Space
	Index int32
}

// Call is the rectangle that one run of a kernel covers, and its memory.
type Call struct {
	Width, Height         int
	Columns, Rows, Planes []float32
	Outputs               [][]float32
	OutputStride          int
	Sources               [][]float32 // in the order of Kernel.Sources; none is empty
}

// Blocks returns all of a kernel's blocks, in order.
func (k *Kernel) Blocks() []Block {
	blocks := append(make([]Block, 0, len(k.Cells)+3), k.Start, k.Column)
	for _, cell := range k.Cells {
		blocks = append(blocks, cell.Block)
	}
	return append(blocks, k.Texel)
}

// Len returns the number of instructions in all blocks.
func (k *Kernel) Len() (n int) {
	for _, block := range k.Blocks() {
		n += len(block)
	}
	return n
}

// LastUses returns, for each instruction, the last one that needs its value. A value from outside
// a loop that is used inside is needed until that loop's End.
func (b Block) LastUses() []int32 {
	last := make([]int32, len(b))
	ends := b.LoopEnds()
	var open []int32
	for i, in := range b {
		last[i] = int32(i)
		switch in.Op {
		case Loop:
			open = append(open, int32(i))
		case End:
			open = open[:len(open)-1]
		}
		for _, arg := range in.Args {
			if arg.Space != Temp {
				continue
			}
			use := int32(i)
			for depth := len(open) - 1; depth >= 0 && open[depth] > arg.Index; depth-- {
				use = ends[open[depth]]
			}
			last[arg.Index] = max(last[arg.Index], use)
		}
	}
	return last
}

// LoopEnds maps the place of each Loop to that of its End.
func (b Block) LoopEnds() map[int32]int32 {
	ends := map[int32]int32{}
	var open []int32
	for i, in := range b {
		switch in.Op {
		case Loop:
			open = append(open, int32(i))
		case End:
			ends[open[len(open)-1]] = int32(i)
			open = open[:len(open)-1]
		}
	}
	return ends
}
