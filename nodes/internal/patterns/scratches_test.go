package patterns_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// At this length a tiling layer holds 9 scratches, so the counts are 64 whole layers, and 65.
func TestScratchesInALoopAreThoseWrittenOut(t *testing.T) {
	for _, use := range []string{"n.depth", "n.depth.at(uv * 2 + 0.3)", "copies", "stored", "bumps.x"} {
		const graph = `tile: true
nodes:
  cells: {type: worley, dims: 2}
  n: {type: scratches, count: %d, width: 0.01, angle: 90 * cells.id, tile: true}
  copies: {type: scatter, scale: 2, stamp: n.depth, mask: 1}
  stored: {type: buffer, input: n.depth}
  bumps: {type: bump_to_normal, height: n.depth}
outputs: {out: %s}`
		few, more := rendertest.Image(t, fmt.Sprintf(graph, 576, use), 64), rendertest.Image(t, fmt.Sprintf(graph, 585, use), 64)
		changed := 0
		for i, x := range few.Planes[0] {
			if x != more.Planes[0][i] {
				changed++
			}
		}
		if changed == 0 || changed > 64*64/5 {
			t.Errorf("%s: nine more scratches change %d texels", use, changed)
		}
	}
}

// Independent scratches leave a share exp(-count · area) of the picture clear.
func TestThousandsOfScratchesCoverWhatTheirCountSays(t *testing.T) {
	area := func(count int) float64 {
		m, open := rendertest.Image(t, rendertest.NodeGraph(fmt.Sprintf("{type: scratches, count: %d, width: 0.001}", count)), 64), 0.0
		for _, cover := range m.Planes[0] {
			open += float64(1-cover) / (64 * 64)
		}
		return -math.Log(open) / float64(count)
	}
	for _, count := range []int{1200, 20_000} {
		if ratio := area(count) / area(700); math.Abs(ratio-1) > 0.1 {
			t.Errorf("among %d, a scratch covers %.2f of what it does among 700", count, ratio)
		}
	}
}
