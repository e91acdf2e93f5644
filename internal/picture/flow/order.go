package flow

import "slices"

// task is one band of one stage.
type task struct {
	stage   *stage
	band    int
	after   []int // the tasks that make the rows that it reads
	touches []*piece
	floor   int // it also waits for all the tasks before this one
}

// piece is a block, or a whole plane, and the tasks from its first writer to its last reader.
type piece struct {
	plane       *Plane
	block       int
	first, last int
	bytes       int64
	spilled     bool
	offset      int64
}

// order is a graph's tasks, each after those that it reads, and the pieces that they touch.
type order struct {
	graph  *Graph
	tasks  []task
	pieces []*piece // as they are first written
	window int      // a task does not start so far, or further, ahead of one that is not finished

	fence    int     // the floor of the next task, at least
	placed   [][]int // by stage and band: one more than the task's place, or 0
	complete []bool  // by stage: all its tasks are before the fence
	pieceOf  map[*Plane][]*piece
}

// newOrder orders the tasks on demand: each just before the first that reads it. That holds a few bands of
// every stage at once, so a long chain takes less memory if it is run stage by stage.
func newOrder(g *Graph, threads int, byStage bool) *order {
	o := &order{graph: g, window: 1, complete: make([]bool, len(g.stages)), pieceOf: map[*Plane][]*piece{}}
	if threads > 1 {
		o.window = 2 * threads * min(len(g.stages), 16)
	}
	var ends []*stage
	rounds := 0
	for _, s := range g.stages {
		o.placed = append(o.placed, make([]int, s.tasks()))
		if len(s.Makes) == 0 || slices.ContainsFunc(s.Makes, func(p *Plane) bool { return p.kept }) {
			ends, rounds = append(ends, s), max(rounds, s.tasks())
		}
	}
	for i := 0; byStage && i < len(g.stages); i++ {
		o.finish(g.stages[i])
	}
	for round := range rounds {
		for _, s := range ends {
			o.demand(s, round*s.tasks()/rounds)
		}
	}
	for _, p := range o.pieces {
		if p.plane.kept {
			p.last = len(o.tasks)
		}
	}
	return o
}

// finish orders all of a stage, so that no later task starts until it has ended.
func (o *order) finish(s *stage) {
	if !o.complete[s.place] {
		for band := range s.tasks() {
			o.demand(s, band)
		}
		o.complete[s.place], o.fence = true, len(o.tasks)
	}
}

// demand returns the place of a task, which it orders if need be.
func (o *order) demand(s *stage, band int) int {
	if place := o.placed[s.place][band]; place > 0 {
		return place - 1
	}
	t := task{stage: s, band: band}
	for _, p := range s.Whole {
		if o.graph.makes(p) {
			o.finish(p.maker)
			t.touches = append(t.touches, o.pieceOf[p][0])
		}
	}
	if s.Reads != nil {
		s.Reads(s.band(band), func(p *Plane, top, bottom int, wraps bool) {
			if !o.graph.makes(p) {
				return
			}
			for _, part := range rowsWithin(top, bottom, p.Height, wraps) {
				for y := part[0]; y < part[1]; {
					made := p.maker.bandOf(y)
					t.after = append(t.after, o.demand(p.maker, made))
					t.touches = append(t.touches, o.pieceOf[p][p.blockOf(y)])
					if y = p.maker.band(made).Bottom; p.maker.whole != nil {
						break
					}
				}
			}
		})
	}
	place := len(o.tasks)
	if t.floor = max(o.fence, place+1-o.window); s.whole != nil {
		t.floor, o.fence = place, place+1
	}
	for _, p := range s.Makes {
		t.touches = append(t.touches, o.written(p, s.band(band).Top, place))
	}
	for _, p := range t.touches {
		p.last = place
	}
	slices.Sort(t.after)
	t.after = slices.Compact(t.after)
	o.tasks, o.placed[s.place][band] = append(o.tasks, t), place+1
	return place
}

func (s *stage) bandOf(y int) int { return min(y/s.rows, s.bands-1) }

// written returns the piece that holds a row, which a task writes.
func (o *order) written(p *Plane, y, place int) *piece {
	const line = 16 // floats
	if o.pieceOf[p] == nil {
		o.pieceOf[p] = make([]*piece, len(p.blocks))
	}
	block := p.blockOf(y)
	if o.pieceOf[p][block] == nil {
		// An odd number of lines keeps the same texel of several planes in different sets of the cache.
		fresh := &piece{plane: p, block: block, first: place, bytes: 4 * int64(roundUp(p.floatsIn(block), line)|line)}
		if o.pieceOf[p][block] = fresh; !p.given {
			o.pieces = append(o.pieces, fresh)
		}
	}
	return o.pieceOf[p][block]
}

func (p *Plane) floatsIn(block int) int {
	top, bottom := p.span(block)
	return (bottom - top) * p.stride
}

// rowsWithin returns the one or two runs of a plane's rows that show from top up to bottom.
func rowsWithin(top, bottom, height int, wraps bool) [2][2]int {
	switch {
	case top >= bottom:
		return [2][2]int{}
	case !wraps:
		return [2][2]int{{min(max(top, 0), height-1), min(max(bottom, 1), height)}}
	}
	first := (top%height + height) % height
	end := first + min(bottom-top, height)
	return [2][2]int{{first, min(end, height)}, {0, end - height}}
}

// heap returns the most bytes that the stages and their threads take for themselves at one time.
func (o *order) heap(threads int) (most int64) {
	changes := make([]int64, len(o.tasks)+1)
	for i, s := range o.graph.stages {
		changes[0] += s.Tables
		var bytes int64
		if s.whole != nil {
			bytes = s.whole.Heap * int64(threads)
		} else if s.Scratch != nil {
			bytes = s.Scratch(min(s.rows, s.Height)) * int64(min(threads, s.tasks()))
		}
		places := slices.DeleteFunc(slices.Clone(o.placed[i]), func(place int) bool { return place == 0 })
		if len(places) > 0 {
			changes[o.tasks[slices.Min(places)-1].floor] += bytes
			changes[slices.Max(places)] -= bytes
		}
	}
	var bytes int64
	for _, change := range changes {
		bytes += change
		most = max(most, bytes)
	}
	return most
}
