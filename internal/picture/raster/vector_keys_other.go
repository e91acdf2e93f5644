//go:build !amd64 && !arm64

package raster

func greatestVectors(_, _, _, _, _, _ []uint32) int { return 0 }

func (*tile) raiseVectors(*keyPlane, []int) bool { return false }

func (*tile) exceededVectors(*keyPlane, []int) bool { return false }
