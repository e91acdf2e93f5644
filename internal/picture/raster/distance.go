package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// threshold is the least value of a mask that counts as inside.
const threshold = 0.5

// Distance returns the exact Euclidean distance from each texel's centre to that of the nearest
// texel whose mask is 0.5 or more, in linear time. If there is none, it is the picture's diagonal.
func Distance(env Env, mask *pix.Image) (*pix.Image, error) {
	across, _ := env.density(mask)
	xs, _ := env.sides(mask)
	dst := env.rowsToMask(mask)
	none := env.diagonal(mask)
	env.nearestColumns(dst, func(y int, line *envelope) {
		row := dst.Row(0, y)
		if line == nil {
			fill(row, none)
			return
		}
		for x, column := range line.nearest {
			row[x] = float32(math.Sqrt(squared(float64(x-column), line.offsets[xs.index(column)])) / across)
		}
	})
	return env.finish(dst)
}

// nearestColumns solves each row of what rowsToMask gave. The line is nil if the mask is empty.
func (e Env) nearestColumns(rows *pix.Image, use func(y int, line *envelope)) {
	across, down := e.density(rows)
	xs, _ := e.sides(rows)
	e.each(rows.Height, func() func(int) {
		line := newEnvelope(xs)
		return func(y int) {
			for x, count := range rows.Row(0, y) {
				line.offsets[x] = float64(count) * (across / down)
			}
			if line.solve() {
				use(y, line)
			} else {
				use(y, nil)
			}
		}
	})
}

func (e Env) diagonal(m *pix.Image) float32 {
	_, down := e.density(m)
	return float32(math.Sqrt(squared(1, float64(m.Height)/down)))
}

// rowsToMask counts the rows to the nearest inside texel of the same column, or is infinite.
func (e Env) rowsToMask(mask *pix.Image) *pix.Image {
	h := mask.Height
	_, ys := e.sides(mask)
	dst := e.image(mask.Width, h, 1)
	far := float32(math.Inf(1))
	e.rows(h, func(y int) {
		out := dst.Row(0, y)
		for x, v := range mask.Row(0, y) {
			if v < threshold {
				out[x] = far
			}
		}
	})
	sweep := h
	if ys.wraps {
		sweep += h / 2
	}
	follow := func(y, from int) {
		row := dst.Row(0, ys.index(y))
		for x, v := range dst.Row(0, ys.index(from)) {
			if v+1 < row[x] {
				row[x] = v + 1
			}
		}
	}
	for y := 1; y < sweep && e.err() == nil; y++ {
		follow(y, y-1)
	}
	for y := 1; y < sweep && e.err() == nil; y++ {
		follow(h-1-y, h-y)
	}
	return dst
}

// An envelope finds the nearest site to each texel of a line, given one site abreast of each texel.
// It is the lower envelope of parabolas of Felzenszwalb and Huttenlocher.
type envelope struct {
	offsets []float64 // in: how far each site lies off the line, in texels; +Inf for no site
	nearest []int     // out: the position of each texel's site, beyond the ends if across the wrap
	margin  int
	hull    []parabola
}

type parabola struct {
	at         int
	lift, from float64 // at² + offset², and where it starts to be the lowest
}

func newEnvelope(s side) *envelope {
	n := s.n
	e := &envelope{offsets: make([]float64, n), nearest: make([]int, n)}
	if s.wraps {
		e.margin = n / 2
	}
	e.hull = make([]parabola, 0, n+2*e.margin)
	return e
}

// solve fills nearest, and reports whether there was any site.
func (e *envelope) solve() bool {
	n := len(e.offsets)
	// No texel's site lies farther beyond an end than the site nearest to that end could.
	reach := float64(e.margin)
	for i := 0; float64(i) < reach; i++ {
		reach = min(reach, float64(i+1)+min(math.Abs(e.offsets[i]), math.Abs(e.offsets[n-1-i])))
	}
	margin := ceil(reach)
	hull := extendHull(e.hull, e.offsets[n-margin:], -margin)
	hull = extendHull(hull, e.offsets, 0)
	hull = extendHull(hull, e.offsets[:margin], n)
	if len(hull) == 0 {
		return false
	}
	for x := range e.nearest {
		for len(hull) > 1 && hull[1].from < float64(x) {
			hull = hull[1:]
		}
		e.nearest[x] = hull[0].at
	}
	return true
}

func extendHull(hull []parabola, offsets []float64, first int) []parabola {
	for i, offset := range offsets {
		if offset > math.MaxFloat64 {
			continue
		}
		p := parabola{at: first + i, lift: squared(float64(first+i), offset), from: -math.MaxFloat32}
		for len(hull) > 0 {
			last := &hull[len(hull)-1]
			rise, run := p.lift-last.lift, float64(2*(p.at-last.at))
			if rise > last.from*run {
				p.from = rise / run
				break
			}
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, p)
	}
	return hull
}

// DistanceFilter is Distance as a Filter.
type DistanceFilter struct{}

// Run implements Filter.
func (DistanceFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Distance(env, in)
}

// Needs implements Filter.
func (DistanceFilter) Needs(Env, *pix.Image) Needs {
	return Needs{Results: 1, Reach: Everywhere}
}
