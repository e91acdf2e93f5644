package bake

import (
	"context"
	"image"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/scan"
)

// baker is what the workers of one bake share.
type baker struct {
	Options
	*layout
	place               *mesh.Placement
	outputs             []pix.Spec
	pictures            []*pix.Image
	sources             []int32 // for each texel, 1 + the index of the evaluated texel that it shows, or 0
	covered, overlapped atomic.Int64

	reporting sync.Mutex
	done      int // texels
}

type worker struct {
	*baker
	sample surface.Sampler
	claims [tileSide * tileSide]claim
	texels []int // the index in the pictures of each spot
	spots  []mesh.Spot
	points []surface.Point
	frames []frames
	sums   [][]sum // by output and spot
}

// A claim is the piece that a texel shows.
type claim struct {
	spot       mesh.Spot
	squared    float32 // the squared distance to it
	found      bool
	overlapped bool
}

// frames holds the axes in which a normal comes from the solid, and those in which it is stored.
type frames struct{ bump, tangent geom.Frame }

// sum adds up a texel's samples: plainly, and with colors weighted by alpha.
type sum struct{ plain, weighted [4]float32 }

func (w *worker) bakeTile(ctx context.Context, tile image.Rectangle, pieces []int32) error {
	if len(pieces) == 0 {
		return nil
	}
	clear(w.claims[:])
	if covered := w.claimInsides(tile, pieces); covered < tile.Dx()*tile.Dy() && w.rim > 0 {
		w.claimRims(tile, pieces)
	}
	w.texels, w.spots = w.texels[:0], w.spots[:0]
	for i := range w.claims {
		if c := &w.claims[i]; c.found {
			texel := (tile.Min.Y+i/tileSide)*w.Width + tile.Min.X + i%tileSide
			w.texels, w.spots, w.sources[texel] = append(w.texels, texel), append(w.spots, c.spot), int32(texel+1)
		}
	}
	if len(w.spots) == 0 {
		return nil
	}
	return w.evaluate(ctx)
}

// claimInsides gives each texel to the first piece that covers its middle, and counts them.
func (w *worker) claimInsides(tile image.Rectangle, pieces []int32) (covered int) {
	overlapped := 0
	for _, i := range pieces {
		p := &w.pieces[i]
		weights := p.corners.Weights(tile.Min)
		p.corners.Spans(tile, func(y, x0, x1 int) {
			y -= tile.Min.Y
			for x := x0 - tile.Min.X; x < x1-tile.Min.X; x++ {
				switch c := &w.claims[y*tileSide+x]; {
				case !c.found:
					*c = claim{found: true, spot: mesh.Spot{Triangle: p.triangle, Weights: weights.At(middle(x, y)), PerX: weights.PerX, PerY: weights.PerY}}
					covered++
				case !c.overlapped:
					c.overlapped = true
					overlapped++
				}
			}
		})
	}
	w.covered.Add(int64(covered))
	w.overlapped.Add(int64(overlapped))
	return covered
}

// claimRims gives each texel that is left to the nearest piece within the rim.
func (w *worker) claimRims(tile image.Rectangle, pieces []int32) {
	for _, i := range pieces {
		p := &w.pieces[i]
		weights := p.corners.Weights(tile.Min)
		corners := [3]geom.Vec2{p.corners[0].From(tile.Min), p.corners[1].From(tile.Min), p.corners[2].From(tile.Min)}
		area := p.corners.Bounds(w.rim).Intersect(tile).Sub(tile.Min)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			for x := area.Min.X; x < area.Max.X; x++ {
				c := &w.claims[y*tileSide+x]
				if c.found && c.squared == 0 {
					continue
				}
				if squared, at := nearestEdge(&corners, middle(x, y)); squared <= float32(w.rim*w.rim) && (!c.found || squared < c.squared) {
					*c = claim{found: true, squared: squared, spot: mesh.Spot{Triangle: p.triangle, Weights: at, PerX: weights.PerX, PerY: weights.PerY}}
				}
			}
		}
	}
}

func middle(x, y int) geom.Vec2 { return geom.V2(float32(x)+0.5, float32(y)+0.5) }

// evaluate samples the solid over each spot's texel, and stores the means.
func (w *worker) evaluate(ctx context.Context) error {
	n := len(w.spots)
	w.points, w.frames = slices.Grow(w.points[:0], n)[:n], slices.Grow(w.frames[:0], n)[:n]
	if w.sums == nil {
		w.sums = make([][]sum, len(w.outputs))
	}
	for output := range w.sums {
		w.sums[output] = append(w.sums[output][:0], make([]sum, n)...)
	}
	step := 1 / float32(w.Samples)
	for sample := range w.Samples * w.Samples {
		offset := middle(sample%w.Samples, sample/w.Samples).Scale(step).Sub(geom.V2(0.5, 0.5))
		for i, spot := range w.spots {
			// A sample may stray onto the plane beside its triangle, but a sliver must not send it far.
			move := spot.PerX.Scale(offset.X).Add(spot.PerY.Scale(offset.Y))
			if spot.Weights = spot.Weights.Add(move); move.Dot(move) > 1 {
				spot.Weights = scan.Clamp(spot.Weights)
			}
			spot.PerX, spot.PerY = spot.PerX.Scale(step), spot.PerY.Scale(step)
			vertex, bump := w.place.Point(&w.points[i], w.mesh, &spot)
			w.frames[i] = frames{bump, vertex.TangentFrame()}
		}
		rows, err := w.sample(ctx, w.points)
		if err != nil {
			return err
		}
		for output, row := range rows {
			w.add(output, row.Planes)
		}
	}
	for output := range w.outputs {
		w.store(output)
	}
	return nil
}

func (w *worker) add(output int, planes [][]float32) {
	spec := w.outputs[output]
	for i := range w.sums[output] {
		var value [4]float32
		for c, plane := range planes {
			value[c] = plane[i]
		}
		if isNormal(spec) {
			f := &w.frames[i]
			normal := f.tangent.Solve(f.bump.Out(geom.V3(value[0], value[1], value[2])))
			value[0], value[1], value[2] = normal.X, normal.Y, normal.Z
		}
		s := &w.sums[output][i]
		for c := range planes {
			s.plain[c] += value[c]
			s.weighted[c] += float32(value[c] * value[len(planes)-1])
		}
	}
}

func (w *worker) store(output int) {
	spec, planes := w.outputs[output], w.pictures[output].Planes
	last, count := len(planes)-1, float32(w.Samples*w.Samples)
	byAlpha := w.Samples > 1 && spec.Space == pix.SRGB && pix.HasAlpha(spec.Channels)
	for i, texel := range w.texels {
		s := &w.sums[output][i]
		for c, plane := range planes {
			if byAlpha && c < last && s.plain[last] > 0 {
				plane[texel] = s.weighted[c] / s.plain[last]
			} else {
				plane[texel] = s.plain[c] / count
			}
		}
		if isNormal(spec) {
			normal := geom.V3(s.plain[0], s.plain[1], s.plain[2]).Unit()
			if normal == (geom.Vec3{}) {
				normal.Z = 1
			}
			planes[0][texel], planes[1][texel], planes[2][texel] = normal.X, normal.Y, normal.Z
		}
	}
}
