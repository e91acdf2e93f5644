package kernel

import (
	"cmp"
	"fmt"
	"math"
	"math/bits"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
)

// TileHeight is the most rows that one tile has.
const TileHeight = 64

// sweepSize is about how many nodes a sweep should have.
const sweepSize = 2000

// TooCostlyError reports a program that could not finish in any useful time.
type TooCostlyError struct {
	Reason string
}

func (e *TooCostlyError) Error() string { return "too costly to evaluate: " + e.Reason }

// Plan says how to compute a tile. Its memory reaches Apron texels beyond the tile on every side.
type Plan struct {
	// Rows computes all that depends on the row alone, with rows in place of columns. Its inputs,
	// and its outputs, which are the sweeps' space Row, lie RowPitch floats apart.
	Rows  *Kernel
	Flags []Flag
	// Breaks, if not nil, is the line of the space Row whose changes cost the most: a list is made again for
	// every column in which it changes. A tile should end there, so that neighbouring columns share the list.
	Breaks *int
	Sweeps []Sweep // between them, they write an output for each root

	Columns   []Input  // the sweeps' space Column, ColumnPitch floats apart
	RowInputs []Input  // the space Column of Rows
	Stored    []Stored // to make ready before the first sweep

	TileWidth, Apron               int
	ColumnPitch, RowPitch          int
	Planes, PlaneStride, PlaneSize int
}

// Sweep is a kernel that covers the tile and Margin texels around it.
type Sweep struct {
	Kernel *Kernel
	Margin int
}

// Input is a leaf of the program.
type Input struct {
	Op     ir.Op
	Number int
}

// Stored is a picture that the sweeps read. One that they read beyond the tile is copied to a plane. Any other is
// read where it lies, as a plane of the space Output that follows the roots'.
type Stored struct {
	Source  ir.SourceID
	Plane   int
	InPlace bool
}

// Flag is a line of the space Row, to be set where any of the lines Keys changes.
type Flag struct {
	Line int
	Keys []int
}

// Options change how a program is planned, but never what it computes.
type Options struct {
	Unstaged  bool // run every op for every texel
	SweepSize int  // if not 0, about how many ops a sweep should have
}

// NewPlan plans what roots need.
func NewPlan(b *ir.Builder, roots []ir.Ref, o Options) (*Plan, error) {
	g, err := newGraph(b, roots)
	if err != nil {
		return nil, err
	}
	if cost := g.cost(); cost > limits.TexelSteps {
		return nil, &TooCostlyError{fmt.Sprintf("searches and stamps nested in each other could take %.0e steps a texel, and the limit is %.0e", cost, limits.TexelSteps)}
	}
	if g.assignStages(!o.Unstaged); !o.Unstaged {
		if regrouped := g.skipping(); regrouped != nil {
			g = regrouped
			g.assignStages(true)
		}
		g.motions = g.guessMotions()
	}
	margins, apron, err := g.margins()
	if err != nil {
		return nil, err
	}
	for size := cmp.Or(o.SweepSize, sweepSize); ; size *= 16 {
		p := &planner{Plan: Plan{Apron: apron}, graph: g, planes: map[id]int{}, inPlace: map[id]int{}, flags: map[stage]int{}}
		p.marks, p.needed = make([]mark, len(g.nodes)), make(idSet, len(g.nodes)/64+1)
		if p.plan(margins, size) {
			return new(p.Plan), nil
		}
		if size >= len(g.nodes) {
			return nil, &TooCostlyError{"too many values must be kept while slopes are taken"}
		}
	}
}

// planner holds what a plan's kernels share.
type planner struct {
	Plan
	*graph
	planes  map[id]int
	inPlace map[id]int    // in the space Output
	lines   numbering[id] // of the space Row; a flag has a negative id
	columns numbering[id]
	flags   map[stage]int

	marks    []mark // of the kernel being written
	needed   idSet  // what it needs and has not looked at yet
	marked   []id   // what it has looked at, last first
	block    Block  // the one being written
	longest  int    // of the lists that gave Breaks
	computed int    // nodes in all kernels so far
}

// plan writes the kernels. It gives up if sweeps of that size keep too many values, or compute too
// many of them more than once.
func (p *planner) plan(margins []int, size int) bool {
	p.assignSweeps(margins, size)
	written := p.assignPlanes()
	p.chooseTile()
	if p.Planes > limits.TileBytes/4/p.PlaneSize || len(p.nodes) > math.MaxInt32/4/p.RowPitch {
		return false
	}
	outputs := make([][]int, len(p.Sweeps))
	for i, root := range p.roots {
		sweep := p.outputSweep(root)
		outputs[sweep] = append(outputs[sweep], i)
	}
	for i := range p.Sweeps {
		p.Sweeps[i].Kernel = p.sweepKernel(i, written[i], outputs[i])
		if p.computed > (len(margins)+1)*len(p.nodes) {
			return false
		}
	}
	p.Columns, p.Rows = p.leaves(p.columns.list), p.rowKernel()
	return true
}

// idSet has a bit for each node.
type idSet []uint64

func (s idSet) add(n id) { s[n/64] |= 1 << (n % 64) }

// drain removes and yields the members, last first. Earlier ones may be added meanwhile.
func (s idSet) drain(yield func(id) bool) {
	for word := len(s) - 1; word >= 0; word-- {
		for s[word] != 0 {
			bit := bits.Len64(s[word]) - 1
			if s[word] &^= 1 << bit; !yield(id(64*word + bit)) {
				return
			}
		}
	}
}

// numbering counts things from 0 as they are first seen.
type numbering[T comparable] struct {
	list   []T
	places map[T]int
}

func (n *numbering[T]) of(x T) int {
	place, ok := n.places[x]
	if !ok {
		if n.places == nil {
			n.places = map[T]int{}
		}
		place, n.list = len(n.list), append(n.list, x)
		n.places[x] = place
	}
	return place
}
