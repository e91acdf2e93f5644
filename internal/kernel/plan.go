package kernel

import (
	"fmt"
	"math"

	"github.com/texgraph/texgraph/internal/ir"
	"github.com/texgraph/texgraph/internal/limits"
)

// TileHeight is the most rows that one tile has.
const TileHeight = 64

const (
	widestTile   = 1024
	cachedFloats = 1 << 17 // planes of this size stay in the processor's second cache
)

// TooCostlyError reports a program that could not finish in any useful time.
type TooCostlyError struct {
	Reason string
}

func (e *TooCostlyError) Error() string { return "too costly to evaluate: " + e.Reason }

// Plan says how to compute a tile. Its memory reaches Apron texels beyond the tile on every side.
type Plan struct {
	// Rows computes all that depends on the row alone, with rows in place of columns. Its inputs,
	// and its outputs, which are the passes' space Row, lie RowPitch floats apart.
	Rows   *Kernel
	Flags  []Flag
	Passes []Pass // the last has an output for each root

	Columns   []Input  // the passes' space Column, ColumnPitch floats apart
	RowInputs []Input  // the space Column of Rows
	Stored    []Stored // planes to fill before the first pass

	TileWidth, Apron               int
	ColumnPitch, RowPitch          int
	Planes, PlaneStride, PlaneSize int
}

// Pass is a kernel that covers the tile and Margin texels around it.
type Pass struct {
	Kernel *Kernel
	Margin int
}

// Input is a leaf of the program.
type Input struct {
	Op     ir.Op
	Number int
}

// Stored is a picture that the passes read from a plane.
type Stored struct {
	Source ir.SourceID
	Plane  int
}

// Flag is a line of the space Row, to be set where any of the lines Keys changes.
type Flag struct {
	Line int
	Keys []int
}

// NewPlan plans what roots need. Without staging, every op runs for every texel.
func NewPlan(b *ir.Builder, roots []ir.Ref, staged bool) (*Plan, error) {
	g, err := newGraph(b, roots)
	if err != nil {
		return nil, err
	}
	if cost := g.cost(); cost > limits.TexelSteps {
		return nil, &TooCostlyError{fmt.Sprintf("searches and stamps nested in each other could take %.0e steps a texel, and the limit is %.0e", cost, limits.TexelSteps)}
	}
	g.assignStages(staged)
	p := newPlanner(g)
	margins, err := p.margins()
	if err != nil {
		return nil, err
	}
	if err := p.layOut(len(margins) - 1); err != nil {
		return nil, err
	}
	p.Passes = make([]Pass, len(margins))
	for level := len(margins) - 1; level >= 0; level-- {
		p.Passes[level] = Pass{p.pass(int32(level), margins[level], level == len(margins)-1), margins[level]}
	}
	p.Rows = p.rowKernel()
	return &p.Plan, nil
}

// planner holds what a plan's kernels share.
type planner struct {
	Plan
	*graph
	planes  numbering[id]
	lines   numbering[id] // of the space Row; a flag has a negative id
	columns numbering[id]
	flags   map[stage]int
	marks   []mark // of the kernel being written
}

func newPlanner(g *graph) *planner {
	return &planner{graph: g, flags: map[stage]int{}, marks: make([]mark, len(g.nodes))}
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

// margins returns how far beyond the tile each pass must go for the later ones, and sets Apron.
func (p *planner) margins() ([]int, error) {
	reach := []int{0}
	for i := range p.nodes {
		if n := &p.nodes[i]; n.op == ir.Shift {
			for int(n.level) >= len(reach) {
				reach = append(reach, 0)
			}
			reach[n.level] = max(reach[n.level], 1, int(max(n.dx, -n.dx, n.dy, -n.dy)))
		}
	}
	margins := make([]int, len(reach))
	for level := len(reach) - 1; level >= 0; level-- {
		margins[level] = p.Apron
		p.Apron += reach[level]
	}
	if p.Apron > limits.SlopeReach {
		return nil, &TooCostlyError{fmt.Sprintf("slopes of slopes reach %d texels away, and the limit is %d", p.Apron, limits.SlopeReach)}
	}
	return margins, nil
}

// layOut numbers the planes, and chooses a tile whose planes stay in the cache.
func (p *planner) layOut(lastLevel int) error {
	for i := range p.nodes {
		switch n := &p.nodes[i]; n.op {
		case ir.Stored:
			p.Stored = append(p.Stored, Stored{ir.SourceID(n.imm), p.planes.of(id(i))})
		case ir.Shift:
			p.planes.of(n.args[0])
		default:
			if n.level > 0 {
				p.operands(n, func(arg id) { p.planeIfEarlier(arg, n.level) })
			}
		}
	}
	for _, root := range p.roots {
		p.planeIfEarlier(root, int32(lastLevel))
	}
	p.Planes = len(p.planes.list)
	for p.TileWidth = widestTile; ; p.TileWidth /= 2 {
		p.PlaneStride = Pitch(p.TileWidth + 2*p.Apron + MaxLanes)
		p.PlaneSize = Pitch(p.PlaneStride * (TileHeight + 2*p.Apron))
		// In a narrow tile the apron costs more than the cache saves, so only memory justifies one.
		room := cachedFloats
		if p.TileWidth <= widestTile/4 {
			room *= 16
		}
		if p.Planes*p.PlaneSize <= room || p.TileWidth == MaxLanes {
			break
		}
	}
	p.ColumnPitch, p.RowPitch = p.PlaneStride, Pitch(roundUp(TileHeight+2*p.Apron, MaxLanes))
	if p.Planes*p.PlaneSize > limits.TileBytes/4 || len(p.nodes) > math.MaxInt32/4/p.RowPitch {
		return &TooCostlyError{"too many values must be kept while slopes are taken"}
	}
	return nil
}

func (p *planner) planeIfEarlier(value id, level int32) {
	if n := &p.nodes[value]; n.stage == perTexel && n.level < level && !n.inMemory() {
		p.planes.of(value)
	}
}

// inMemory reports whether a node is read from memory, and never computed.
func (n *node) inMemory() bool { return n.op >= ir.Const && n.op <= ir.Shift }
