package memory

import (
	"fmt"
	"runtime"
	"sync"
	"unsafe"
)

const (
	cacheLine = 64
	hugePage  = 2 << 20
)

// Region is zeroed memory that starts on a cache line. It may hold no pointers.
type Region struct {
	bytes   []byte
	free    func()
	cleanup runtime.Cleanup
}

func newRegion(bytes []byte, free func()) *Region {
	r := &Region{bytes: bytes, free: sync.OnceFunc(free)}
	r.cleanup = runtime.AddCleanup(r, func(free func()) { free() }, r.free)
	return r
}

// Take returns a region in memory.
func Take(size int64) (*Region, error) {
	if size < 2*hugePage {
		bytes := make([]byte, size+cacheLine)
		return &Region{bytes: aligned(bytes, cacheLine)[:size], free: func() {}}, nil
	}
	bytes, unmap, err := mapMemory(int(size))
	if err != nil {
		return nil, fmt.Errorf("the system refuses %s of memory: %w", Size(size), err)
	}
	charge(size)
	return newRegion(bytes, func() {
		unmap()
		charge(-size)
	}), nil
}

func aligned(bytes []byte, to uintptr) []byte { return bytes[-uintptr(unsafe.Pointer(&bytes[0]))%to:] }

// Free gives the region back, after which nothing may touch it. A nil Region is free already.
func (r *Region) Free() {
	if r != nil {
		r.cleanup.Stop()
		r.free()
	}
}

// Slice returns n values of a region, from an offset in bytes. They last only while the Region is reachable.
func Slice[T any](r *Region, offset int64, n int) []T {
	var value T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(r.bytes[offset:][:n*int(unsafe.Sizeof(value))]))), n)
}
