package raster

import "golang.org/x/sys/cpu"

// These do the start of a row in whole vectors, and return how many texels that was. They round as
// the Go loops that finish the row do.

var useAVX, useAVX512 = cpu.X86.HasAVX, cpu.X86.HasAVX512F

// addVectors adds the rows to sum. If out is not nil the total goes there instead.
func (r *weightedRows) addVectors(sum []float64, out []float32) int {
	n := len(sum) &^ 7
	switch {
	case !useAVX || n == 0:
		return 0
	case useAVX512:
		addRowsAVX512(r, sum[:n], out)
	default:
		addRowsAVX(r, sum[:n], out)
	}
	return n
}

// applyVectors is apply, if it returns true. The line must hold every tap.
func (f filter) applyVectors(out [][4]float32, line [][4]float64) bool {
	if useAVX512 {
		applyAVX512(f, &out[:len(f)][0], &line[0])
	} else if useAVX {
		applyAVX(f, &out[:len(f)][0], &line[0])
	}
	return useAVX
}

func interleaveVectors(line [][4]float64, a, b, c, d []float32) int {
	n := len(a) &^ 3
	if !useAVX || n == 0 {
		return 0
	}
	interleaveAVX(line[:n], &a[0], &b[0], &c[0], &d[0])
	return n
}

func separateVectors(out [][4]float32, a, b, c, d []float32) int {
	n := len(out) &^ 3
	if !useAVX || n == 0 {
		return 0
	}
	separateAVX(out[:n], &a[0], &b[0], &c[0], &d[0])
	return n
}

var shadeConstants = [...]float32{-sheer, sheer, 1, 2, 1.0 / horizons}

// shadeVectors is shade, if it returns true.
func (s *sightline) shadeVectors(sky, ground []float32) bool {
	if useAVX512 {
		shadeAVX512(s, sky, &ground[0], &shadeConstants)
	} else if useAVX {
		shadeAVX(s, sky, &ground[0], &shadeConstants)
	}
	return useAVX
}

func cubicVectors(dst, a, b, c, d []float32, weights *[4]float32) int {
	n := len(dst) &^ 7
	if !useAVX || n == 0 {
		return 0
	}
	cubicAVX(dst[:n], &a[0], &b[0], &c[0], &d[0], weights)
	return n
}

//go:noescape
func addRowsAVX(r *weightedRows, sum []float64, out []float32)

//go:noescape
func addRowsAVX512(r *weightedRows, sum []float64, out []float32)

//go:noescape
func applyAVX(f filter, out *[4]float32, line *[4]float64)

//go:noescape
func applyAVX512(f filter, out *[4]float32, line *[4]float64)

//go:noescape
func interleaveAVX(line [][4]float64, a, b, c, d *float32)

//go:noescape
func separateAVX(out [][4]float32, a, b, c, d *float32)

//go:noescape
func shadeAVX(s *sightline, sky []float32, ground *float32, constants *[5]float32)

//go:noescape
func shadeAVX512(s *sightline, sky []float32, ground *float32, constants *[5]float32)

//go:noescape
func cubicAVX(dst []float32, a, b, c, d *float32, weights *[4]float32)
