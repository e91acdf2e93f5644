package pix

import "math"

// Gloss says whether a channel tells how rough a surface is.
type Gloss uint8

// The meanings of a channel.
const (
	NoGloss Gloss = iota
	Roughness
	Smoothness // 1 - roughness
)

// Roughen turns the bumps that a mip level has lost into roughness, in place. Normals holds the mean
// of the unit normals under each texel. Where that has the length L, their slopes had a variance of
// 2(1 - L) / L (Toksvig), which adds to the square of GGX's alpha, and so to roughness⁴.
func (g Gloss) Roughen(channel, normals *Image) {
	const unit = 1 - 1e-5 // rounding shortens a mean of equal normals by less
	for y := range channel.Height {
		row, xs, ys, zs := channel.Row(0, y), normals.Row(0, y), normals.Row(1, y), normals.Row(2, y)
		for i, v := range row {
			nx, ny, nz := float64(xs[i]), float64(ys[i]), float64(zs[i])
			length := math.Sqrt(float64(nx*nx) + float64(ny*ny) + float64(nz*nz))
			if length >= unit {
				continue
			}
			roughness := float64(min(max(g.flip(v), 0), 1))
			alpha := float64(roughness * roughness)
			row[i] = g.flip(float32(math.Sqrt(math.Sqrt(min(float64(alpha*alpha)+2*(unit-length)/length, 1)))))
		}
	}
}

func (g Gloss) flip(v float32) float32 {
	if g == Smoothness {
		return 1 - v
	}
	return v
}
