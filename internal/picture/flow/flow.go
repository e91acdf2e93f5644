// Package flow runs stages that make pictures from one another, a band of rows at a time, within a budget of
// memory. Each stage says which rows a band reads. From that alone a Plan orders the bands, so that a row is
// made once and shortly before it is read, and gives each band a place that a later one takes over. What
// does not fit in memory is placed in a scratch file.
package flow

import (
	"context"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Plane is one channel of a picture. A stage may touch only the rows that its band makes or has said that it reads.
type Plane struct {
	Width, Height int

	margin int // further texels on every side
	stride int
	rows   int         // in a block
	blocks [][]float32 // one, if it is whole
	whole  bool
	kept   bool // it is read after the run
	given  bool // its memory is the caller's
	maker  *stage
}

// NewPlane returns a plane for a stage to make.
func NewPlane(width, height int) *Plane { return &Plane{Width: width, Height: height} }

// NewPlanes returns several of one size.
func NewPlanes(width, height, count int) []*Plane {
	planes := make([]*Plane, count)
	for i := range planes {
		planes[i] = NewPlane(width, height)
	}
	return planes
}

// PlanesOf returns a picture's channels as planes for stages to read.
func PlanesOf(m *pix.Image) []*Plane {
	planes := NewPlanes(m.Width, m.Height, len(m.Planes))
	for c, p := range planes {
		p.give(m.Planes[c], m.Stride)
	}
	return planes
}

func (p *Plane) give(data []float32, stride int) {
	p.whole, p.given, p.stride, p.rows, p.blocks = true, true, stride, p.Height, [][]float32{data}
}

// Keep makes the plane whole, and has it last until its Plan is closed. Stages of other graphs may then read it.
func (p *Plane) Keep() { p.whole, p.kept = true, true }

// KeepIn is Keep, in the caller's memory.
func (p *Plane) KeepIn(data []float32) {
	p.Keep()
	p.give(data, p.Width)
}

// IsWhole reports whether the plane's rows follow each other, without gaps or a margin, in Floats.
func (p *Plane) IsWhole() bool { return p.whole }

// Floats returns all of a whole plane.
func (p *Plane) Floats() []float32 { return p.blocks[0] }

// Row returns a row, without any margin.
func (p *Plane) Row(y int) []float32 {
	block := int(uint32(y) / uint32(p.rows))
	if y -= block * p.rows; block == 0 {
		y += p.margin
	}
	return p.blocks[block][y*p.stride+p.margin:][:p.Width]
}

// Block is evenly spaced rows of a plane, which start in its margin. Unless the plane is whole, it is what one band
// makes, and its Stride is an odd number of cache lines with room for the widest vectors.
type Block struct {
	Data           []float32
	Stride, Margin int
	Top, Bottom    int // its first row, and the one after its last
}

// Block returns the block that holds a row, which may lie in the margin.
func (p *Plane) Block(y int) Block {
	i := p.blockOf(y)
	top, bottom := p.span(i)
	return Block{p.blocks[i], p.stride, p.margin, top, bottom}
}

func (p *Plane) blockOf(y int) int { return min(max(y, 0), p.Height-1) / p.rows }

func (p *Plane) span(block int) (top, bottom int) {
	if top, bottom = block*p.rows, (block+1)*p.rows; top == 0 {
		top = -p.margin
	}
	if bottom >= p.Height {
		bottom = p.Height + p.margin
	}
	return top, bottom
}

// Band is the rows from Top up to Bottom, in one of a stage's layers.
type Band struct{ Layer, Top, Bottom int }

// Need takes rows that a band reads: from top up to bottom. Beyond the plane they wrap, or else they are its outer rows.
type Need func(p *Plane, top, bottom int, wraps bool)

// Work makes a band of each of a stage's planes.
type Work func(ctx context.Context, band Band) error

// Stage is work that can be done in bands, in any order.
type Stage struct {
	Height int
	Layers int // if more than 1, it makes no plane, and all its bands run so many times
	Grain  int // if not 0, every band but the last has a multiple of so many rows
	Margin int // the texels that its planes have on every side, unless they are whole

	Makes []*Plane // a stage that makes none is run for its own sake, from the top down
	Whole []*Plane // what any band may read anywhere
	Reads func(band Band, need Need)

	Start   func() Work          // called once by each thread that takes part
	Tables  int64                // the bytes that it holds at all times
	Scratch func(rows int) int64 // if not nil, the bytes that such a thread takes, for bands of so many rows
}

// WholeStage is work on whole pictures. No other runs beside it.
type WholeStage struct {
	Makes, Reads []*Plane
	Scratch      int64 // about the most bytes that it takes from the pool, beside its results
	Heap         int64 // and otherwise, for each thread
	// Run returns a result for each of Makes, which it has taken from the pool or from elsewhere.
	Run func(ctx context.Context, pool *memory.Pool, threads int) ([][]float32, error)
}

type stage struct {
	Stage
	whole *WholeStage // nil for one that runs in bands
	graph *Graph
	place int

	rows, bands int // in a band, and in a layer
}

// Graph is stages, each of which reads only what earlier ones make.
type Graph struct {
	height, grain int
	stages        []*stage
}

// New returns an empty graph. A band of a stage of the given height has a multiple of grain rows, unless memory is short.
func New(height, grain int) *Graph { return &Graph{height: height, grain: grain} }

// Add adds a stage.
func (g *Graph) Add(s Stage) { g.add(&stage{Stage: s}) }

// AddWhole adds a stage whose planes are all whole.
func (g *Graph) AddWhole(s WholeStage) {
	for _, p := range s.Makes {
		p.whole = true
	}
	g.add(&stage{Stage: Stage{Height: 1, Makes: s.Makes, Whole: s.Reads}, whole: &s})
}

func (g *Graph) add(s *stage) {
	s.graph, s.place = g, len(g.stages)
	for _, p := range s.Makes {
		p.maker = s
	}
	for _, p := range s.Whole {
		p.whole = true
	}
	g.stages = append(g.stages, s)
}

// LargestWhole returns the most texels in a whole plane of several rows.
func (g *Graph) LargestWhole() (texels int64) {
	for _, s := range g.stages {
		for _, p := range s.Makes {
			if p.whole && p.Height > 1 {
				texels = max(texels, int64(p.Width)*int64(p.Height))
			}
		}
	}
	return texels
}

// makes reports whether a plane is made by one of the graph's stages, and is not there from the start.
func (g *Graph) makes(p *Plane) bool { return p.maker != nil && p.maker.graph == g }

// cut divides the stages into bands, and their planes into blocks.
func (g *Graph) cut(rows int) {
	for _, s := range g.stages {
		s.rows = roundUp(min(max(rows*s.Height/g.height, 1), rows), max(s.Grain, 1))
		s.bands = (s.Height + s.rows - 1) / s.rows
		for _, p := range s.Makes {
			switch {
			case p.given:
			case p.whole:
				p.stride, p.rows, p.blocks = p.Width, p.Height, make([][]float32, 1)
			default:
				p.margin, p.stride = s.Margin, pix.StrideFor(p.Width, s.Margin)
				p.rows, p.blocks = s.rows, make([][]float32, s.bands)
			}
		}
	}
}

func (s *stage) tasks() int { return s.bands * max(s.Layers, 1) }

func (s *stage) band(i int) Band {
	top := i % s.bands * s.rows
	return Band{i / s.bands, top, min(top+s.rows, s.Height)}
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
