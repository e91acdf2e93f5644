package raster

import (
	"image"
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A large disc is searched for a tile of texels at a time. Take the greatest key of every box of 47 × 47.
// But for its four tips, the disc is then the union of the boxes that touch its rim from within, and of a
// core of boxes that all the tile's discs share. The cores are a dilation of a picture with a key for each tile.
//
// Most of the rim cannot raise the tile, and is left out by bounds. A stretch of the rim spans at most 16
// texels each way, and a box of it is needed only for the 32 × 32 texels in its outer corner, as the core has
// the rest. So the box in the stretch's own outer corner holds all that the stretch needs, and is its bound.
// What remains is a few stretches in noise, and an arc of about the root of the radius on a slope.
const (
	boxReach          = 23 // from a box's middle texel to its edge
	coreReach         = boxReach + tileSide/2
	searchMargin      = 80 // holds a stretch, a tile and a box
	leastSearchedRows = 48
)

// boxSteps grow a texel to a box's side. Each takes three windows that lie so far apart.
var boxSteps = [...]int{1, 3, 9, 10}

// A stretch is the part of a quarter of the rim whose boxes have their middles in one cell of 16 × 16.
type stretch struct {
	cell image.Point // in tiles, from the disc's middle
	arc  int         // all of it
}

// An arc is a run of a stretch's boxes. They are given as offsets from the box at the cell's first texel.
type arc struct {
	middle, bound int
	rest          []int // the arcs before and after the middle, if there are any
}

// A rimSearch dilates by the rows of a disc that hold a box.
type rimSearch struct {
	boxes     *keyPlane   // the greatest key of the box that starts at each texel
	cores     *keyPlane   // for each tile, the greatest key of its core
	bounds    *keyPlane   // for each cell, the greatest key that a stretch there can give a tile
	first     image.Point // the first tile's place in bounds
	stretches []stretch
	arcs      []arc
}

// newRimSearch overwrites the plane.
func newRimSearch(env Env, plane *keyPlane, d disc) *rimSearch {
	r := &rimSearch{boxes: plane}
	plane.growToBoxes(env)
	r.coarsen(env, d)
	quarter := d.rim()
	for _, way := range [...]image.Point{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
		var run []image.Point
		for _, p := range quarter {
			p = image.Pt(p.X*way.X, p.Y*way.Y)
			if len(run) > 0 && cellOf(p) != cellOf(run[0]) {
				r.stretches, run = append(r.stretches, stretch{cellOf(run[0]), r.addArc(run)}), run[:0]
			}
			run = append(run, p)
		}
		r.stretches = append(r.stretches, stretch{cellOf(run[0]), r.addArc(run)})
	}
	return r
}

// rim returns the middles of the boxes that touch a quarter of the rim, from its side to its top.
func (d disc) rim() (middles []image.Point) {
	for y := boxReach; d.chord(y) >= boxReach; y++ {
		for x := d[y]; x == d[y] || x > d.chord(y+1) && x >= boxReach; x-- {
			middles = append(middles, image.Pt(x-boxReach, y-boxReach))
		}
	}
	return middles
}

func cellOf(p image.Point) image.Point {
	return image.Pt(floor(float64(float64(p.X)/tileSide)+0.5), floor(float64(float64(p.Y)/tileSide)+0.5))
}

// addArc stores the tree of a run of boxes, and returns its root.
func (r *rimSearch) addArc(run []image.Point) int {
	offset := func(p image.Point) int {
		p = p.Sub(cellOf(p).Mul(tileSide))
		return (p.Y+tileSide/2)*r.boxes.stride + p.X + tileSide/2
	}
	half := len(run) / 2
	a := arc{middle: offset(run[half]), bound: offset(image.Pt(run[0].X, run[len(run)-1].Y))}
	for _, part := range [2][]image.Point{run[:half], run[half+1:]} {
		if len(part) > 0 {
			a.rest = append(a.rest, r.addArc(part))
		}
	}
	r.arcs = append(r.arcs, a)
	return len(r.arcs) - 1
}

// growToBoxes replaces each key with the greatest of the box that starts there.
func (p *keyPlane) growToBoxes(env Env) {
	p.fillMargins(env, func(row []uint32) {
		for _, step := range boxSteps {
			greatestOfThree(row, len(row)-2*step, step)
		}
	})
	const strip = 512 // columns, whose last rows stay in the cache for the next step
	env.inBatches((p.stride+strip-1)/strip, 1, func() func(int) {
		return func(i int) {
			width := min(strip, p.stride-i*strip)
			for last := range p.ys.n + 2*p.margin {
				y := last
				for _, step := range boxSteps {
					if y -= 2 * step; y >= 0 {
						greatestOfThree(p.keys[y*p.stride+i*strip:], width, step*p.stride)
					}
				}
			}
		}
	})
}

// greatestOfThree raises each of the first n keys to those one and two steps after it.
func greatestOfThree(keys []uint32, n, step int) {
	greatest(keys[:n], keys, keys, keys, keys[step:], keys[2*step:])
}

func (s side) tiles() int { return (s.n + tileSide - 1) / tileSide }

// coarseSides are those of a picture with a key for each tile, and for as many beyond as differ and are reached.
// A picture that wraps is unrolled, as its side need not be a whole number of tiles.
func (d disc) coarseSides(xs, ys side) (across, down side) {
	along := func(s side, reach int) side {
		if !s.wraps {
			reach = 0
		}
		return side{n: s.tiles() + 2*(reach/tileSide+4)}
	}
	return along(xs, d[0]), along(ys, len(d))
}

// coarsen finds the cores and the bounds.
func (r *rimSearch) coarsen(env Env, d disc) {
	xs, ys := r.boxes.xs, r.boxes.ys
	across, down := d.coarseSides(xs, ys)
	r.first = image.Pt(across.n-xs.tiles(), down.n-ys.tiles()).Div(2)
	around := env.newKeyPlane(across, down, 0) // the box around each tile
	env.rows(down.n, func(y int) {
		const before = boxReach - tileSide/2
		for x, row := 0, around.row(y); x < len(row); x++ {
			row[x] = r.boxes.keys[r.boxes.offset((x-r.first.X)*tileSide-before, (y-r.first.Y)*tileSide-before)]
		}
	})
	dilated := func(by disc, first, rows, margin int) *keyPlane {
		out := env.newKeyPlane(across, down, margin)
		if len(by) > 0 {
			env.each(rows, func() func(int) {
				s := newSweeper(around, by)
				return func(y int) { copy(out.row(first+y), s.sweep(first+y, rowRange{})) }
			})
		}
		return out
	}
	var core disc
	for y := coreReach; d.chord(y) >= coreReach; y += tileSide {
		core = append(core, (d[y]-coreReach)/tileSide)
	}
	r.cores, r.bounds = dilated(core, r.first.Y, ys.tiles(), 0), dilated(disc{1, 1}, 0, down.n, tileSide)
	r.bounds.fillMargins(env, func([]uint32) {})
}

// finish raises dst, which holds the keys of the disc's tips, by the rest of the disc, and turns it into floats.
func (r *rimSearch) finish(env Env, dst *pix.Image, order keyOrder) {
	tiles := image.Rect(0, 0, r.boxes.xs.tiles(), r.boxes.ys.tiles())
	across, down := side{n: tiles.Dx()}.tiles(), side{n: tiles.Dy()}.tiles()
	env.inBatches(across*down, 1, func() func(int) {
		s := rimSearcher{rimSearch: r}
		return func(i int) {
			block := image.Rect(0, 0, tileSide, tileSide).Add(image.Pt(i%across, i/across).Mul(tileSide)).Intersect(tiles)
			s.narrow(block)
			for y := block.Min.Y; y < block.Max.Y; y++ {
				for x := block.Min.X; x < block.Max.X; x++ {
					s.search(dst, image.Pt(x, y), order)
				}
			}
		}
	})
}

// A rimSearcher is one thread of a search.
type rimSearcher struct {
	*rimSearch
	best       tile
	likely     []stretch // those that may raise a tile of the block in hand
	open, next []placedArc
	squares    []int
}

// A placedArc is an arc of one tile's rim.
type placedArc struct {
	arc  *arc
	cell int // the offset of the box at the cell's first texel
}

// narrow finds the likely stretches for a block of up to 16 × 16 tiles.
func (s *rimSearcher) narrow(block image.Rectangle) {
	at := block.Min.Add(s.first)
	for y := range s.best {
		fill(s.best[y][:], math.MaxUint32)
		if y < block.Dy() {
			copy(s.best[y][:block.Dx()], s.cores.row(at.Y + y)[at.X:])
		}
	}
	s.squares, s.likely = s.squares[:0], s.likely[:0]
	for _, part := range s.stretches {
		s.squares = append(s.squares, s.bounds.offset(at.X+part.cell.X, at.Y+part.cell.Y))
	}
	s.best.exceededBy(s.bounds, s.squares)
	for i, raises := range s.squares {
		if raises != 0 {
			s.likely = append(s.likely, s.stretches[i])
		}
	}
}

// search finishes one tile.
func (s *rimSearcher) search(dst *pix.Image, place image.Point, order keyOrder) {
	at, corner := place.Add(s.first), place.Mul(tileSide)
	core := s.cores.row(at.Y)[at.X]
	s.open = s.open[:0]
	for _, part := range s.likely {
		if s.bounds.keys[s.bounds.offset(at.X+part.cell.X, at.Y+part.cell.Y)] > core {
			const before = tileSide/2 + boxReach
			cell := s.boxes.offset(corner.X+part.cell.X*tileSide-before, corner.Y+part.cell.Y*tileSide-before)
			s.open = append(s.open, placedArc{&s.arcs[part.arc], cell})
		}
	}
	width, height := min(tileSide, dst.Width-corner.X), min(tileSide, dst.Height-corner.Y)
	if width < tileSide || height < tileSide {
		for y := range s.best {
			fill(s.best[y][:], math.MaxUint32) // so that no arc stays open for what is not in the picture
		}
	}
	for y := range height {
		for x, tip := range asKeys(dst.Row(0, corner.Y+y)[corner.X:][:width]) {
			s.best[y][x] = max(tip, core)
		}
	}
	for len(s.open) > 0 {
		s.descend()
	}
	for y := range height {
		order.fromKeys(dst.Row(0, corner.Y+y)[corner.X:][:width], s.best[y][:])
	}
}

// descend takes in the middle box of each open arc, and then opens the rest of those that may still raise the tile.
func (s *rimSearcher) descend() {
	s.squares = s.squares[:0]
	for _, a := range s.open {
		s.squares = append(s.squares, a.cell+a.arc.middle)
	}
	s.best.raise(s.boxes, s.squares)
	longer, bounds := s.open[:0], s.squares[:0]
	for _, a := range s.open {
		if len(a.arc.rest) > 0 {
			longer, bounds = append(longer, a), append(bounds, a.cell+a.arc.bound)
		}
	}
	s.best.exceededBy(s.boxes, bounds)
	s.next = s.next[:0]
	for i, a := range longer {
		if bounds[i] != 0 {
			for _, part := range a.arc.rest {
				s.next = append(s.next, placedArc{&s.arcs[part], a.cell})
			}
		}
	}
	s.open, s.next = s.next, s.open
}
