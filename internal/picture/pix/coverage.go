package pix

import (
	"math"
	"sync"
)

// Cut makes a picture a cut-out, which shows where one channel is at least At. The zero Cut is none.
type Cut struct {
	Channel int
	At      float32
}

// Is reports whether a channel is the one that is tested.
func (c Cut) Is(channel int) bool { return c.At > 0 && c.Channel == channel }

// alphaSteps is how finely a Coverage tells alphas apart.
const alphaSteps = 4096

func stepOf(alpha float32) int { return int(float32(alpha*alphaSteps) + 0.5) }

// Coverage keeps a cut-out from thinning or swelling in its mips: at every level, the same share of
// texels passes the test. All bands go to Survey before any goes to Keep.
type Coverage struct {
	cut   Cut
	chain Chain

	mu            sync.Mutex
	shown, texels int                   // at the top level
	counts        [][alphaSteps + 1]int // of each level below, by step
	edges         func() []edge
}

// edge is the alpha at which one level is cut.
type edge struct {
	step int     // the least that shows
	tied float32 // the share of that step's texels that show
}

// NewCoverage prepares for a picture or a volume.
func NewCoverage(spec Spec, slices int, cut Cut) *Coverage {
	spec.Space = Data
	c := &Coverage{cut: cut, chain: NewChain(spec, slices, 1), texels: spec.Width * spec.Height * slices}
	c.counts, c.edges = make([][alphaSteps + 1]int, len(c.chain)), sync.OnceValue(c.findEdges)
	return c
}

// Survey takes rows of the top level. Many goroutines may call it at once.
func (c *Coverage) Survey(y int, band *Image) {
	alpha, shown := band.Channels(c.cut.Channel).Copy(), 0
	for i, a := range alpha.Planes[0] {
		if alpha.Planes[0][i] = min(max(a, 0), 1); a >= c.cut.At {
			shown++
		}
	}
	_ = c.chain.Add(y, alpha, func(level int, rows Band) error { // which cannot fail
		c.mu.Lock()
		defer c.mu.Unlock()
		for _, a := range rows.Planes[0] {
			c.counts[level-1][stepOf(a)]++
		}
		return nil
	})
	c.mu.Lock()
	defer c.mu.Unlock()
	c.shown += shown
}

func (c *Coverage) findEdges() []edge {
	edges := make([]edge, len(c.counts))
	for i := range edges {
		w, h, d := c.chain.Size(i + 1)
		edges[i] = findEdge(&c.counts[i], float64(c.shown)*float64(w*h*d)/float64(c.texels), stepOf(c.cut.At))
	}
	return edges
}

// findEdge returns the edge above which the wanted number of texels lie.
func findEdge(counts *[alphaSteps + 1]int, wanted float64, usual int) edge {
	const tolerated = 0.05
	step, above := alphaSteps, 0.0 // the first step that does not fit whole, and the texels above it
	for ; step > 0 && above+float64(counts[step]) <= wanted; step-- {
		above += float64(counts[step])
	}
	short, over := wanted-above, above+float64(counts[step])-wanted
	switch {
	case step == 0:
	case min(short, over) > max(tolerated*wanted, 1): // a regular pattern has blurred to one grey
		return edge{step, float32(short / float64(counts[step]))}
	case over < short:
		step--
	}
	// Any edge between two occupied steps shows the same texels. The middle survives filtering best.
	low, high := step+1, step+1
	for low > 1 && counts[low-1] == 0 {
		low--
	}
	for high <= alphaSteps && counts[high] == 0 {
		high++
	}
	if low <= usual && usual <= high {
		return edge{usual, 1}
	}
	return edge{(low + high) / 2, 1}
}

// Keep bends the alpha of some rows of a level, in place, so that its edge comes to lie at the cutoff.
// 0 and 1 stay as they are.
func (c *Coverage) Keep(level int, rows Band) {
	e, cutoff := c.edges()[level-1], c.cut.At
	at := float32((float32(e.step) - 0.5) / alphaSteps)
	// Rounding to 8 bits must not take a texel across.
	code := float32(math.Ceil(float64(cutoff) * 255))
	leastShown, mostHidden := code/255, (code-1)/255
	noise := make([]float32, rows.Width)
	for y := range rows.Height {
		noiseRow(noise, rows.Y+y)
		row := rows.Row(c.cut.Channel, y)
		for x, a := range row {
			if step := stepOf(a); step > e.step || step == e.step && noise[x] < e.tied {
				row[x] = max(1-(1-a)*(1-cutoff)/(1-at), leastShown)
			} else {
				row[x] = min(a*cutoff/at, mostHidden)
			}
		}
	}
}
