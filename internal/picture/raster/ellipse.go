package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// An ellipse has the centre and the spread of a region, in uv. These are means over the whole region,
// so the errors that texels make along its edge mostly cancel.
type ellipse struct {
	centre [2]float64
	long   [2]float64 // the direction of its first radius
	radii  [2]float64 // a rectangle's are half its sides
}

// distance returns the square of a point's distance from the centre, where that of the edge is 1.
func (e *ellipse) distance(u, v float64) float64 {
	du, dv := u-e.centre[0], v-e.centre[1]
	along, across := float64(du*e.long[0])+float64(dv*e.long[1]), float64(dv*e.long[0])-float64(du*e.long[1])
	return squared(along/e.radii[0], across/e.radii[1])
}

// reach returns how far the ellipse extends from its centre along an axis.
func (e *ellipse) reach(axis int) float64 {
	return math.Sqrt(squared(float64(e.radii[0]*e.long[axis]), float64(e.radii[1]*e.long[1-axis])))
}

// moments are sums over a region's texels, weighted by their cover, of 1, x, y and their products.
type moments struct{ area, x, y, xx, xy, yy float64 }

// add takes in a run of texels of one cover, whose middle is at x, y.
func (m *moments) add(cover, count, x, y float64) {
	weight := float64(cover * count)
	wx, wy := float64(weight*x), float64(weight*y)
	m.area, m.x, m.y = m.area+weight, m.x+wx, m.y+wy
	m.xx += float64(wx*x) + float64(weight*(float64(count*count)-1))/12
	m.xy += float64(wx * y)
	m.yy += float64(wy * y)
}

// ellipse converts moments that were taken in texels, about a point in uv.
func (m *moments) ellipse(about [2]float32, width, height float64) ellipse {
	const texelVariance = 1.0 / 12 // which antialiasing adds
	x, y := m.x/m.area, m.y/m.area
	xx, xy, yy := m.xx/m.area-float64(x*x), m.xy/m.area-float64(x*y), m.yy/m.area-float64(y*y)
	xx, yy = max(xx-texelVariance, texelVariance), max(yy-texelVariance, texelVariance)
	determinant := max(float64(xx*yy)-float64(xy*xy), float64(texelVariance*max(xx, yy)))
	uu, uv, vv := xx/width/width, xy/width/height, yy/height/height
	half := float64((uu - vv) / 2)
	gap := math.Sqrt(squared(half, uv))
	greater := float64((uu+vv)/2) + gap
	e := ellipse{
		centre: [2]float64{float64(about[0]) + x/width, float64(about[1]) + y/height},
		long:   [2]float64{1, 0},
		radii:  [2]float64{math.Sqrt(3 * greater), math.Sqrt(3*determinant/greater) / width / height},
	}
	if gap > 0 {
		cos := half / gap // of twice the angle
		e.long = [2]float64{math.Sqrt(max(1+cos, 0) / 2), math.Copysign(math.Sqrt(max(1-cos, 0)/2), uv)}
	}
	return e
}

// ellipses measures each region of a packed mask, or some of them after a cancellation.
func (r *Regions) ellipses(env Env, mask *pix.Image) []ellipse {
	w, values := r.Width, mask.Planes[0]
	xs, ys := env.sides(mask)
	sums := make([]moments, len(r.List))
	for y := 0; y < r.Height && env.err() == nil; y++ {
		rows := [3]int{ys.index(y-1) * w, y * w, ys.index(y+1) * w}
		above, row, below := r.Index[rows[0]:][:w], r.Index[rows[1]:][:w], r.Index[rows[2]:][:w]
		add := func(region int32, cover float64, first, count int) {
			box := r.List[region].Center
			x := xs.offset(float64(float64(2*first+count)/2), box[0])
			sums[region].add(cover, float64(count), x, ys.offset(float64(y)+0.5, box[1]))
		}
		for x := 0; x < w; x++ {
			first, region := x, row[x]
			for x > 0 && x+1 < w && row[x-1] == region && row[x+1] == region && above[x] == region && below[x] == region {
				x++
			}
			if x > first && region != outside {
				add(region, 1, first, x-first)
			}
			columns := [3]int{xs.index(x - 1), x, xs.index(x + 1)}
			// A texel outside counts for the neighbour that is farthest inside.
			owner := rows[1] + x
			for _, i := range [4]int{rows[0] + x, rows[1] + columns[0], rows[1] + columns[2], rows[2] + x} {
				if region == outside && values[i] > values[owner] {
					owner = i
				}
			}
			if r.Index[owner] != outside {
				add(r.Index[owner], coverAt(values, rows, columns), x, 1)
			}
		}
	}
	all := make([]ellipse, len(sums))
	for i := range sums {
		all[i] = sums[i].ellipse(r.List[i].Center, float64(w), float64(r.Height))
	}
	return all
}

// offset returns the texels from a place within 0..1 to a position, by the shorter way if the side wraps.
func (s side) offset(position float64, from float32) float64 {
	n := float64(s.n)
	d := position - float64(float64(from)*n)
	if s.wraps && 2*math.Abs(d) > n {
		return d - math.Copysign(n, d)
	}
	return d
}

// coverAt estimates the share of the middle one of nine texels that lies where a mask is 0.5 or more.
func coverAt(values []float32, rows, columns [3]int) float64 {
	at := func(x, y int) float64 { return float64(values[rows[y]+columns[x]]) }
	v, clear, full := at(1, 1), false, false
	for _, row := range rows {
		for _, column := range columns {
			clear, full = clear || values[row+column] == 0, full || values[row+column] == 1
		}
	}
	if clear && full { // an antialiased edge holds its cover
		return within(v, 0, 1)
	}
	sides := [4]float64{at(0, 1), at(2, 1), at(1, 0), at(1, 2)}
	if min(v, sides[0], sides[1], sides[2], sides[3]) >= threshold {
		return 1
	}
	// The steeper side counts, as a narrow gap slopes both ways.
	across, down := max(math.Abs(sides[0]-v), math.Abs(sides[1]-v)), max(math.Abs(sides[2]-v), math.Abs(sides[3]-v))
	return within(0.5+(v-threshold)/math.Sqrt(squared(across, down)), 0, 1)
}
