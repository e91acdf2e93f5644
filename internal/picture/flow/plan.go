package flow

import (
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/memory"
)

const (
	// The rows of a band. Lower ones take less memory and stay in nearer caches, but share less work between rows.
	usualRows = 16 // at least, unless memory is short
	leastRows = 4

	// How much of a scratch file is in memory at one time.
	leastResident = 32 << 20
	usualResident = 256 << 20 // at most, unless the bands in work take more
)

// Options say what a Plan may use. None changes what the stages make.
type Options struct {
	Threads int   // at most
	Bytes   int64 // of memory
	ByStage bool  // finish each stage before the next, for tests
	// Tight, for tests, makes the lowest bands and puts all that can go there in a scratch file. On one thread it also
	// hides from each band the blocks that it has not said that it reads.
	Tight bool
}

// Plan is a graph's bands in order, each with its place. It is for one run at a time.
type Plan struct {
	*order
	threads int
	hides   bool

	held, spilled int64 // the bytes of the pieces in memory, and in the scratch file
	heap          int64 // that the threads take for themselves
	wanted        int64 // the most that a WholeStage takes from its pool
	quota         int64 // and how much of that may be in memory
	resident      int64 // of scratch files

	regions  [2]*memory.Region
	withdraw func()
}

// Plan plans the graph, to which nothing is added afterwards. Where memory is short it makes bands lower, and then uses
// fewer threads, until the bands in work leave half of it to those that wait. Its only error is a *memory.ShortError.
func (g *Graph) Plan(o Options) (*Plan, error) {
	threads := min(max(o.Threads, 1), limits.Jobs)
	rows := roundUp(usualRows, g.grain)
	if o.Tight {
		rows = leastRows
	}
	for {
		g.cut(rows)
		isLeast, inWork := rows <= leastRows && threads == 1, g.inWork(threads)
		if isLeast || inWork <= o.Bytes {
			if p := g.plan(threads, o.ByStage); isLeast || p.Bytes() <= o.Bytes || p.heap+inWork <= (o.Bytes-leastResident)/2 {
				return p, p.fit(o)
			}
		}
		if rows > usualRows || threads == 1 {
			rows /= 2
		} else {
			threads = threads * 3 / 4
		}
	}
}

func (g *Graph) plan(threads int, byStage bool) *Plan {
	measure := func(byStage bool) *Plan {
		p := &Plan{order: newOrder(g, threads, byStage), threads: threads}
		p.held, p.heap = p.place(false), p.order.heap(threads)
		for _, t := range p.tasks {
			if t.stage.whole != nil {
				p.wanted = max(p.wanted, t.stage.whole.Scratch)
			}
		}
		p.quota = p.wanted
		return p
	}
	p := measure(byStage)
	if !byStage && len(g.stages) > 1 {
		if other := measure(true); other.Bytes() < p.Bytes() {
			return other
		}
	}
	return p
}

// inWork estimates the bytes of the bands that are being made or read.
func (g *Graph) inWork(threads int) (most int64) {
	for _, s := range g.stages {
		if len(s.Makes) > 0 && s.whole == nil {
			most = max(most, 4*int64(s.Makes[0].Width)*int64(s.rows)*int64(len(s.Makes)*min(3*threads, s.bands)))
		}
	}
	return most
}

// fit spills what passes the budget.
func (p *Plan) fit(o Options) error {
	if o.Tight {
		p.hides = p.threads == 1
		p.spill(0)
		p.held, p.spilled, p.quota, p.resident = 0, p.place(true), 0, leastResident
		return nil
	}
	if p.Bytes() <= o.Bytes {
		return nil
	}
	left := o.Bytes - p.heap
	if left < leastResident {
		return &memory.ShortError{Least: p.heap + min(leastResident, p.held+p.wanted)}
	}
	p.resident = min(max(min(left/5, usualResident), leastResident+p.graph.inWork(p.threads)), left)
	left -= p.resident
	p.spill(left - min(p.wanted, left/8))
	p.held, p.spilled = p.place(false), p.place(true)
	p.quota = min(p.wanted, left-p.held)
	p.resident += min(left-p.held-p.quota, p.spilled) // what was too little for one more piece
	return nil
}

// Bytes returns the most memory that the plan holds.
func (p *Plan) Bytes() int64 { return p.held + p.heap + p.quota + p.resident }

// ScratchBytes returns about the most that it puts in scratch files.
func (p *Plan) ScratchBytes() int64 { return p.spilled + p.wanted - p.quota }

// AddressBytes returns about the most address space that it takes.
func (p *Plan) AddressBytes() int64 { return p.held + p.heap + p.spilled + p.wanted }

// Open takes the plan's memory and reserves its scratch file, unless it is open.
func (p *Plan) Open() (err error) {
	if p.withdraw != nil {
		return nil
	}
	if p.withdraw = memory.Allow(p.resident); p.spilled > 0 {
		p.regions[1], err = memory.Spill(p.spilled)
	}
	if err == nil {
		p.regions[0], err = memory.Take(p.held)
	}
	if err != nil {
		p.Close()
		return err
	}
	for _, piece := range p.pieces {
		p.show(piece, !p.hides)
	}
	return nil
}

// show gives a piece's plane its memory, or takes it away from a block.
func (p *Plan) show(piece *piece, shown bool) {
	region := p.regions[0]
	if piece.spilled {
		region = p.regions[1]
	}
	switch plane := piece.plane; {
	case plane.given:
	case shown || plane.whole:
		plane.blocks[piece.block] = memory.Slice[float32](region, piece.offset, plane.floatsIn(piece.block))
	default:
		plane.blocks[piece.block] = nil
	}
}

// Close gives back what Open took. The plan may be opened again.
func (p *Plan) Close() {
	for _, piece := range p.pieces {
		piece.plane.blocks[piece.block] = nil
	}
	for i, region := range p.regions {
		region.Free()
		p.regions[i] = nil
	}
	if p.withdraw != nil {
		p.withdraw()
		p.withdraw = nil
	}
}
