package carry

import "math"

const endless = math.MaxInt32

// network is a flow network. Edge e and its reverse, e^1, are added together.
type network struct {
	source, sink int
	last         []int32 // for each vertex, its newest edge, or -1
	edges        []edge
}

type edge struct{ to, room, before int32 }

// newNetwork returns a network of so many vertices, and a source and a sink besides.
func newNetwork(vertices int) *network {
	n := &network{source: vertices, sink: vertices + 1, last: make([]int32, vertices+2), edges: make([]edge, 0, 4*vertices)}
	for i := range n.last {
		n.last[i] = -1
	}
	return n
}

func (n *network) connect(from, to int, room int32) {
	e := int32(len(n.edges))
	n.edges = append(n.edges, edge{int32(to), room, n.last[from]}, edge{int32(from), 0, n.last[to]})
	n.last[from], n.last[to] = e, e+1
}

// minimumCut returns the smallest side of a minimum cut that holds the source, or nil if the cut is larger than most.
// Each search of the network finds a tree of paths, and sends a unit along as many of them as have room.
func (n *network) minimumCut(most int) set {
	seen, blocked, arrival := make(set, len(n.last)), make(set, len(n.last)), make([]int32, len(n.last))
	var queue, exits, path []int32
	for flow := 0; flow <= most; {
		clear(seen)
		clear(blocked)
		seen[n.source], queue, exits = true, append(queue[:0], int32(n.source)), exits[:0]
		for i := 0; i < len(queue); i++ {
			for e := n.last[queue[i]]; e >= 0; e = n.edges[e].before {
				switch to := n.edges[e].to; {
				case n.edges[e].room == 0 || seen[to]:
				case int(to) == n.sink:
					exits = append(exits, e)
				default:
					seen[to], arrival[to], queue = true, e, append(queue, to)
				}
			}
		}
		if len(exits) == 0 {
			return seen
		}
		for _, exit := range exits {
			path = append(path[:0], exit)
			at := n.edges[exit^1].to
			for ; int(at) != n.source && !blocked[at] && n.edges[arrival[at]].room > 0; at = n.edges[arrival[at]^1].to {
				path = append(path, arrival[at])
			}
			open := int(at) == n.source
			for _, e := range path {
				if blocked[n.edges[e^1].to] = !open; open {
					n.edges[e].room--
					n.edges[e^1].room++
				}
			}
			if open {
				flow++
			}
		}
	}
	return nil
}

// sinkSide returns the smallest side of a minimum cut that holds the sink, once minimumCut has found one.
func (n *network) sinkSide() set {
	seen, queue := make(set, len(n.last)), []int32{int32(n.sink)}
	for seen[n.sink] = true; len(queue) > 0; queue = queue[1:] {
		for e := n.last[queue[0]]; e >= 0; e = n.edges[e].before {
			if from := n.edges[e].to; n.edges[e^1].room > 0 && !seen[from] {
				seen[from], queue = true, append(queue, from)
			}
		}
	}
	return seen
}
