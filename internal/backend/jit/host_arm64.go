package jit

// Targets returns the instruction sets that this processor runs, best first.
func Targets() []Target { return []Target{neon} }

// enter runs native code until it leaves.
//
//go:noescape
func enter(code *byte, f *frame)
