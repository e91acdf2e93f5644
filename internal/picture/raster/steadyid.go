package raster

import "github.com/texgraph/texgraph/internal/picture/pix"

// SteadyFloodFill is FloodFill with IDs that a change of size disturbs less. A region's ID is the number
// of the first of a fixed sequence of points that falls in its claim: an ellipse of a standard size, about
// its centre of mass. A point that several regions want goes to the one that it is nearest to, for its size.
//
// No rule can keep every ID: as a shape moves, its ID has to change somewhere.
func SteadyFloodFill(env Env, mask *pix.Image) (*Regions, error) {
	return findRegions(env, mask, (*Regions).identifyByEllipse)
}

func (r *Regions) identifyByEllipse(env Env, mask *pix.Image) {
	ellipses := r.ellipses(env, mask)
	searches, holders := make([]search, len(ellipses)), make(map[uint32]int32, len(ellipses))
	for first := 0; first < len(searches) && env.err() == nil; first++ {
		// Whichever region loses a point looks further. The outcome does not depend on their order.
		for seeker := int32(first); ; {
			point, found := searches[seeker].next(&ellipses[seeker])
			if !found {
				break
			}
			rival, held := holders[point]
			if !held {
				holders[point] = seeker
				break
			}
			if searches[seeker].distance < searches[rival].distance {
				holders[point], seeker = seeker, rival
			}
		}
	}
	for point, region := range holders {
		r.List[region].ID = point
	}
}

// claimOf gives a region's ellipse one of a few radii, since antialiasing makes many shapes swell or shrink with
// the picture's size. The steps are no simple fractions, which regular patterns would lie on. Specks keep
// their own radii, or thousands would want each point.
func claimOf(region *ellipse) ellipse {
	claim := *region
	for i, radius := range region.radii {
		switch {
		case radius > 0.29:
			claim.radii[i] = 0.3
		case radius > 0.0735:
			claim.radii[i] = 0.08
		case radius > 0.0023:
			claim.radii[i] = 0.025
		}
	}
	return claim
}

// A search goes through the points within a region's claim. Level k of the sequence cuts the unit square into
// 2^k by 2^k cells, with a point somewhere in each.
type search struct {
	level, cell int32   // the next to try; cells are counted over the claim's bounding box
	distance    float64 // of the point last found, from the region
}

// next returns the number of the next point, unless the levels have run out.
func (s *search) next(region *ellipse) (point uint32, found bool) {
	const levels = 16
	claim := claimOf(region)
	reach := [2]float64{claim.reach(0), claim.reach(1)}
	for ; s.level < levels; s.level, s.cell = s.level+1, 0 {
		n := 1 << s.level
		cellOf := func(axis int, sign float64) int {
			return floor((claim.centre[axis] + float64(sign*reach[axis])) * float64(n))
		}
		inCell := func(cell int, part uint32) float64 {
			return float64(int64(cell)<<16+int64(part)) / float64(int64(n)<<16)
		}
		left, top := cellOf(0, -1), cellOf(1, -1)
		columns, rows := cellOf(0, 1)-left+1, cellOf(1, 1)-top+1
		for int(s.cell) < columns*rows {
			x, y := left+int(s.cell)%columns, top+int(s.cell)/columns
			s.cell++
			point = uint32((n*n-1)/3 + y&(n-1)*n + x&(n-1))
			place := scramble(point)
			u, v := inCell(x, place>>16), inCell(y, place&0xffff)
			if claim.distance(u, v) < 1 {
				s.distance = region.distance(u, v)
				return point, true
			}
		}
	}
	return 0, false
}

// scramble is a hash.
func scramble(x uint32) uint32 {
	for range 3 {
		x = (x + 1) * 0x9e3779b1
		x ^= x >> 15
	}
	return x
}

// SteadyIDFilter is FloodFilter without Boxes, and with the IDs of SteadyFloodFill.
type SteadyIDFilter struct{ CloseGaps bool }

// Run implements Filter.
func (f SteadyIDFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return FloodFilter{CloseGaps: f.CloseGaps}.run(env, in, SteadyFloodFill)
}

// Needs implements Filter.
func (f SteadyIDFilter) Needs(env Env, in *pix.Image) Needs {
	return FloodFilter{CloseGaps: f.CloseGaps}.Needs(env, in)
}
