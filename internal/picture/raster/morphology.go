package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Dilate gives each texel, in every channel, the greatest value among the texels whose centres lie
// within radius of its own. A negative radius erodes. A small disc is swept row by row. Of a large one
// only the tips are, and the rest is searched, in a time that hardly depends on the radius.
func Dilate(env Env, src *pix.Image, radius float32) (*pix.Image, error) {
	order := ascending
	if radius < 0 {
		order = descending
	}
	xs, ys := env.sides(src)
	d := env.disc(src, radius)
	dst := env.image(src.Width, src.Height, len(src.Planes))
	body, margin := d.searched(xs, ys)
	plane := env.newKeyPlane(xs, ys, margin)
	distinctRows := src.Height
	if d.covers(xs, ys) {
		distinctRows = 1
	}
	for c := range src.Planes {
		env.rows(src.Height, func(y int) { order.toKeys(plane.row(y), src.Row(c, y)) })
		env.each(distinctRows, func() func(int) {
			s := newSweeper(plane, d)
			return func(y int) {
				if body.empty() {
					order.fromKeys(dst.Row(c, y), s.sweep(y, body))
				} else {
					copy(asKeys(dst.Row(c, y)), s.sweep(y, body))
				}
			}
		})
		if !body.empty() {
			newRimSearch(env, plane, d).finish(env, dst.Channels(c), order)
		}
		if distinctRows == 1 {
			env.rows(src.Height-1, func(y int) { copy(dst.Row(c, y+1), dst.Row(c, 0)) })
		}
	}
	return env.finish(dst)
}

// span is the farthest that two texels can be apart.
func (s side) span() int {
	if s.wraps {
		return s.n / 2
	}
	return s.n - 1
}

// A disc says how many texels it reaches sideways, in its middle row and each one after. No row
// reaches farther than the one before.
type disc []int

func (e Env) disc(m *pix.Image, signedRadius float32) (d disc) {
	across, down := e.density(m)
	xs, ys := e.sides(m)
	// A whole number of texels stays whole after rounding to float32.
	radius := float64(within(math.Abs(float64(signedRadius)), 0, 1e12) * (1 + 1e-6))
	for dy := 0; dy <= ys.span() && float64(dy)/down <= radius; dy++ {
		y := float64(dy) / down
		reach := math.Sqrt((radius-y)*(radius+y)) * across
		d = append(d, floor(min(reach, float64(xs.span()))))
	}
	return d
}

// chord is how far any row reaches, or -1 past the last.
func (d disc) chord(dy int) int {
	if dy >= len(d) {
		return -1
	}
	return d[dy]
}

// covers reports whether the disc holds the whole picture, wherever it is put.
func (d disc) covers(xs, ys side) bool { return d.chord(ys.span()) == xs.span() }

// A rowRange is the rows of a disc from first until end, on both sides of its middle.
type rowRange struct{ first, end int }

func (r rowRange) empty() bool { return r.first >= r.end }

// searched returns the rows that are quicker to search than to sweep, and the margin that the search needs.
func (d disc) searched(xs, ys side) (body rowRange, margin int) {
	body = rowRange{boxReach, boxReach}
	for d.chord(body.end) >= boxReach {
		body.end++
	}
	if body.end-body.first < leastSearchedRows || d.covers(xs, ys) {
		return rowRange{}, 0
	}
	return body, searchMargin
}

// A sweeper dilates one row at a time, in a time that is linear in the rows of the disc. It is for one thread.
type sweeper struct {
	plane      *keyPlane
	disc       disc
	best, next []uint32 // a row, with a margin on both sides of it
	margin     int      // the disc's reach, in whole cache lines
}

func newSweeper(plane *keyPlane, d disc) *sweeper {
	margin := (d[0] + keysInLine - 1) / keysInLine * keysInLine
	n := plane.xs.n + 2*margin
	return &sweeper{plane, d, make([]uint32, n), make([]uint32, n), margin}
}

// sweep returns row y dilated by the disc without some of its rows. The next sweep overwrites it.
func (s *sweeper) sweep(y int, skipped rowRange) []uint32 {
	// Rows join from the middle outwards, so each is widened by all the steps after it.
	copy(s.row(), s.plane.row(y))
	chord := s.disc[0]
	for dy := 1; dy < len(s.disc); dy++ {
		if dy == skipped.first {
			dy = skipped.end - 1
			continue
		}
		above, below := s.plane.row(y-dy), s.plane.row(y+dy)
		if s.disc.chord(dy+1) == chord && dy+1 != skipped.first {
			dy++
			greatest(s.row(), s.row(), above, below, s.plane.row(y-dy), s.plane.row(y+dy))
			continue
		}
		s.widen(chord-s.disc[dy], above, below)
		chord = s.disc[dy]
	}
	s.widen(chord, nil, nil)
	return s.row()
}

func (s *sweeper) row() []uint32 { return s.best[s.margin:][:s.plane.xs.n] }

// widen dilates the row sideways, and then joins two others to it, if they are not nil.
func (s *sweeper) widen(reach int, above, below []uint32) {
	for done := 0; done < reach || above != nil; {
		by := min(2*done+1, reach-done)
		done += by
		a, b := s.row(), s.row()
		if done == reach && above != nil {
			a, b, above = above, below, nil
		}
		line := s.best[s.margin-by:][:s.plane.xs.n+2*by]
		s.plane.xs.fillMargins(line, by)
		s.best, s.next = s.next, s.best
		greatest(s.row(), line, line[by:], line[2*by:], a, b)
	}
}

// DilateFilter is Dilate as a Filter.
type DilateFilter struct{ Radius float32 }

// Run implements Filter.
func (f DilateFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return Dilate(env, in, f.Radius)
}

// Needs implements Filter.
func (f DilateFilter) Needs(env Env, in *pix.Image) Needs {
	xs, ys := env.sides(in)
	d, scratch := env.disc(in, f.Radius), 1.0
	if body, margin := d.searched(xs, ys); !body.empty() {
		// Each channel makes three coarse planes.
		across, down := d.coarseSides(xs, ys)
		scratch = float64(keyPlaneSize(xs, ys, margin)+3*len(in.Planes)*keyPlaneSize(across, down, tileSide)) / float64(xs.n*ys.n)
	}
	return Needs{Results: len(in.Planes), Scratch: scratch, Reach: env.reach(in, float64(f.Radius), 0)}
}
