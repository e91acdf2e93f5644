package pix

import "slices"

// Spares hands out planes, and takes back those that are no longer needed, since fresh memory costs about
// as much as filling it. It is for one goroutine. A nil Spares always makes new ones.
type Spares struct {
	room       int // the floats that a plane of full size has room for
	lent, idle [][]float32
}

// NewSpares returns Spares for planes of up to so many floats.
func NewSpares(room int) *Spares { return &Spares{room: room} }

// Plane returns n floats, which may hold anything.
func (s *Spares) Plane(n int) []float32 {
	if s == nil || n > s.room || 2*n <= s.room {
		return NewPlane(n)
	}
	if len(s.idle) == 0 {
		s.idle = append(s.idle, NewPlane(s.room))
	}
	plane := s.idle[len(s.idle)-1]
	s.idle, s.lent = s.idle[:len(s.idle)-1], append(s.lent, plane)
	return plane[:n]
}

// Image is New, but the planes may hold anything.
func (s *Spares) Image(width, height, channels int) *Image {
	m := &Image{Width: width, Height: height, Stride: width, Planes: make([][]float32, channels)}
	for c := range m.Planes {
		m.Planes[c] = s.Plane(width * height)
	}
	return m
}

// KeepOnly takes back every plane but those that are given.
func (s *Spares) KeepOnly(needed [][]float32) {
	s.lent = slices.DeleteFunc(s.lent, func(plane []float32) bool {
		if slices.ContainsFunc(needed, func(other []float32) bool { return &other[0] == &plane[0] }) {
			return false
		}
		s.idle = append(s.idle, plane)
		return true
	})
}
