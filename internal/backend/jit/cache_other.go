//go:build unix && !darwin && !arm64

package jit

// syncInstructions has nothing to do: x86 keeps its instruction cache coherent.
func syncInstructions(*byte, int) {}
