package diagram

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// randomBoxes returns an acyclic graph in a shuffled order. Some of its boxes are not used.
func randomBoxes(random *rand.Rand, count int) []*box {
	var boxes []*box
	for i := range count + 3 {
		b := &box{role: Node, name: fmt.Sprint("n", i)}
		wires := random.IntN(4)
		if i < 2 {
			b.role, wires = Param, 0
		} else if i >= count {
			b.role = Output
		}
		for range wires {
			b.connect(boxes[random.IntN(min(i, count))], "")
		}
		boxes = append(boxes, b)
	}
	random.Shuffle(len(boxes), func(i, j int) { boxes[i], boxes[j] = boxes[j], boxes[i] })
	return boxes
}

func TestWiresRunRightwardsAndNothingOverlaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		boxes := randomBoxes(random, 2+random.IntN(40))
		l := newLayout(boxes)
		for _, b := range boxes {
			to := l.slots[b]
			if b.role == Output && to.column != len(l.columns)-1 {
				t.Fatalf("an output is in column %d of %d", to.column, len(l.columns))
			}
			for _, w := range b.inputs {
				from := l.slots[w.from]
				if lanes := len(from.route(to.column)); from.column+lanes+1 != to.column {
					t.Fatalf("a wire from column %d to %d has %d lanes", from.column, to.column, lanes)
				}
			}
		}
		for _, column := range l.columns {
			bottom := 0
			for _, s := range column {
				if s.top < bottom+laneGap || s.top+s.height > l.height || s.left()+boxWidth > l.width {
					t.Fatalf("a slot at %d overlaps one that ends at %d, or leaves the %dx%d sheet", s.top, bottom, l.width, l.height)
				}
				bottom = s.top + s.height
			}
		}
		if got, want := l.crossings(), countEveryPair(l); got != want {
			t.Fatalf("counted %d crossings, want %d", got, want)
		}
	}
}

func countEveryPair(l *layout) (count int) {
	for _, column := range l.columns {
		for i, upper := range column {
			for _, lower := range column[i+1:] {
				for _, a := range upper.after {
					for _, b := range lower.after {
						if a.position > b.position {
							count++
						}
					}
				}
			}
		}
	}
	return count
}

func TestNeedlessCrossingsAreUndone(t *testing.T) {
	a, b, c := &box{role: Node}, &box{role: Node}, &box{role: Node}
	var outputs []*box
	for _, inputs := range [][]*box{{b, a}, {c}, {a}, {b, c}} {
		out := &box{role: Output}
		for _, from := range inputs {
			out.connect(from, "")
		}
		outputs = append(outputs, out)
	}
	if count := countEveryPair(newLayout(append(outputs, a, b, c))); count != 0 {
		t.Errorf("a zigzag is drawn with %d crossings", count)
	}
}

func TestLanesAreBounded(t *testing.T) {
	// Each of many sources feeds both ends of a long chain.
	const length = 400
	first, last := &box{role: Node}, &box{role: Output}
	boxes := []*box{first}
	for range length {
		next := &box{role: Node}
		next.connect(boxes[len(boxes)-1], "")
		boxes = append(boxes, next)
	}
	last.connect(boxes[length], "")
	for range length {
		source := &box{role: Param}
		first.connect(source, "")
		last.connect(source, "")
		boxes = append(boxes, source)
	}
	slots := 0
	for _, column := range newLayout(append(boxes, last)).columns {
		slots += len(column)
	}
	if want := len(boxes) + 1 + mostLanes; slots != want {
		t.Errorf("the layout has %d slots, want %d", slots, want)
	}
}
