package diagram

import (
	"cmp"
	"slices"
)

// The layout is layered, after Sugiyama: boxes stand in columns, and a wire that passes a column
// has a lane in it. It uses whole numbers, so that a diagram is the same on every machine.

const (
	boxWidth    = 124
	boxHeight   = 160
	paramHeight = 38
	columnGap   = 72
	boxGap      = 18
	laneGap     = 8
	margin      = 24

	mostLanes = 50_000 // past this, long wires run straight, behind the boxes
	sweeps    = 12
)

// A slot is a box's place in a column, or a lane there. The wires from one box share their lanes.
type slot struct {
	box            *box // nil for a lane
	column         int
	top, height    int
	before, after  []*slot // what it is wired to, on the left and on the right
	lanes          []*slot // a box's, in the columns after it
	owner          *slot   // a lane's box
	level          int     // where a box's lanes would run straight
	position, pull int     // its index in its column, and where its neighbors would have it
}

func (s *slot) left() int   { return margin + s.column*(boxWidth+columnGap) }
func (s *slot) middle() int { return s.top + s.height/2 }

type layout struct {
	slots         map[*box]*slot
	columns       [][]*slot
	width, height int
}

func newLayout(boxes []*box) *layout {
	l := &layout{slots: map[*box]*slot{}}
	order := l.assignColumns(boxes)
	l.addLanes(order)
	l.untangle()
	l.place()
	return l
}

// assignColumns puts the outputs last, and everything else just before its first reader. It
// returns the slots with each after those that it reads.
func (l *layout) assignColumns(boxes []*box) (order []*slot) {
	var visit func(b *box) *slot
	visit = func(b *box) *slot {
		s := l.slots[b]
		if s == nil {
			s = &slot{box: b, height: boxHeight}
			if l.slots[b] = s; b.role == Param {
				s.height = paramHeight
			}
			for _, w := range b.inputs {
				s.column = max(s.column, visit(w.from).column+1)
			}
			order = append(order, s)
		}
		return s
	}
	last := 0
	for _, outputs := range []bool{true, false} { // from the outputs first, which keeps branches together
		for _, b := range boxes {
			if outputs && b.role == Output {
				last = max(last, visit(b).column)
			} else if !outputs && b.role != Output {
				last = max(last, visit(b).column+1)
			}
		}
	}
	firstReader := map[*box]int{}
	for _, s := range slices.Backward(order) {
		if s.box.role == Output {
			s.column = last
		} else if column, read := firstReader[s.box]; read {
			s.column = column - 1
		}
		for _, w := range s.box.inputs {
			firstReader[w.from] = min(s.column, cmp.Or(firstReader[w.from], s.column))
		}
	}
	l.columns = make([][]*slot, last+1)
	return order
}

func (l *layout) addLanes(order []*slot) {
	join := func(a, b *slot) { a.after, b.before = append(a.after, b), append(b.before, a) }
	budget := mostLanes
	for _, s := range order {
		l.columns[s.column] = append(l.columns[s.column], s)
		for _, w := range s.box.inputs {
			from := l.slots[w.from]
			for ; len(from.lanes) < s.column-from.column-1 && budget > 0; budget-- {
				lane := &slot{owner: from, column: from.column + len(from.lanes) + 1}
				join(from.reach(lane.column), lane)
				from.lanes, l.columns[lane.column] = append(from.lanes, lane), append(l.columns[lane.column], lane)
			}
			join(from.reach(s.column), s)
		}
	}
}

// route returns the lanes that a box's wire takes to a column.
func (s *slot) route(column int) []*slot { return s.lanes[:min(len(s.lanes), column-s.column-1)] }

// reach returns the slot from which a box's wire enters a column.
func (s *slot) reach(column int) *slot {
	if route := s.route(column); len(route) > 0 {
		return route[len(route)-1]
	}
	return s
}

// sweep visits the columns rightwards on even passes and leftwards on odd ones. Behind gives a
// slot's neighbors on the side that has been visited.
func (l *layout) sweep(pass int, visit func(column []*slot, behind func(*slot) []*slot)) {
	for i := range l.columns {
		if pass%2 == 0 {
			visit(l.columns[i], func(s *slot) []*slot { return s.before })
		} else {
			visit(l.columns[len(l.columns)-1-i], func(s *slot) []*slot { return s.after })
		}
	}
}

// untangle sorts each column by the mean position of its neighbors, and keeps the order that has
// the fewest crossings.
func (l *layout) untangle() {
	const fine = 1024
	for _, column := range l.columns {
		number(column)
	}
	var best [][]*slot
	fewest := -1
	for pass := range sweeps {
		l.sweep(pass+1, func(column []*slot, behind func(*slot) []*slot) {
			var wired []*slot // the others keep their places
			for _, s := range column {
				if neighbors := behind(s); len(neighbors) > 0 {
					s.pull, wired = mean(neighbors, func(n *slot) int { return n.position * fine }), append(wired, s)
				}
			}
			slices.SortStableFunc(wired, func(a, b *slot) int { return a.pull - b.pull })
			for i, s := range column {
				if len(behind(s)) > 0 {
					column[i], wired = wired[0], wired[1:]
				}
			}
			number(column)
		})
		if count := l.crossings(); fewest < 0 || count < fewest {
			fewest, best = count, nil
			for _, column := range l.columns {
				best = append(best, slices.Clone(column))
			}
		}
	}
	l.columns = best
	for _, column := range l.columns {
		number(column)
	}
}

func number(column []*slot) {
	for i, s := range column {
		s.position = i
	}
}

func mean(slots []*slot, of func(*slot) int) int {
	sum := 0
	for _, s := range slots {
		sum += of(s)
	}
	return sum / len(slots)
}

// crossings counts the pairs of wires that cross between neighboring columns.
func (l *layout) crossings() (count int) {
	for c := 1; c < len(l.columns); c++ {
		ends := make([]int, len(l.columns[c])+1) // a Fenwick tree of the wires so far, from the bottom up
		for _, s := range l.columns[c-1] {
			next := slices.DeleteFunc(slices.Clone(s.after), func(to *slot) bool { return to.column != c })
			for _, to := range next {
				for i := len(ends) - 2 - to.position; i > 0; i &= i - 1 {
					count += ends[i]
				}
			}
			for _, to := range next {
				for i := len(ends) - 1 - to.position; i < len(ends); i += i & -i {
					ends[i]++
				}
			}
		}
	}
	return count
}

// place moves each box as near to the level of its neighbors as its column's order allows, and
// the lanes of a wire to one level. A slight pull to the middle keeps the diagram low.
func (l *layout) place() {
	for pass := range 3 * sweeps {
		for _, s := range l.slots {
			if len(s.lanes) > 0 {
				s.level = mean(s.lanes, (*slot).middle)
			}
		}
		l.sweep(pass+1, func(column []*slot, _ func(*slot) []*slot) {
			for _, s := range column {
				neighbors := slices.Concat(s.before, s.after)
				if s.owner != nil && pass >= sweeps {
					s.pull = s.owner.level
				} else if s.pull = -s.height / 2; len(neighbors) > 0 {
					s.pull += mean(neighbors, (*slot).middle) * 7 / 8
				}
			}
			stack(column)
		})
	}
	var all []*slot
	for _, column := range l.columns {
		all = append(all, column...)
	}
	shift := margin - slices.MinFunc(all, func(a, b *slot) int { return a.top - b.top }).top
	for _, s := range all {
		s.top += shift
		l.width, l.height = max(l.width, s.left()+boxWidth+margin), max(l.height, s.top+s.height+margin)
	}
}

// stack sets the tops nearest to the pulls that leave no overlap: slots that would collide are
// pooled, and move together.
func stack(column []*slot) {
	type pool struct{ sum, size int }
	var pools []pool
	offsets := make([]int, len(column)) // the tops in a tight stack
	for i, s := range column {
		if i > 0 {
			above, gap := column[i-1], boxGap
			if above.box == nil && s.box == nil {
				gap = laneGap
			}
			offsets[i] = offsets[i-1] + above.height + gap
		}
		p := pool{s.pull - offsets[i], 1}
		for n := len(pools) - 1; n >= 0 && pools[n].sum/pools[n].size > p.sum/p.size; n-- {
			p, pools = pool{p.sum + pools[n].sum, p.size + pools[n].size}, pools[:n]
		}
		pools = append(pools, p)
	}
	i := 0
	for _, p := range pools {
		for range p.size {
			column[i].top = p.sum/p.size + offsets[i]
			i++
		}
	}
}
