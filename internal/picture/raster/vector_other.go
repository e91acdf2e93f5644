//go:build !amd64

package raster

func (*weightedRows) addVectors([]float64, []float32) int { return 0 }

func (filter) applyVectors([][4]float32, [][4]float64) bool { return false }

func interleaveVectors(_ [][4]float64, _, _, _, _ []float32) int { return 0 }

func separateVectors(_ [][4]float32, _, _, _, _ []float32) int { return 0 }

func (*sightline) shadeVectors(_, _ []float32) bool { return false }

func cubicVectors(_, _, _, _, _ []float32, _ *[4]float32) int { return 0 }
