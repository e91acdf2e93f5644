package nodes

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// The image node's wraps and filters, in the order of its choices.
type (
	edge        uint8
	imageFilter uint8
)

const (
	edgeRepeat edge = iota
	edgeClamp
	edgeMirror
	edgeBorder
)

const (
	bilinear imageFilter = iota
	nearest
	mipmap
)

// A sampler reads a picture or a volume as OpenGL does.
type sampler struct {
	b      *ir.Builder
	size   [3]int
	planes []ir.SourceID
	space  pix.Space
	edges  [3]edge
}

type mipLevel struct {
	size  [3]int
	start int // within a plane
}

// mipLevels lays out every halving of a size, down to one texel.
func mipLevels(size [3]int) (levels []mipLevel, total int) {
	for {
		levels = append(levels, mipLevel{size, total})
		total += size[0] * size[1] * size[2]
		if size == [3]int{1, 1, 1} {
			return levels, total
		}
		size = [3]int{max(size[0]/2, 1), max(size[1]/2, 1), max(size[2]/2, 1)}
	}
}

// A texel is RGBA, and then for a color with alpha its RGB premultiplied. All of it blends linearly.
type texel [7]ir.Ref

func (s sampler) zip(x, y texel, f func(x, y ir.Ref) ir.Ref) texel {
	for i := range x {
		x[i] = f(x[i], y[i])
	}
	return x
}

func (s sampler) choose(mask ir.Ref, x, y texel) texel {
	return s.zip(x, y, func(x, y ir.Ref) ir.Ref { return s.b.Select(mask, x, y) })
}

func (s sampler) blend(x, y texel, t ir.Ref) texel {
	return s.zip(x, y, func(x, y ir.Ref) ir.Ref {
		if x == y {
			return x
		}
		return s.b.Lerp(x, y, t)
	})
}

func (s sampler) axes() int { return 2 + min(s.size[2]-1, 1) }

// sample returns the value at a site's point.
func (s sampler) sample(site Site, minify, magnify imageFilter) value.Value {
	b, p := s.b, site.Point()
	if magnify == mipmap {
		magnify = bilinear
	}
	if minify == magnify {
		return s.finish(s.read(p, ir.Zero, magnify))
	}
	// The margin keeps a picture at its own size from counting as shrunk by a rounding error.
	footprint := s.squaredFootprint(site)
	shrunk := b.Less(b.Float(1.0001), footprint)
	if minify != mipmap {
		return s.finish(s.choose(shrunk, s.read(p, ir.Zero, minify), s.read(p, ir.Zero, magnify)))
	}
	detail := b.Select(shrunk, b.Min(b.Times(fmath.Log2(b, footprint), 0.5), b.Float(32)), ir.Zero)
	level := b.Floor(detail)
	t := s.blend(s.read(p, level, bilinear), s.read(p, b.Plus(level, 1), bilinear), b.Sub(detail, level))
	if magnify == nearest {
		t = s.choose(shrunk, t, s.read(p, ir.Zero, nearest))
	}
	return s.finish(t)
}

// squaredFootprint is the square of the longer side of one sample, in texels.
func (s sampler) squaredFootprint(site Site) ir.Ref {
	var across, down []ir.Ref
	for axis := range s.axes() {
		right, below := site.Slopes(site.Point()[axis])
		across, down = append(across, s.b.Times(right, float32(s.size[axis]))), append(down, s.b.Times(below, float32(s.size[axis])))
	}
	return s.b.Max(fmath.Dot(s.b, across, across), fmath.Dot(s.b, down, down))
}

// read filters one level, which is a whole number. Any past the last is the last.
func (s sampler) read(p [3]ir.Ref, level ir.Ref, filter imageFilter) texel {
	b := s.b
	levels, _ := mipLevels(s.size)
	start, size := ir.Zero, [3]ir.Ref{ir.One, ir.One, ir.One}
	for k, l := range levels {
		reached := b.LessEqual(b.Float(float32(k)), level)
		start = b.Select(reached, b.Int(uint32(l.start)), start)
		for axis, n := range l.size {
			size[axis] = b.Select(reached, b.Float(float32(n)), size[axis])
		}
	}
	// along filters the axes up to one. The later ones have given index, and whether it is inside the border.
	var along func(axis int, index, inside ir.Ref) texel
	along = func(axis int, index, inside ir.Ref) texel {
		if axis < 0 {
			return s.fetch(b.IAdd(start, index), inside)
		}
		at := func(i ir.Ref) texel {
			place, within := s.edges[axis].place(b, i, size[axis])
			return along(axis-1, b.IAdd(b.IMul(index, b.ToInt(size[axis])), place), b.And(inside, within))
		}
		x := b.Mul(p[axis], size[axis])
		if filter == nearest {
			return at(b.Floor(x))
		}
		x = s.snap(b.Plus(x, -0.5), s.size[axis])
		first := b.Floor(x)
		return s.blend(at(first), at(b.Plus(first, 1)), b.Sub(x, first))
	}
	return along(s.axes()-1, ir.Zero, ir.True)
}

// snap moves a place that is within rounding error of a texel's centre onto it, so that a picture
// of any size passes through exactly. A power of two has no such error.
func (s sampler) snap(x ir.Ref, size int) ir.Ref {
	if size&(size-1) == 0 {
		return x
	}
	b, centre := s.b, fmath.Round(s.b, x)
	return b.Select(b.Less(b.Abs(b.Sub(x, centre)), b.Float(float32(size)/(1<<22))), centre, x)
}

// place returns the integer place of the texel that shows at a whole number, and whether one does.
func (e edge) place(b *ir.Builder, i, size ir.Ref) (place, inside ir.Ref) {
	last, inside := b.Plus(size, -1), ir.True
	switch e {
	case edgeRepeat:
		i = fmath.Mod(b, i, size)
	case edgeMirror:
		i = fmath.Mod(b, i, b.Add(size, size))
		i = b.Min(i, b.Sub(b.Add(size, last), i))
	case edgeBorder:
		inside = b.And(b.LessEqual(ir.Zero, i), b.LessEqual(i, last))
	}
	return b.ToInt(b.Min(b.Max(i, ir.Zero), last)), inside
}

func (s sampler) fetch(index, inside ir.Ref) texel {
	t := texel{3: ir.One}
	border := texel{ir.Zero, ir.Zero, ir.Zero, ir.Zero, ir.Zero, ir.Zero, ir.Zero}
	if s.space == pix.Normal {
		border[2] = ir.One
	}
	if pix.HasAlpha(len(s.planes)) {
		t[3] = s.b.Gather(s.planes[len(s.planes)-1], index)
	}
	for c := range 3 {
		plane := s.planes[0]
		if len(s.planes) >= 3 {
			plane = s.planes[c]
		}
		t[c] = s.b.Gather(plane, index)
		t[4+c] = s.b.Mul(t[c], t[3])
	}
	return s.choose(inside, t, border)
}

func (s sampler) finish(t texel) value.Value {
	switch s.space {
	case pix.Data:
		return value.Of(t[:4]...)
	case pix.Normal:
		return UnitNormal(s.b, [3]ir.Ref(t[:3]))
	}
	// Where nothing shows, the plain blend keeps the color that the file has under alpha 0.
	shows := s.b.Less(ir.Zero, t[3])
	for c := range 3 {
		t[c] = s.b.Select(shows, s.b.Div(t[4+c], fmath.NonZero(s.b, t[3])), t[c])
	}
	return value.RGBA(t[0], t[1], t[2], t[3])
}
