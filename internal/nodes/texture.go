package nodes

import "github.com/texgraph/texgraph/internal/ir"

// Wrap says what lies beyond a texture's edge.
type Wrap uint8

// The wraps.
const (
	Repeat Wrap = iota
	Clamp
)

// Texture is row-major planes that a program reads at any point of the unit square.
type Texture struct {
	Width, Height int
	Planes        []ir.SourceID
	Wrap          [2]Wrap
}

// index returns the integer place along an axis of the texel that shows at a whole number.
func (t Texture) index(b *ir.Builder, axis int, texel ir.Ref) ir.Ref {
	size := float32([2]int{t.Width, t.Height}[axis])
	if t.Wrap[axis] == Repeat {
		texel = b.Sub(texel, b.Times(b.Floor(b.Times(b.Plus(texel, 0.5), 1/size)), size))
	}
	index := b.ToInt(b.Min(b.Max(texel, ir.Zero), b.Float(size-1)))
	if axis == 1 {
		return b.IMul(index, b.Int(uint32(t.Width)))
	}
	return index
}

// Nearest returns one plane's texel under uv.
func (t Texture) Nearest(b *ir.Builder, plane int, uv [2]ir.Ref) ir.Ref {
	column := t.index(b, 0, b.Floor(b.Times(uv[0], float32(t.Width))))
	row := t.index(b, 1, b.Floor(b.Times(uv[1], float32(t.Height))))
	return b.Gather(t.Planes[plane], b.IAdd(column, row))
}

// Linear returns one plane at uv, blended between the four nearest texel centres.
func (t Texture) Linear(b *ir.Builder, plane int, uv [2]ir.Ref) ir.Ref {
	var indices [2][2]ir.Ref
	var weights [2]ir.Ref
	for axis, size := range [2]int{t.Width, t.Height} {
		x := b.Plus(b.Times(uv[axis], float32(size)), -0.5)
		first := b.Floor(x)
		indices[axis] = [2]ir.Ref{t.index(b, axis, first), t.index(b, axis, b.Plus(first, 1))}
		weights[axis] = b.Sub(x, first)
	}
	along := func(row ir.Ref) ir.Ref {
		left, right := b.IAdd(indices[0][0], row), b.IAdd(indices[0][1], row)
		return b.Lerp(b.Gather(t.Planes[plane], left), b.Gather(t.Planes[plane], right), weights[0])
	}
	return b.Lerp(along(indices[1][0]), along(indices[1][1]), weights[1])
}
