package pix

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// NewPlane returns n zeros. A large plane asks for huge pages, since faulting in small ones can cost
// more than filling them.
func NewPlane(n int) []float32 {
	const hugePage = 2 << 20
	plane := make([]float32, n)
	if n >= hugePage { // four of them
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&plane[0])), 4*n)
		bytes = bytes[-uintptr(unsafe.Pointer(&bytes[0]))%hugePage:]
		_ = unix.Madvise(bytes[:len(bytes)&^(hugePage-1)], unix.MADV_HUGEPAGE) // only advice
	}
	return plane
}
