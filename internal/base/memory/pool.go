package memory

import (
	"unsafe"
)

// Pool gives one piece of work the arrays that it asks for as it goes: from memory up to a quota, and then
// from scratch files. It is for one goroutine. A nil Pool takes them from Go's heap.
type Pool struct {
	Quota int64 // bytes of memory that are left
	// Spare holds planes that are used first, each for an array of just its size.
	Spare [][]float32

	regions []*Region
}

// failure is what Make panics with, as the work that it serves has no other error to pass on.
type failure struct{ error }

// Use calls work, and then frees all that it has taken. If an array cannot be had, it ends the work and says why.
func (p *Pool) Use(work func() error) (err error) {
	defer func() {
		for _, r := range p.regions {
			r.Free()
		}
		p.regions = nil
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	return work()
}

// Make returns n zeros of a type without pointers. It is called within the pool's Use.
func Make[T any](p *Pool, n int) []T {
	const small = 64 << 10 // bytes, for which a file is not worth making
	var value T
	size := int64(n) * int64(unsafe.Sizeof(value))
	if p == nil || n == 0 {
		return make([]T, n)
	}
	if len(p.Spare) > 0 && 4*int64(len(p.Spare[0])) == size {
		array := unsafe.Slice((*T)(unsafe.Pointer(&p.Spare[0][0])), n)
		p.Spare = p.Spare[1:]
		clear(array)
		return array
	}
	take := Spill
	if size <= max(p.Quota, small) {
		take, p.Quota = Take, p.Quota-size
	}
	region, err := take(size)
	if err != nil {
		panic(failure{err})
	}
	p.regions = append(p.regions, region)
	return Slice[T](region, 0, n)
}
