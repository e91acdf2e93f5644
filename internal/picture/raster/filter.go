package raster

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

// total is the last add: it stores the result in out, and leaves sum as it is.
func (r *weightedRows) total(out []float32, sum []float64) {
	n := len(sum)
	a, b, c, d := r.rows[0][:n], r.rows[1][:n], r.rows[2][:n], r.rows[3][:n]
	wa, wb, wc, wd := r.weights[0], r.weights[1], r.weights[2], r.weights[3]
	out = out[:n]
	for x := r.addVectors(sum, out); x < n; x++ {
		out[x] = float32(sum[x] + (pair(wa, a[x], wb, b[x]) + pair(wc, c[x], wd, d[x])))
	}
}

func pair(wa float64, a float32, wb float64, b float32) float64 {
	return float64(wa*float64(a)) + float64(wb*float64(b))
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
