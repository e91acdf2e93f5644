package carry

import (
	"math/rand/v2"
	"testing"
)

func TestBothCutsAreAsSmallAsTheSmallestOfAll(t *testing.T) {
	const vertices = 7
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := newNetwork(vertices)
		var edges [][3]int
		for range 18 {
			from, to := random.IntN(vertices+1), random.IntN(vertices+1) // the last is the source, or the sink
			if to == vertices {
				to = n.sink
			}
			edges = append(edges, [3]int{from, to, 1 + random.IntN(5)})
			n.connect(from, to, int32(edges[len(edges)-1][2]))
		}
		size := func(near func(vertex int) bool) (sum int) {
			for _, e := range edges {
				if near(e[0]) && !near(e[1]) {
					sum += e[2]
				}
			}
			return sum
		}
		least := endless
		for subset := range 1 << vertices {
			least = min(least, size(func(v int) bool { return v == n.source || subset>>v&1 == 1 }))
		}
		near := n.minimumCut(100)
		far := n.sinkSide()
		if first, second := size(func(v int) bool { return near[v] }), size(func(v int) bool { return !far[v] }); first != least || second != least {
			t.Fatalf("%v has cuts of %d and %d, and the smallest is %d", edges, first, second, least)
		}
	}
}
