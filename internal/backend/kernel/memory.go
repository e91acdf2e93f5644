package kernel

import "unsafe"

const cacheLine = 64 // bytes

// Aligned returns n zeros that start on a cache line.
func Aligned[T float32 | uint32 | uint64](n int) []T {
	size := unsafe.Sizeof(T(0))
	memory := make([]T, n+int(cacheLine/size))
	return memory[-uintptr(unsafe.Pointer(&memory[0]))%cacheLine/size:][:n]
}

// Pitch rounds a number of floats up to an odd number of cache lines, so that rows that far apart
// do not compete for one cache set.
func Pitch(floats int) int { return roundUp(floats, cacheLine/4) | cacheLine/4 }

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
