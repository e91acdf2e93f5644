package raster

import "github.com/texgraph/texgraph/internal/picture/pix"

// A filter makes each texel along one axis as a weighted mean of input texels. Sums are taken in
// float64 and rounded once, so a constant passes through exactly.
type filter []taps

// taps weighs a run of texels. The run starts inside the axis and may wrap past its end once.
type taps struct {
	first   int
	weights []float64
}

// newTaps weighs the positions lo to hi, and normalises the weights.
func (s side) newTaps(lo, hi int, weight func(i int) float64) taps {
	n, t := s.n, taps{first: s.index(lo)}
	count := min(hi-lo+1, n)
	if !s.wraps {
		count = s.index(hi) - t.first + 1
	}
	t.weights = make([]float64, count)
	total := 0.0
	for i := lo; i <= hi; i++ {
		w := float64(weight(i))
		t.weights[(s.index(i)-t.first+n)%n] += w
		total += w
	}
	for i := range t.weights {
		t.weights[i] /= total
	}
	return t
}

// across filters each row of src into dst.
func (f filter) across(e Env, dst, src *pix.Image) {
	reach := src.Width
	for _, t := range f {
		reach = max(reach, t.first+len(t.weights))
	}
	e.each((src.Height+3)/4, func() func(int) {
		line, out := make([][4]float64, reach), make([][4]float32, len(f))
		return func(group int) {
			// The last group repeats the bottom row.
			rows := func(m *pix.Image, channel int) (a, b, c, d []float32) {
				row := func(k int) []float32 { return m.Row(channel, min(4*group+k, m.Height-1)) }
				return row(0), row(1), row(2), row(3)
			}
			for channel := range src.Planes {
				a, b, c, d := rows(src, channel)
				for x := interleaveVectors(line, a, b, c, d); x < len(a); x++ {
					l := &line[x]
					l[0], l[1], l[2], l[3] = float64(a[x]), float64(b[x]), float64(c[x]), float64(d[x])
				}
				copy(line[src.Width:], line)
				if !f.applyVectors(out, line) {
					f.apply(out, line)
				}
				a, b, c, d = rows(dst, channel)
				for x := separateVectors(out, a, b, c, d); x < len(out); x++ {
					o := &out[x]
					a[x], b[x], c[x], d[x] = o[0], o[1], o[2], o[3]
				}
			}
		}
	})
}

// apply filters four interleaved rows.
func (f filter) apply(out [][4]float32, line [][4]float64) {
	for x, t := range f {
		w := t.weights
		v := line[t.first:][:len(w)]
		for k := range 4 {
			var even, odd float64
			i := 0
			for ; i < len(w)-3; i += 4 {
				even += float64(w[i]*v[i][k]) + float64(w[i+2]*v[i+2][k])
				odd += float64(w[i+1]*v[i+1][k]) + float64(w[i+3]*v[i+3][k])
			}
			for ; i < len(w); i++ {
				even += float64(w[i] * v[i][k])
			}
			out[x][k] = float32(even + odd)
		}
	}
}

// down filters each column of src into dst.
func (f filter) down(e Env, dst, src *pix.Image) {
	e.each(len(f), func() func(int) {
		sum := make([]float64, src.Width)
		return func(y int) {
			t := f[y]
			for c := range src.Planes {
				for i := 0; i < len(t.weights); i += 4 {
					var four weightedRows
					copy(four.weights[:], t.weights[i:])
					for k := range four.rows {
						four.rows[k] = src.Row(c, (t.first+min(i+k, len(t.weights)-1))%src.Height)
					}
					if i+4 < len(t.weights) {
						four.add(sum)
					} else {
						four.drain(dst.Row(c, y), sum)
					}
				}
			}
		}
	})
}

// weightedRows are summed four at a time, which spares most of the loads and stores of the sum.
type weightedRows struct {
	rows    [4][]float32
	weights [4]float64
}

func (r *weightedRows) add(sum []float64) {
	n := len(sum)
	a, b, c, d := r.rows[0][:n], r.rows[1][:n], r.rows[2][:n], r.rows[3][:n]
	wa, wb, wc, wd := r.weights[0], r.weights[1], r.weights[2], r.weights[3]
	for x := r.addVectors(sum, nil); x < n; x++ {
		sum[x] += pair(wa, a[x], wb, b[x]) + pair(wc, c[x], wd, d[x])
	}
}

// drain is the last add: it stores the total in out and clears sum.
func (r *weightedRows) drain(out []float32, sum []float64) {
	n := len(sum)
	a, b, c, d := r.rows[0][:n], r.rows[1][:n], r.rows[2][:n], r.rows[3][:n]
	wa, wb, wc, wd := r.weights[0], r.weights[1], r.weights[2], r.weights[3]
	out = out[:n]
	for x := r.addVectors(sum, out); x < n; x++ {
		out[x] = float32(sum[x] + (pair(wa, a[x], wb, b[x]) + pair(wc, c[x], wd, d[x])))
	}
	clear(sum)
}

func pair(wa float64, a float32, wb float64, b float32) float64 {
	return float64(wa*float64(a)) + float64(wb*float64(b))
}

// separable applies a filter along each axis. The slower one, across, gets the fewer rows.
func (e Env) separable(src *pix.Image, across, down filter) *pix.Image {
	dst := e.Spares.Image(len(across), len(down), len(src.Planes))
	if len(down) <= src.Height {
		between := dst
		if len(across) != src.Width {
			between = pix.New(src.Width, len(down), len(src.Planes))
		}
		down.down(e, between, src)
		across.across(e, dst, between)
		return dst
	}
	between := pix.New(len(across), src.Height, len(src.Planes))
	across.across(e, between, src)
	down.down(e, dst, between)
	return dst
}

// resize averages by area along an axis that shrinks, and interpolates linearly along one that grows.
func (e Env) resize(src *pix.Image, width, height int) *pix.Image {
	xs, ys := e.sides(src)
	return e.separable(src, xs.resampler(width), ys.resampler(height))
}

func (s side) resampler(to int) filter {
	from, f := s.n, make(filter, to)
	box := max(float64(from)/float64(to), 1)
	for i := range f {
		lo := float64((2*i+1)*from)/float64(2*to) - float64(box/2)
		hi := lo + box
		f[i] = s.newTaps(floor(lo), ceil(hi)-1, func(k int) float64 {
			return min(hi, float64(k+1)) - max(lo, float64(k))
		})
	}
	return f
}
