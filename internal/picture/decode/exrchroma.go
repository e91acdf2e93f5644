package decode

import (
	"math"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// This file turns an EXR's luminance and chroma into RGB by the steps of OpenEXR's own reader, which
// rounds to halves after each.

func toHalf(v float32) float32 { return pix.FromHalf(pix.ToHalf(v)) }

// fromLuminanceAndChroma converts planes of Y, (R − Y) / Y and (B − Y) / Y in place. Halved chroma
// fills the top left quarter of its planes.
func fromLuminanceAndChroma(m *pix.Image, halved bool, primaries chromaticities) {
	for _, plane := range m.Planes[:3] {
		for i, v := range plane {
			if !(math.Abs(float64(v)) <= math.MaxFloat32) { // it would spread through the filters
				plane[i] = 0
			}
		}
	}
	if halved {
		for c := 1; c <= 2; c++ {
			spare := make([]float32, max(m.Width, m.Height))
			for y := range (m.Height + 1) / 2 {
				double(m.Row(c, y), m.Width, 1, spare)
			}
			for x := range m.Width {
				double(m.Planes[c][x:], m.Height, m.Width, spare)
			}
		}
	}
	w := primaries.luminances()
	for i, y := range m.Planes[0] {
		color := [3]float32{y, y, y}
		if ry, by := m.Planes[1][i], m.Planes[2][i]; ry != 0 || by != 0 {
			r, b := float32((ry+1)*y), float32((by+1)*y)
			color = [3]float32{toHalf(r), toHalf((y - float32(r*w[0]) - float32(b*w[2])) / w[1]), toHalf(b)}
		}
		m.Planes[0][i], m.Planes[1][i], m.Planes[2][i] = color[0], color[1], color[2]
	}
	if halved {
		calmFringes(m, w)
	}
}

// double spreads the first half of n samples, which are step apart, over all of them.
func double(samples []float32, n, step int, spare []float32) {
	taps := [...]float32{0.627123, -0.186077, 0.087929, -0.043159, 0.019597, -0.007540, 0.002128}
	known := spare[:(n+1)/2]
	for i := range known {
		known[i] = samples[i*step]
	}
	for i := range n {
		if i%2 == 0 {
			samples[i*step] = known[i/2]
			continue
		}
		var sum float32
		for k, weight := range taps {
			sum += float32(weight * (known[max(i/2-k, 0)] + known[min(i/2+1+k, len(known)-1)]))
		}
		samples[i*step] = toHalf(sum)
	}
}

// luminances returns the shares of red, green and blue in white's luminance.
func (c chromaticities) luminances() (shares [3]float32) {
	var total float32
	for i := range shares { // white is a mix of the primaries, each by the area of the triangle opposite
		a, b, white := c[(i+1)%3], c[(i+2)%3], c[3]
		area := float32((a[0]-white[0])*(b[1]-white[1])) - float32((a[1]-white[1])*(b[0]-white[0]))
		shares[i] = float32(area * c[i][1])
		total += shares[i]
	}
	for i := range shares {
		if shares[i] /= total; !within(float64(shares[i]), -10, 10) || i == 1 && shares[i] == 0 {
			return bt709.luminances()
		}
	}
	return shares
}

// calmFringes dulls each pixel that the filter has left far more saturated than its four diagonal
// neighbours, and keeps its luminance.
func calmFringes(m *pix.Image, w [3]float32) {
	r, g, b := m.Planes[0], m.Planes[1], m.Planes[2]
	saturation := pix.New(m.Width, m.Height, 1)
	for i := range r {
		if most := max(r[i], g[i], b[i]); most > 0 {
			saturation.Planes[0][i] = 1 - min(r[i], g[i], b[i])/most
		}
	}
	luminance := func(i int) float32 { return float32(r[i]*w[0]) + float32(g[i]*w[1]) + float32(b[i]*w[2]) }
	for y := range m.Height {
		above, below := saturation.Row(0, max(y-1, 0)), saturation.Row(0, min(y+1, m.Height-1))
		for x, own := range saturation.Row(0, y) {
			left, right, i := max(x-1, 0), min(x+1, m.Width-1), y*m.Width+x
			around := min(float32((above[left]+above[right]+below[left]+below[right])/4), 1)
			allowed := 1 - float32((1-around)/4)
			if own <= allowed {
				continue
			}
			most, before := max(r[i], g[i], b[i]), luminance(i)
			for _, plane := range m.Planes[:3] {
				plane[i] = toHalf(max(most-float32((most-plane[i])*(allowed/own)), 0))
			}
			if after := luminance(i); after > 0 {
				for _, plane := range m.Planes[:3] {
					plane[i] = toHalf(plane[i] * (before / after))
				}
			}
		}
	}
}
