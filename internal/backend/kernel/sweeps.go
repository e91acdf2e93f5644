package kernel

import (
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
)

const (
	// maxCutValues is the most values that are worth a plane each to cut a long program.
	maxCutValues = 96
	widestTile   = 1024
	cachedFloats = 1 << 17 // planes of this size stay in the processor's second cache
)

// margins returns how far beyond the tile each level must go for the later ones, and how far the
// first of them reads.
func (g *graph) margins() (margins []int, apron int, err error) {
	reach := []int{0}
	for i := range g.nodes {
		if n := &g.nodes[i]; n.op == ir.Shift {
			for int(n.level) >= len(reach) {
				reach = append(reach, 0)
			}
			reach[n.level] = max(reach[n.level], 1, int(max(n.dx, -n.dx, n.dy, -n.dy)))
		}
	}
	margins = make([]int, len(reach))
	for level := len(reach) - 1; level >= 0; level-- {
		margins[level] = apron
		apron += reach[level]
	}
	if apron > limits.SlopeReach {
		return nil, 0, &TooCostlyError{fmt.Sprintf("slopes of slopes reach %d texels away, and the limit is %d", apron, limits.SlopeReach)}
	}
	return margins, apron, nil
}

// cuts returns the nodes, at least size/2 and about size apart, before which few values are alive.
func (g *graph) cuts(size int) (cuts []id) {
	if len(g.nodes) <= size {
		return nil
	}
	change := make([]int32, len(g.nodes)+1)
	used := make([]bool, len(g.nodes))
	for i := len(g.nodes) - 1; i > 0; i-- {
		g.operands(&g.nodes[i], func(arg id) {
			if a := &g.nodes[arg]; !used[arg] && a.loop == 0 && a.ownedBySweep() {
				used[arg] = true
				change[arg+1]++
				change[i+1]--
			}
		})
	}
	var start, best, alive, fewest = 0, 0, int32(0), int32(maxCutValues)
	for i := range len(g.nodes) - size/4 {
		if alive += change[i]; i >= start+size/2 && alive <= fewest {
			best, fewest = i, alive
		}
		if i >= start+size && best > start {
			cuts, start, fewest = append(cuts, id(best)), best, maxCutValues
		}
	}
	return cuts
}

// assignSweeps divides each level into sweeps of about size nodes, and so keeps a long program's
// code and values in the processor's first caches.
func (p *planner) assignSweeps(margins []int, size int) {
	cuts := p.cuts(size)
	current, weight := make([]int32, len(margins)), make([]int, len(margins))
	for i := range p.nodes {
		if len(cuts) > 0 && cuts[0] == id(i) {
			for level := range weight {
				if weight[level] >= size/2 {
					current[level], weight[level] = current[level]+1, 0
				}
			}
			cuts = cuts[1:]
		}
		n := &p.nodes[i]
		n.sweep = current[n.level]
		weight[n.level]++
	}
	first := make([]int32, len(margins))
	for level, margin := range margins {
		first[level] = int32(len(p.Sweeps))
		for range current[level] + 1 {
			p.Sweeps = append(p.Sweeps, Sweep{Margin: margin})
		}
	}
	for i := range p.nodes {
		switch n := &p.nodes[i]; {
		case !n.ownedBySweep():
			n.sweep = 0
		case n.op == ir.Result:
			n.sweep = p.nodes[n.args[1]].sweep
		default:
			n.sweep += first[n.level]
		}
	}
	for i := len(p.nodes) - 1; i > 0; i-- {
		if n := &p.nodes[i]; n.loop != 0 {
			n.sweep = p.nodes[p.loops[n.loop].node].sweep
		}
	}
}

// ownedBySweep reports whether one sweep computes a node for all. Values that change less often
// than every texel are cheap enough to compute in each sweep that needs them.
func (n *node) ownedBySweep() bool { return n.stage == perTexel && !n.inMemory() }

// inMemory reports whether a node is read from memory, and never computed.
func (n *node) inMemory() bool { return n.op >= ir.Const && n.op <= ir.Shift }

// outputSweep returns the sweep that writes a root. One with a margin would write beyond the tile.
func (p *planner) outputSweep(root id) int32 {
	if n := &p.nodes[root]; n.ownedBySweep() && p.Sweeps[n.sweep].Margin == 0 {
		return n.sweep
	}
	return int32(len(p.Sweeps) - 1)
}

// planeValues lists the values that sweeps read from planes, the last sweep to read each, and whether any reads
// it beyond the tile.
func (p *planner) planeValues() (values []id, lastRead []int32, beyond []bool) {
	var seen numbering[id]
	read := func(value id, sweep int32) {
		isBeyond := p.Sweeps[sweep].Margin > 0
		switch n := &p.nodes[value]; {
		case n.op == ir.Shift:
			value, isBeyond = n.args[0], true
		case n.op != ir.Stored && (!n.ownedBySweep() || n.sweep == sweep):
			return
		}
		place := seen.of(value)
		if place == len(lastRead) {
			lastRead, beyond = append(lastRead, 0), append(beyond, false)
		}
		lastRead[place], beyond[place] = max(lastRead[place], sweep), beyond[place] || isBeyond
	}
	for i := range p.nodes {
		if n := &p.nodes[i]; n.ownedBySweep() {
			p.operands(n, func(arg id) { read(arg, n.sweep) })
		}
	}
	for _, root := range p.roots {
		read(root, p.outputSweep(root))
	}
	return seen.list, lastRead, beyond
}

// assignPlanes gives a plane to each value that passes from one sweep to another, and returns the
// values that each sweep writes. A plane is used again after its last reader.
func (p *planner) assignPlanes() (written [][]id) {
	values, lastRead, beyond := p.planeValues()
	born, freed := make([][]int, len(p.Sweeps)), make([][]int, len(p.Sweeps))
	for i, value := range values {
		if n := &p.nodes[value]; n.op == ir.Stored && !beyond[i] {
			number := len(p.roots) + len(p.inPlace)
			p.inPlace[value], p.Stored = number, append(p.Stored, Stored{ir.SourceID(n.imm), number, true})
		} else {
			born[n.sweep] = append(born[n.sweep], i)
		}
	}
	written = make([][]id, len(p.Sweeps))
	var free []int
	for sweep := range p.Sweeps {
		for _, i := range born[sweep] {
			if len(free) == 0 {
				free = append(free, p.Planes)
				p.Planes++
			}
			plane := free[len(free)-1]
			free, freed[lastRead[i]] = free[:len(free)-1], append(freed[lastRead[i]], plane)
			p.planes[values[i]] = plane
			if n := &p.nodes[values[i]]; n.op == ir.Stored {
				p.Stored = append(p.Stored, Stored{ir.SourceID(n.imm), plane, false})
			} else {
				written[sweep] = append(written[sweep], values[i])
			}
		}
		free = append(free, freed[sweep]...)
	}
	return written
}

// chooseTile chooses a tile whose planes stay in the cache.
func (p *planner) chooseTile() {
	for p.TileWidth = widestTile; ; p.TileWidth /= 2 {
		p.PlaneStride = Pitch(p.TileWidth + 2*p.Apron + MaxLanes)
		p.PlaneSize = Pitch(p.PlaneStride * (TileHeight + 2*p.Apron))
		// In a narrow tile the apron costs more than the cache saves, so only memory justifies one.
		room := cachedFloats
		if p.TileWidth <= widestTile/4 && p.Apron > 0 {
			room *= 16
		}
		if p.Planes*p.PlaneSize <= room || p.TileWidth == MaxLanes {
			break
		}
	}
	p.ColumnPitch, p.RowPitch = p.PlaneStride, Pitch(roundUp(TileHeight+2*p.Apron, MaxLanes))
}
