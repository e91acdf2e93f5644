package pix

import "math"

// Halve returns the next mip level: each side is halved, rounding down, but stays at least 1.
//
// The filter is a tent over the area of each new texel (1 3 3 1 along an even side), which
// repeats across the edges when wrap is set. SRGB colors are weighted by their alpha, and come
// back straight. Data channels are independent. Normals come back at unit length.
func Halve(m *Image, space Space, wrap bool) *Image {
	return HalveVolume(m, 1, space, wrap)
}

// HalveVolume is Halve for a volume whose slices are stacked from the top of m. The result has
// max(slices/2, 1) slices.
func HalveVolume(m *Image, slices int, space Space, wrap bool) *Image {
	height := m.Height / slices
	h := halver{
		source: m, height: height,
		across: tentTaps(m.Width, wrap), down: tentTaps(height, wrap), deep: tentTaps(slices, wrap),
		line: make([]float32, m.Width),
	}
	channels := len(m.Planes)
	out := New(len(h.across), len(h.down)*len(h.deep), channels)
	weighted := make([]float32, out.Width)
	for y := range out.Height {
		for c := range channels {
			h.filter(out.Row(c, y), y, c, false)
		}
		switch {
		case space == Normal && channels >= 3:
			normalise(out.Row(0, y), out.Row(1, y), out.Row(2, y))
		case space == SRGB && HasAlpha(channels):
			for c := range channels - 1 {
				h.filter(weighted, y, c, true)
				color := out.Row(c, y)
				for x, alpha := range out.Row(channels-1, y) {
					if alpha > 0 { // elsewhere the plain mean stands, so padding survives
						color[x] = weighted[x] / alpha
					}
				}
			}
		}
	}
	return out
}

type tap struct {
	index  int
	weight float32
}

// tentTaps returns the taps of each texel of a halved side: its footprint, blurred by a box two
// old texels wide. Every old texel has the same weight in all, so the mean is kept at odd sizes too.
func tentTaps(size int, wrap bool) [][]tap {
	if size == 1 {
		return [][]tap{{{0, 1}}}
	}
	half := size / 2
	taps := make([][]tap, half)
	store := make([]tap, 0, 5*half)
	for i := range taps {
		// Lengths are in units of 1/half old texels, which keeps them whole.
		cover := func(j int) int { return max(min((j+1)*half, (i+1)*size)-max(j*half, i*size), 0) }
		start := len(store)
		for j := 2*i - 1; j <= 2*i+3; j++ {
			share := cover(j-1) + 2*cover(j) + cover(j+1)
			if share == 0 {
				continue
			}
			index := min(max(j, 0), size-1)
			if wrap {
				index = (j + size) % size
			}
			store = append(store, tap{index, float32(share) / float32(4*size)})
		}
		taps[i] = store[start:]
	}
	return taps
}

type halver struct {
	source             *Image
	height             int // of one source slice
	across, down, deep [][]tap
	line               []float32
}

// filter computes row y of one channel of the result, with the source times its alpha if asked.
func (h *halver) filter(dst []float32, y, channel int, timesAlpha bool) {
	line := h.line
	clear(line)
	for _, slice := range h.deep[y/len(h.down)] {
		for _, row := range h.down[y%len(h.down)] {
			at, weight := slice.index*h.height+row.index, slice.weight*row.weight
			src := h.source.Row(channel, at)[:len(line)]
			if !timesAlpha {
				for x, v := range src {
					line[x] += float32(v * weight)
				}
				continue
			}
			for x, alpha := range h.source.Row(len(h.source.Planes)-1, at) {
				line[x] += float32(src[x] * alpha * weight)
			}
		}
	}
	for x, taps := range h.across {
		var sum float32
		for _, t := range taps {
			sum += float32(line[t.index] * t.weight)
		}
		dst[x] = sum
	}
}

// normalise scales vectors to unit length. Those that have cancelled out point straight up.
func normalise(xs, ys, zs []float32) {
	for i := range xs {
		x, y, z := float64(xs[i]), float64(ys[i]), float64(zs[i])
		length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z))
		if length < 1e-6 {
			x, y, z, length = 0, 0, 1, 1
		}
		xs[i], ys[i], zs[i] = float32(x/length), float32(y/length), float32(z/length)
	}
}
