package pix

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// NewPlane returns n zeros. A large plane lies on huge pages, since faulting in small ones can cost
// more than filling them.
func NewPlane(n int) []float32 {
	const hugePage = 2 << 20
	if 4*n < 2*hugePage {
		return make([]float32, n)
	}
	room := make([]float32, n+hugePage/4) // what is skipped is never touched
	plane := room[-uintptr(unsafe.Pointer(&room[0]))%hugePage/4:][:n:n]
	_ = unix.Madvise(unsafe.Slice((*byte)(unsafe.Pointer(&plane[0])), 4*n&^(hugePage-1)), unix.MADV_HUGEPAGE) // only advice
	return plane
}
