package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Regions are the connected parts of a mask.
type Regions struct {
	Width, Height int
	Index         []int32  // for each texel, row by row, its region's place in List; -1 outside the mask
	List          []Region // in the reading order of their first texels
}

// A Region is one connected part of a mask.
type Region struct {
	// Center and Size are its bounding box in uv. A box that crosses the wrap has its true size and
	// its centre within 0..1. One that reaches all the way round has centre 0.5 and size 1.
	Center, Size [2]float32
	// ID differs between regions and, unlike the index, survives a change of the picture's size and
	// edits elsewhere in it. Hash it for a random value. It is the number of the first of a fixed,
	// evenly spread sequence of points in uv that falls in the region, so it changes only if that
	// point or an earlier one lies on the region's edge, which is placed between texels by the mask's
	// values. A speck that as many points as there are texels all miss gets 2³¹ plus its index.
	ID uint32
}

// FloodFill finds the 4-connected regions where mask is 0.5 or more, in linear time.
func FloodFill(env Env, mask *pix.Image) (*Regions, error) {
	return findRegions(env, mask, (*Regions).identify)
}

const outside = -1

func findRegions(env Env, mask *pix.Image, identify func(*Regions, Env, *pix.Image)) (*Regions, error) {
	w, h := mask.Width, mask.Height
	r := &Regions{Width: w, Height: h, Index: memory.Make[int32](env.Pool, w*h)}
	env.rows(h, func(y int) {
		out := r.Index[y*w:][:w]
		for x, v := range mask.Row(0, y) {
			out[x] = outside
			if v >= threshold {
				out[x] = unvisited
			}
		}
	})
	f := flood{env: env, Regions: r}
	f.xs, f.ys = env.sides(mask)
	for y := 0; y < h && env.err() == nil; y++ {
		for x, index := range r.Index[y*w:][:w] {
			if index == unvisited {
				r.List = append(r.List, f.spread(x, y))
			}
		}
	}
	identify(r, env, packed(mask.First(1)))
	if err := env.err(); err != nil {
		return nil, err
	}
	return r, nil
}

// CloseGaps gives each texel outside the mask, from which the regions were found, to the nearest one.
func (r *Regions) CloseGaps(env Env, mask *pix.Image) error {
	rows := env.rowsToMask(mask)
	xs, ys := env.sides(mask)
	env.nearestColumns(rows, func(y int, line *envelope) {
		if line == nil || env.err() != nil {
			return
		}
		for x, column := range line.nearest {
			if mask.At(0, x, y) >= threshold {
				continue
			}
			column = xs.index(column)
			away := int(rows.At(0, column, y))
			row := ys.index(y - away)
			if mask.At(0, column, row) < threshold {
				row = ys.index(y + away)
			}
			r.Index[y*r.Width+x] = r.Index[row*r.Width+column]
		}
	})
	return env.err()
}

// Paint returns a picture of one number for each region, with 0 outside the mask.
func (r *Regions) Paint(env Env, value func(index int, region Region) float32) (*pix.Image, error) {
	values := make([]float32, len(r.List)+1)
	for i, region := range r.List {
		values[i+1] = value(i, region)
	}
	dst := env.image(r.Width, r.Height, 1)
	env.rows(r.Height, func(y int) {
		out := dst.Row(0, y)
		for x, index := range r.Index[y*r.Width:][:r.Width] {
			out[x] = values[index+1]
		}
	})
	return env.finish(dst)
}

const unvisited = -2

// flood fills by runs. Its coordinates run on past the wrap, so a region's extent is its true one.
type flood struct {
	*Regions
	env     Env
	xs, ys  side
	pending []run
}

type run struct{ left, right, y int }

func (f *flood) spread(x, y int) Region {
	left, right, top, bottom := x, x, y, y
	f.claim(run{x, x, y})
	for len(f.pending) > 0 && f.env.err() == nil {
		r := f.pending[len(f.pending)-1]
		f.pending = f.pending[:len(f.pending)-1]
		left, right, top, bottom = min(left, r.left), max(right, r.right), min(top, r.y), max(bottom, r.y)
		f.claim(run{r.left, r.right, r.y - 1})
		f.claim(run{r.left, r.right, r.y + 1})
	}
	region := Region{ID: unprobed + uint32(len(f.List))}
	region.Center[0], region.Size[0] = extent(left, right, f.Width)
	region.Center[1], region.Size[1] = extent(top, bottom, f.Height)
	return region
}

// claim labels and queues every unvisited run that overlaps r.
func (f *flood) claim(r run) {
	w, xs, label := f.Width, f.xs, int32(len(f.List))
	if !f.ys.wraps && (r.y < 0 || r.y >= f.Height) {
		return
	}
	row := f.Index[f.ys.index(r.y)*w:][:w]
	take := func(x int) bool { // past a clamped border this meets a texel just taken
		i := xs.index(x)
		if row[i] != unvisited {
			return false
		}
		row[i] = label
		return true
	}
	for x := r.left; x <= r.right; x++ {
		if take(x) {
			left := x
			for take(left - 1) {
				left--
			}
			for take(x + 1) {
				x++
			}
			f.pending = append(f.pending, run{left, x, r.y})
		}
	}
}

func extent(first, last, n int) (center, size float32) {
	if last-first+1 >= n {
		return 0.5, 1
	}
	halves := side{n: 2 * n, wraps: true}.index(first + last + 1)
	return float32(halves) / float32(2*n), float32(last-first+1) / float32(n)
}

const unprobed = math.MaxInt32 + 1

// identify walks the R2 sequence, which steps by the powers of the plastic number, in 32-bit fractions.
func (r *Regions) identify(env Env, mask *pix.Image) {
	var u, v uint32
	xs, ys := env.sides(mask)
	for probe, left := 0, len(r.List); left > 0 && probe < len(r.Index); probe++ {
		if probe%4096 == 0 && env.err() != nil {
			return
		}
		u, v = u+0xc13fa9a9, v+0x91e10da5
		var s sample
		s.moveTo(xs, ys, float64(float64(u)*float64(r.Width)/(1<<32))-0.5, float64(float64(v)*float64(r.Height)/(1<<32))-0.5)
		if s.read(mask.Planes[0]) < threshold {
			continue
		}
		i, heaviest, weights := int32(-1), 0.0, bilinear(s.fx, s.fy)
		for k, texel := range [4]int{s.top + s.left, s.top + s.right, s.bottom + s.left, s.bottom + s.right} {
			if r.Index[texel] >= 0 && weights[k] > heaviest {
				i, heaviest = r.Index[texel], weights[k]
			}
		}
		if i >= 0 && r.List[i].ID >= unprobed {
			r.List[i].ID = uint32(probe)
			left--
		}
	}
}

// FloodFilter paints each region of a mask with its id, or with Boxes, with the four numbers of its
// Center and Size. With CloseGaps the regions first grow to meet each other.
type FloodFilter struct{ Boxes, CloseGaps bool }

// Run implements Filter.
func (f FloodFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return f.run(env, in, FloodFill)
}

func (f FloodFilter) run(env Env, in *pix.Image, fill func(Env, *pix.Image) (*Regions, error)) (*pix.Image, error) {
	regions, err := fill(env, in)
	if err == nil && f.CloseGaps {
		err = regions.CloseGaps(env, in)
	}
	if err != nil {
		return nil, err
	}
	out := pix.New(in.Width, in.Height, 0)
	for c := range f.Needs(env, in).Results {
		plane, err := regions.Paint(env, func(_ int, r Region) float32 {
			if f.Boxes {
				return [...]float32{r.Center[0], r.Center[1], r.Size[0], r.Size[1]}[c]
			}
			return r.spreadID()
		})
		if err != nil {
			return nil, err
		}
		out.Planes = append(out.Planes, plane.Planes...)
	}
	return out, nil
}

// Needs implements Filter.
func (f FloodFilter) Needs(Env, *pix.Image) Needs {
	needs := Needs{Results: 1, Scratch: 1, Reach: Everywhere}
	if f.Boxes {
		needs.Results = 4
	}
	if f.CloseGaps {
		needs.Scratch++
	}
	return needs
}

// spreadID spreads IDs evenly over 0..1 in steps of the golden ratio. No two below 2²³ meet.
func (r Region) spreadID() float32 {
	const steps, golden = 1 << 24, 10368889
	folded := r.ID + r.ID>>31<<23 + 1
	return float32(max(folded*golden%steps, 1)) / steps
}
