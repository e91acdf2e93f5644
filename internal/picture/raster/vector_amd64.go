package raster

import (
	"golang.org/x/sys/cpu"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// These do the start of a row in whole vectors, and return how many texels that was. They round as
// the Go loops that finish the row do.

var useAVX = cpu.X86.HasAVX

// addVectors adds the rows to sum. If out is not nil the total goes there instead.
func (r *weightedRows) addVectors(sum []float64, out []float32) int {
	n := len(sum) &^ 3
	if !useAVX || n == 0 {
		return 0
	}
	addRowsAVX(r, sum[:n], out)
	return n
}

// applyVectors is apply, if it returns true. The line must hold every tap.
func (f filter) applyVectors(out [][4]float32, line [][4]float64) bool {
	if useAVX {
		applyAVX(f, &out[:len(f)][0], &line[0])
	}
	return useAVX
}

func horizonVectors(sines, ground []float32, seen *pix.Image, l *[horizonSteps]lookout) int {
	n := len(ground) &^ 7
	if !useAVX || n == 0 {
		return 0
	}
	factors := [...]float32{l[0].scale, l[1].scale, l[2].scale, l[3].scale, l[4].scale, l[5].scale, -sheer, sheer, 1}
	horizonAVX(sines[:n], &ground[0], &seen.Planes[0][0], seen.Stride, &factors)
	return n
}

func cubicVectors(dst, a, b, c, d []float32, weights *[4]float32) int {
	n := len(dst) &^ 7
	if !useAVX || n == 0 {
		return 0
	}
	cubicAVX(dst[:n], &a[0], &b[0], &c[0], &d[0], weights)
	return n
}

func skyVectors(sky, ahead, behind []float32) int {
	n := len(sky) &^ 7
	if !useAVX || n == 0 {
		return 0
	}
	skyAVX(sky[:n], &ahead[0], &behind[0], &[2]float32{2, 1.0 / horizons})
	return n
}

//go:noescape
func addRowsAVX(r *weightedRows, sum []float64, out []float32)

//go:noescape
func applyAVX(f filter, out *[4]float32, line *[4]float64)

//go:noescape
func horizonAVX(sines []float32, ground, seen *float32, stride int, factors *[9]float32)

//go:noescape
func cubicAVX(dst []float32, a, b, c, d *float32, weights *[4]float32)

//go:noescape
func skyAVX(sky []float32, ahead, behind *float32, factors *[2]float32)
