package jit

import "golang.org/x/sys/cpu"

// Targets returns the instruction sets that this processor runs, best first.
func Targets() []Target {
	var targets []Target
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ {
		targets = append(targets, avx512)
	}
	if cpu.X86.HasAVX2 {
		targets = append(targets, avx2)
	}
	return targets
}

// enter runs native code until it leaves.
//
//go:noescape
func enter(code *byte, f *frame)
