package pix

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// NewPlane returns n zeros. A large plane asks for huge pages, since faulting in small ones can cost
// more than filling them. It takes no room to align them, as the memory limits count only the n.
func NewPlane(n int) []float32 {
	const hugePage = 2 << 20
	plane := make([]float32, n)
	if 4*n >= 2*hugePage { // so one lies whole within it
		bytes := unsafe.Slice((*byte)(unsafe.Pointer(&plane[0])), 4*n)
		bytes = bytes[-uintptr(unsafe.Pointer(&bytes[0]))%hugePage:]
		_ = unix.Madvise(bytes[:len(bytes)&^(hugePage-1)], unix.MADV_HUGEPAGE) // only advice
	}
	return plane
}
