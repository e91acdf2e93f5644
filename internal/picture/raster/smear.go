package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// longestSmear is where the length of a directional or slope blur stops growing, in image widths.
const longestSmear = 16

// mostSmearRounds is how many a directional blur may take. Each may read one texel further.
const mostSmearRounds = 9

// DirectionalBlur averages every channel evenly along a line of the given whole length, centred on
// the texel. The angle is in degrees from +u towards +v, which is clockwise as seen.
//
// The line is bilinear samples at most a texel apart, taken in rounds of up to 8, each finer than
// the last, so time grows with the logarithm of the length. Where it does not wrap, every round clamps.
func DirectionalBlur(env Env, src *pix.Image, degrees, length float32) (*pix.Image, error) {
	return env.streamed(src, DirectionalBlurFilter{degrees, length}.stream)
}

func (f DirectionalBlurFilter) stream(env Env, g *flow.Graph, in []*flow.Plane) []*flow.Plane {
	src := shapeOf(in)
	across, down := env.density(src)
	dx, dy := heading(float64(f.Degrees))
	span := math.Abs(within(float64(f.Length), -longestSmear, longestSmear))
	const farthest = 1 << 24
	dx, dy = dx*span*across, within(dy*span*down, -farthest, farthest)
	if dx == 0 && dy == 0 {
		return in
	}
	xs, ys := env.sides(src)
	left, top := xs.margin(smearReach(dx)), ys.margin(smearReach(dy))
	if left+top == 0 {
		return env.smear(g, in, dx, dy)
	}
	wide, dst := flow.NewPlanes(src.Width+2*left, src.Height+2*top, len(in)), flow.NewPlanes(src.Width, src.Height, len(in))
	env.addWhole(g, wide, in, 0, func(e Env, m *pix.Image) (*pix.Image, error) { return e.finish(e.withMargins(m, left, top)) })
	smeared := env.smear(g, wide, dx, dy)
	crop := flow.Stage{Height: src.Height, Makes: dst, Reads: abreast(smeared, top), Start: byRows(func() func(int) {
		return func(y int) {
			for c, plane := range dst {
				copy(plane.Row(y), smeared[c].Row(y + top)[left:])
			}
		}
	})}
	return added(g, env.heldInRange(g, crop, in, ceil(smearReach(max(math.Abs(dx), math.Abs(dy))))))
}

// smearReach returns the farthest that smear reads along an axis, where its line has some texels.
func smearReach(texels float64) float64 {
	if texels == 0 {
		return 0
	}
	return float64(math.Abs(texels)/2) + mostSmearRounds
}

// smear averages along a line of dx, dy texels.
func (e Env) smear(g *flow.Graph, planes []*flow.Plane, dx, dy float64) []*flow.Plane {
	texels := max(math.Abs(dx), math.Abs(dy))
	for round := 0; round == 0 || texels > 1; round++ {
		count := min(max(ceil(texels), 2), 8)
		dx, dy, texels = dx/float64(count), dy/float64(count), texels/float64(count)
		planes = added(g, e.averageShifts(planes, count, dx, dy))
	}
	return planes
}

// A shifted copy of a picture is read bilinearly, from the cell whose first corner lies so many texels away.
type shifted struct {
	dx, dy  int
	weights [4]float64
}

// averageShifts averages count copies of src that lie dx, dy texels apart.
func (e Env) averageShifts(src []*flow.Plane, count int, dx, dy float64) flow.Stage {
	xs, ys := e.sides(shapeOf(src))
	copies := make([]shifted, count)
	for i := range copies {
		along := float64(2*i+1-count) * 0.5
		ox, oy := float64(float64(along)*dx), float64(float64(along)*dy)
		copies[i] = shifted{floor(ox), floor(oy), bilinear(ox-math.Floor(ox), oy-math.Floor(oy))}
		for k := range copies[i].weights {
			copies[i].weights[k] /= float64(count)
		}
	}
	dst := flow.NewPlanes(xs.n, ys.n, len(src))
	return flow.Stage{
		Height: ys.n, Makes: dst, Scratch: rowsOf(sumStrip, 6),
		Reads: func(band flow.Band, need flow.Need) {
			for _, plane := range src {
				for _, s := range copies {
					need(plane, band.Top+s.dy, band.Bottom+s.dy+1, ys.wraps)
				}
			}
		},
		Start: byRows(func() func(int) {
			sums, scratch := make([]float64, sumStrip), pix.New(sumStrip, 4, 1)
			return func(y int) {
				for c, plane := range src {
					for x := 0; x < xs.n; x += sumStrip {
						sum := sums[:min(sumStrip, xs.n-x)]
						for i, s := range copies {
							var out []float32
							if i == count-1 {
								out = dst[c].Row(y)[x:]
							}
							s.dx += x
							s.add(sum, out, [2][]float32{plane.Row(ys.index(y + s.dy)), plane.Row(ys.index(y + s.dy + 1))}, xs, scratch)
						}
						clear(sum)
					}
				}
			}
		}),
	}
}

// add adds the start of a row of the copy, which lies between two of the picture, to sum. If out is not nil the total goes there instead.
func (s *shifted) add(sum []float64, out []float32, rows [2][]float32, xs side, scratch *pix.Image) {
	xs.continues = false
	first := min(max(-s.dx, 0), len(sum))
	end := max(min(xs.n-1-s.dx, len(sum)), first) // of the texels whose corners lie within the rows
	for _, part := range [3][2]int{{0, first}, {first, end}, {end, len(sum)}} {
		left, right := part[0], part[1]
		if left == right {
			continue
		}
		four := weightedRows{weights: s.weights}
		for k := range four.rows {
			if from := left + s.dx + k%2; left == first && right == end {
				four.rows[k] = rows[k/2][from:]
			} else {
				four.rows[k] = scratch.Row(0, k)[:right-left]
				xs.extendAll(four.rows[k], rows[k/2], from)
			}
		}
		if out == nil {
			four.add(sum[left:right])
		} else {
			four.total(out[left:], sum[left:right])
		}
	}
}

// bilinear weighs the corners of a cell, in reading order.
func bilinear(fx, fy float64) [4]float64 {
	return [4]float64{(1 - fx) * (1 - fy), fx * (1 - fy), (1 - fx) * fy, fx * fy}
}

// SlopeMode says how SlopeBlur combines the samples along a path.
type SlopeMode uint8

// The modes of SlopeBlur.
const (
	SlopeAverage SlopeMode = iota
	SlopeMin
	SlopeMax
)

// SlopeBlur drags every channel of src down the slopes of a height picture, or up them if length is
// negative. From each texel a path climbs in the given number of steps, and the bilinear samples at
// its start and after each step are combined. A step is length/steps long where the height rises by
// 1 or more in an image width, and shorter in proportion on gentler ground. Steps is kept within 1
// and limits.SlopeSteps. The two pictures may differ in size; the result has src's.
func SlopeBlur(env Env, src, slope *pix.Image, length float32, steps int, mode SlopeMode) (*pix.Image, error) {
	steps = min(max(steps, 1), limits.SlopeSteps)
	across, down := env.density(src)
	stride := within(float64(length), -longestSmear, longestSmear) / float64(steps)
	if slope.Width != src.Width || slope.Height != src.Height {
		var err error
		if slope, err = env.resize(slope.First(1), src.Width, src.Height); err != nil {
			return nil, err
		}
	}
	dst := env.image(src.Width, src.Height, len(src.Planes))
	climb := env.uphill(slope, across, down, stride)
	src = packed(src)
	xs, ys := env.sides(src)
	// A block's paths advance together, so that no sample waits for the one before it. They stay near each
	// other, and so in the cache, where those of a whole row would not.
	const side = 32
	blocksAcross := (src.Width + side - 1) / side
	env.each(blocksAcross*((src.Height+side-1)/side), func() func(int) {
		all, totals := make([]sample, side*side), make([]float64, side*side*len(src.Planes))
		return func(block int) {
			left, top := block%blocksAcross*side, block/blocksAcross*side
			width, height := min(side, src.Width-left), min(side, src.Height-top)
			paths := all[:width*height]
			for y := range height {
				for x := range width {
					paths[y*width+x].moveTo(xs, ys, float64(left+x), float64(top+y))
					for c := range src.Planes {
						totals[c*len(paths)+y*width+x] = float64(src.At(c, left+x, top+y))
					}
				}
			}
			for step := 0; step < steps && env.err() == nil; step++ {
				for i := range paths {
					p := &paths[i]
					p.moveTo(xs, ys, p.x+p.read(climb.Planes[0]), p.y+p.read(climb.Planes[1]))
				}
				for c, plane := range src.Planes {
					mode.gather(totals[c*len(paths):], paths, plane)
				}
			}
			for c := range src.Planes {
				for y := range height {
					out := dst.Row(c, top+y)[left:]
					for x, total := range totals[c*len(paths)+y*width:][:width] {
						if mode == SlopeAverage {
							total /= float64(steps + 1)
						}
						out[x] = float32(total)
					}
				}
			}
		}
	})
	return env.finish(dst)
}

func (mode SlopeMode) gather(totals []float64, paths []sample, plane []float32) {
	for x := range paths {
		switch v := paths[x].read(plane); mode {
		case SlopeMin:
			totals[x] = min(totals[x], v)
		case SlopeMax:
			totals[x] = max(totals[x], v)
		default:
			totals[x] += v
		}
	}
}

// uphill returns each texel's step across and down, in texels.
func (e Env) uphill(height *pix.Image, across, down, stride float64) *pix.Image {
	w, h := height.Width, height.Height
	climb := e.image(w, h, 2)
	xs, ys := e.sides(height)
	e.rows(h, func(y int) {
		above, row, below := height.Row(0, ys.index(y-1)), height.Row(0, y), height.Row(0, ys.index(y+1))
		for x := range row {
			gx := float64((float64(row[xs.index(x+1)]) - float64(row[xs.index(x-1)])) * across / 2)
			gy := float64((float64(below[x]) - float64(above[x])) * down / 2)
			if xs.continues && (x == 0 || x == w-1) { // the difference spans one texel
				gx *= 2
			}
			if ys.continues && (y == 0 || y == h-1) {
				gy *= 2
			}
			scale := stride / max(math.Sqrt(squared(gx, gy)), 1)
			climb.Planes[0][y*w+x], climb.Planes[1][y*w+x] = float32(gx*scale*across), float32(gy*scale*down)
		}
	})
	return climb
}

// packed returns m, or a copy if its Stride is not its width.
func packed(m *pix.Image) *pix.Image {
	if m.Stride == m.Width {
		return m
	}
	return m.Copy()
}

// sample is a point in texels, ready to be read bilinearly from any packed plane of one shape.
type sample struct {
	x, y, fx, fy             float64
	left, right, top, bottom int
}

func (s *sample) moveTo(xs, ys side, x, y float64) {
	i, j := floor(x), floor(y)
	s.x, s.y, s.fx, s.fy = x, y, x-float64(i), y-float64(j)
	s.left, s.right = xs.index(i), xs.index(i+1)
	s.top, s.bottom = ys.index(j)*xs.n, ys.index(j+1)*xs.n
}

func (s *sample) read(plane []float32) float64 {
	top := pair(1-s.fx, plane[s.top+s.left], s.fx, plane[s.top+s.right])
	bottom := pair(1-s.fx, plane[s.bottom+s.left], s.fx, plane[s.bottom+s.right])
	return float64((1-s.fy)*top) + float64(s.fy*bottom)
}

// DirectionalBlurFilter is DirectionalBlur as a Filter.
type DirectionalBlurFilter struct{ Degrees, Length float32 }

// Run implements Filter.
func (f DirectionalBlurFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	return DirectionalBlur(env, in, f.Degrees, f.Length)
}

// Needs implements Filter.
func (f DirectionalBlurFilter) Needs(env Env, in *pix.Image) Needs {
	return Needs{Results: len(in.Planes), Reach: env.reach(in, float64(f.Length/2), mostSmearRounds)}
}

// SlopeBlurFilter is SlopeBlur as a Filter. Its input's last plane is the slope, which it does not return.
type SlopeBlurFilter struct {
	Length float32
	Steps  int32
	Mode   SlopeMode
}

// Run implements Filter.
func (f SlopeBlurFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	input, slope, last := *in, *in, len(in.Planes)-1
	input.Planes, slope.Planes = in.Planes[:last], in.Planes[last:]
	return SlopeBlur(env, &input, &slope, f.Length, int(f.Steps), f.Mode)
}

// Needs implements Filter.
func (f SlopeBlurFilter) Needs(env Env, in *pix.Image) Needs {
	return Needs{Results: len(in.Planes) - 1, Scratch: 2, Reach: env.reach(in, float64(f.Length), 2)}
}
