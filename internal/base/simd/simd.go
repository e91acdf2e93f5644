// Package simd says which vector instructions hand-written assembly may use.
package simd

import (
	"iter"
	"runtime"

	"golang.org/x/sys/cpu"
)

// Level is a set of instructions. A routine gives the same result at every level.
type Level uint8

// The levels. On amd64 each includes those before it.
const (
	Plain  Level = iota // Go alone
	NEON                // every arm64
	AVX2                // with BMI2 and FMA
	AVX512              // with byte permutes and funnel shifts: Ice Lake, Zen 4 and later
)

// String returns the level's name.
func (l Level) String() string { return [...]string{"plain", "neon", "avx2", "avx512"}[l] }

// Current is the level in use. Only Each changes it.
var Current = supported()[0]

// supported lists this processor's levels, best first.
func supported() []Level {
	x := &cpu.X86
	switch {
	case runtime.GOARCH == "arm64":
		return []Level{NEON, Plain}
	case runtime.GOARCH != "amd64" || !x.HasAVX2 || !x.HasBMI2 || !x.HasFMA:
		return []Level{Plain}
	case x.HasAVX512F && x.HasAVX512BW && x.HasAVX512DQ && x.HasAVX512VL && x.HasAVX512VBMI && x.HasAVX512VBMI2:
		return []Level{AVX512, AVX2, Plain}
	}
	return []Level{AVX2, Plain}
}

// Each makes each of this processor's levels Current in turn. It is for tests that do not run in parallel.
func Each() iter.Seq[Level] {
	return func(yield func(Level) bool) {
		defer func(best Level) { Current = best }(Current)
		for _, Current = range supported() {
			if !yield(Current) {
				return
			}
		}
	}
}
