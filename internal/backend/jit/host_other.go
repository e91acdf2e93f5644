//go:build !amd64 && !arm64

package jit

// Targets returns the instruction sets that this processor runs, best first.
func Targets() []Target { return nil }

func enter(*byte, *frame) { panic("jit: no target runs on this processor") }
