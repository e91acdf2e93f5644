package raster

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// NormalToHeight returns the height whose normals (-depth·∂h/∂x, +depth·∂h/∂y, 1) best match the
// given ones by least squares, periodic where it wraps. Its mean is 0.5, and a depth of 0 makes it
// flat. The first three channels of normal hold vectors of any length, green up; slopes are limited
// to 100, and a picture with fewer channels is flat.
func NormalToHeight(env Env, normal *pix.Image, depth float32) (*pix.Image, error) {
	dst := env.image(normal.Width, normal.Height, 1)
	tall := within(float64(depth), -math.MaxFloat32, math.MaxFloat32)
	if math.Abs(tall) < 1e-20 || len(normal.Planes) < 3 {
		fill(dst.Planes[0], 0.5)
		return env.finish(dst)
	}
	across, down := env.density(normal)
	g := newGrid(env, dst, across, down)
	env.divergence(g.source, normal, across, down)
	g.solve()
	total := 0.0
	for _, v := range g.height.Planes[0] {
		total += float64(v)
	}
	mean := total / float64(len(dst.Planes[0]))
	for i, v := range g.height.Planes[0] {
		dst.Planes[0][i] = float32(0.5 + (float64(v)-mean)/tall)
	}
	return env.finish(dst)
}

// divergence is the net slope out of each texel. Between two texels the slope is their mean; through
// a border that does not wrap it is 0.
func (e Env) divergence(dst, normal *pix.Image, across, down float64) {
	const steepest = 100
	w, h := normal.Width, normal.Height
	slopes := e.image(w, h, 2)
	e.rows(h, func(y int) {
		for x := range w {
			nx, ny := float64(normal.At(0, x, y)), float64(normal.At(1, x, y))
			nz := max(float64(normal.At(2, x, y)), math.Sqrt(squared(nx, ny))/steepest, 1e-60)
			slopes.Planes[0][y*w+x], slopes.Planes[1][y*w+x] = float32(-nx/nz), float32(ny/nz)
		}
	})
	xs, ys := e.sides(normal)
	slope := func(axis, x, y int) float64 {
		i, j := xs.index(x), ys.index(y)
		if !xs.wraps && i != x || !ys.wraps && j != y {
			return -float64(slopes.At(axis, i, j))
		}
		return float64(slopes.At(axis, i, j))
	}
	e.rows(h, func(y int) {
		for x := range w {
			dx, dy := slope(0, x+1, y)-slope(0, x-1, y), slope(1, x, y+1)-slope(1, x, y-1)
			dst.Planes[0][y*w+x] = float32((float64(dx*across) + float64(dy*down)) / 2)
		}
	})
}

// A grid is one level of a multigrid solver for ∇²height = source. Every level covers the whole
// picture with even cells, so any size works.
type grid struct {
	env                   Env
	height, source, spare *pix.Image
	kx, ky                float32 // 1 / spacing², or 0 along an axis of one cell
	coarse                *grid
	shrink, grow          [2]filter
	between               *pix.Image // the coarse grid's rows, at this one's width
}

func newGrid(env Env, height *pix.Image, across, down float64) *grid {
	w, h := height.Width, height.Height
	g := &grid{env: env, height: height, source: env.image(w, h, 1), spare: env.image(w, h, 1)}
	if w > 1 {
		g.kx = float32(across * across)
	}
	if h > 1 {
		g.ky = float32(down * down)
	}
	if w*h == 1 {
		return g
	}
	// Relaxation smooths only along an axis whose cells are short, so only such an axis is halved.
	cw, ch := w, h
	if 2*g.kx >= g.ky {
		cw = (w + 1) / 2
	}
	if 2*g.ky >= g.kx {
		ch = (h + 1) / 2
	}
	g.coarse = newGrid(env, env.image(cw, ch, 1), across*float64(cw)/float64(w), down*float64(ch)/float64(h))
	xs, ys := env.sides(height)
	coarseXs, coarseYs := env.sides(g.coarse.height)
	g.shrink = [2]filter{xs.resampler(cw), ys.resampler(ch)}
	g.grow = [2]filter{coarseXs.resampler(w), coarseYs.resampler(h)}
	g.between = env.image(w, ch, 1)
	return g
}

// solve is full multigrid: a coarser solution is the first guess.
func (g *grid) solve() {
	const cycles = 3
	if g.coarse == nil {
		return
	}
	g.restrict(g.source)
	g.coarse.solve()
	g.prolong(g.height)
	for range cycles {
		g.cycle()
	}
}

func (g *grid) cycle() {
	if g.coarse == nil || g.env.err() != nil {
		return
	}
	g.relax()
	g.sweep(0, 1)
	g.restrict(g.spare)
	clear(g.coarse.height.Planes[0])
	g.coarse.cycle()
	g.prolong(g.spare)
	for i, v := range g.spare.Planes[0] {
		g.height.Planes[0][i] += v
	}
	g.relax()
}

func (g *grid) restrict(fine *pix.Image) {
	g.env.resample(g.coarse.source, fine, g.shrink[0], g.shrink[1])
}

func (g *grid) prolong(fine *pix.Image) {
	g.env.resample(g.between, g.coarse.height, g.grow[0], nil)
	g.env.resample(fine, g.between, nil, g.grow[1])
}

// relax is two Jacobi sweeps, with the Chebyshev weights that best damp the finer half of the spectrum.
func (g *grid) relax() {
	for _, weight := range [...]float32{0.56, 1.39} {
		g.sweep(1, -weight/(2*(g.kx+g.ky)))
		g.height, g.spare = g.spare, g.height
	}
}

// sweep sets spare to keep·height + gain·(source - ∇²height).
func (g *grid) sweep(keep, gain float32) {
	w, h, kx, ky := g.height.Width, g.height.Height, g.kx, g.ky
	xs, ys := g.env.sides(g.height)
	g.env.rows(h, func(y int) {
		row := g.height.Row(0, y)
		above, below := g.height.Row(0, ys.index(y-1))[:len(row)], g.height.Row(0, ys.index(y+1))[:len(row)]
		source, out := g.source.Row(0, y)[:len(row)], g.spare.Row(0, y)[:len(row)]
		left, beyond := row[xs.index(-1)], row[xs.index(w)]
		for x, v := range row {
			right := beyond
			if x+1 < len(row) {
				right = row[x+1]
			}
			laplacian := float32(kx*((left-v)+(right-v))) + float32(ky*((above[x]-v)+(below[x]-v)))
			out[x] = float32(keep*v) + float32(gain*(source[x]-laplacian))
			left = v
		}
	})
}

// HeightFilter is NormalToHeight as a Filter. With Stretch, the result fills 0..1 whatever the Depth.
type HeightFilter struct {
	Depth   float32
	Stretch bool
}

// Run implements Filter.
func (f HeightFilter) Run(env Env, in *pix.Image) (*pix.Image, error) {
	if !f.Stretch {
		return NormalToHeight(env, in, f.Depth)
	}
	// Any depth would do, but a small one keeps faint relief from being rounded away beside 0.5.
	height, err := NormalToHeight(env, in, 1e-6)
	if err != nil {
		return nil, err
	}
	return Stretch(env, height, false, 0)
}

// Needs implements Filter.
func (f HeightFilter) Needs(Env, *pix.Image) Needs {
	// Two planes of slopes, two and a half for the finest grid, and the coarser grids.
	needs := Needs{Results: 1, Scratch: 6, Reach: Everywhere}
	if f.Stretch {
		needs.Scratch++
	}
	return needs
}
