// Package tiling says along which axes a picture or a field repeats.
package tiling

// Axes is a set of the axes u and v.
type Axes uint8

// The values of the key tile.
const (
	None Axes = iota
	U
	V
	Both
)

// All lists every value.
var All = [...]Axes{None, U, V, Both}

// Only returns the set of one axis: 0 is u and 1 is v.
func Only(axis int) Axes { return U << axis }

// Along reports whether the set holds an axis: 0 is u and 1 is v.
func (a Axes) Along(axis int) bool { return a&Only(axis) != 0 }

// Any reports whether the set holds either axis.
func (a Axes) Any() bool { return a != None }

// String spells the set as a graph file does. Fingerprints include it.
func (a Axes) String() string { return [...]string{"false", "u", "v", "true"}[a] }
