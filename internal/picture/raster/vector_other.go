//go:build !amd64

package raster

import "github.com/texgraph/texgraph/internal/picture/pix"

func (*weightedRows) addVectors([]float64, []float32) int { return 0 }

func (filter) applyVectors([][4]float32, [][4]float64) bool { return false }

func horizonVectors(_, _ []float32, _ *pix.Image, _ *[horizonSteps]lookout) int { return 0 }

func cubicVectors(_, _, _, _, _ []float32, _ *[4]float32) int { return 0 }

func skyVectors(_, _, _ []float32) int { return 0 }
