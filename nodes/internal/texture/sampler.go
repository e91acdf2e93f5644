// Package texture reads stored pictures at any point, for the image kind and the raster kinds.
package texture

import (
	"math"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// ImageFilter says how texels are blended.
type ImageFilter uint8

// The filters, in the order of the image kind's choices.
const (
	Bilinear ImageFilter = iota
	Nearest
	Mipmap
	Anisotropic
)

// A Sampler reads a picture or a volume as OpenGL does.
type Sampler struct {
	B      *ir.Builder
	Size   [3]int
	Planes []ir.SourceID
	// Codings, if not nil, says how each plane is packed.
	Codings []*packed.Coding
	// Coarse, if not 0, is a level from which the Pyramid is asked for halvings where no finer one is read.
	Coarse int
	Space  pix.Space
	Edges  [3]Edge
	// Ends says along which of u and v a point within the unit square reads nothing from beyond it.
	Ends tiling.Axes
	// Continues keeps a slope going from the outermost texels' centres to where the picture Ends.
	Continues bool
	// MirrorsNormals turns the normals of a mirrored copy.
	MirrorsNormals bool
}

// MipLevel is one halving of a picture.
type MipLevel struct {
	Size  [3]int
	Start int // within a plane
}

// MipLevels lays out every halving of a size, down to one texel.
func MipLevels(size [3]int) (levels []MipLevel, total int) {
	for {
		levels = append(levels, MipLevel{size, total})
		total += size[0] * size[1] * size[2]
		if size == [3]int{1, 1, 1} {
			return levels, total
		}
		size = [3]int{max(size[0]/2, 1), max(size[1]/2, 1), max(size[2]/2, 1)}
	}
}

// A Texel is RGBA, and then for a color with alpha its RGB premultiplied. All of it blends linearly.
type Texel [7]ir.Ref

// Planes returns the texel's values in the order of a picture's 1 to 4 planes.
func (t Texel) Planes(count int) []ir.Ref {
	if count == 2 {
		return []ir.Ref{t[0], t[3]}
	}
	return t[:count]
}

func (s Sampler) zip(x, y Texel, f func(x, y ir.Ref) ir.Ref) Texel {
	for i := range x {
		x[i] = f(x[i], y[i])
	}
	return x
}

func (s Sampler) choose(mask ir.Ref, x, y Texel) Texel {
	return s.zip(x, y, func(x, y ir.Ref) ir.Ref { return s.B.Select(mask, x, y) })
}

func (s Sampler) blend(x, y Texel, t ir.Ref) Texel {
	return s.zip(x, y, func(x, y ir.Ref) ir.Ref {
		if x == y {
			return x
		}
		return s.B.Lerp(x, y, t)
	})
}

func (s Sampler) axes() int { return 2 + min(s.Size[2]-1, 1) }

// Sample returns the value at a site's point.
func (s Sampler) Sample(site kind.Site, minify, magnify ImageFilter, pyramid Pyramid) value.Value {
	b, p := s.B, site.Point()
	if magnify != Nearest {
		magnify = Bilinear
	}
	if minify == magnify {
		return s.finish(s.Read(p, magnify))
	}
	footprint := s.squaredFootprint(site)
	shrunk := b.Less(b.Float(ownSize), footprint)
	var t Texel
	switch minify {
	case Anisotropic:
		t = s.Filtered(p, site.Footprint(), pyramid)
	case Mipmap:
		detail := b.Select(shrunk, b.Min(b.Times(fmath.Log2(b, footprint), 0.5), b.Float(32)), ir.Zero)
		level := b.Floor(detail)
		t = s.blend(s.readLevel(p, level, Bilinear, pyramid), s.readLevel(p, b.Plus(level, 1), Bilinear, pyramid), b.Sub(detail, level))
	default:
		return s.finish(s.choose(shrunk, s.Read(p, minify), s.Read(p, magnify)))
	}
	if magnify == Nearest {
		t = s.choose(shrunk, t, s.Read(p, Nearest))
	}
	return s.finish(t)
}

// squaredFootprint is the square of the longer side of one sample, in texels.
func (s Sampler) squaredFootprint(site kind.Site) ir.Ref {
	var across, down []ir.Ref
	for axis := range s.axes() {
		right, below := site.Slopes(site.Point()[axis])
		across, down = append(across, s.B.Times(right, float32(s.Size[axis]))), append(down, s.B.Times(below, float32(s.Size[axis])))
	}
	return s.B.Max(fmath.Dot(s.B, across, across), fmath.Dot(s.B, down, down))
}

// Read filters the picture itself.
func (s Sampler) Read(p [3]ir.Ref, filter ImageFilter) Texel {
	return s.readLevel(p, ir.Zero, filter, nil)
}

// readLevel filters one level, which is a whole number. Any past the last is the last.
func (s Sampler) readLevel(p [3]ir.Ref, level ir.Ref, filter ImageFilter, pyramid Pyramid) Texel {
	b := s.B
	levels, _ := MipLevels(s.Size)
	start, size := ir.Zero, [3]ir.Ref{ir.One, ir.One, ir.One}
	for k, l := range levels {
		reached := b.LessEqual(b.Float(float32(k)), level)
		start = b.Select(reached, b.Int(uint32(l.Start)), start)
		for axis, n := range l.Size {
			size[axis] = b.Select(reached, b.Float(float32(n)), size[axis])
		}
	}
	s, start = s.onLevelAt(start, pyramid)
	held := s.holding(p)
	// filtered filters the axes up to one. The later ones have given the tap.
	var filtered func(axis int, t tap) Texel
	filtered = func(axis int, t tap) Texel {
		if axis < 0 {
			return s.fetch(start, t)
		}
		at := func(i ir.Ref) Texel { return filtered(axis-1, s.along(t, axis, i, size[axis], held[axis])) }
		x := b.Mul(p[axis], size[axis])
		if filter == Nearest {
			return at(b.Floor(x))
		}
		x = s.snap(b.Plus(x, -0.5), s.Size[axis])
		if s.Continues && held[axis] != ir.Zero {
			return s.continued(at, x, b.Plus(size[axis], -1), held[axis])
		}
		first := b.Floor(x)
		return s.blend(at(first), at(b.Plus(first, 1)), b.Sub(x, first))
	}
	return filtered(s.axes()-1, firstTap)
}

// ReadAround is a bilinear Read of a plane of the grid's size, at a point within the texel being computed. It looks
// only at that texel's neighbours, so the plane need not be held whole.
func (s Sampler) ReadAround(p [3]ir.Ref, stored ir.Ref) ir.Ref {
	b := s.B
	blend := func(axis int, at func(offset int) ir.Ref) ir.Ref {
		x := b.Times(p[axis], float32(s.Size[axis]))
		place := s.snap(b.Plus(x, -0.5), s.Size[axis])
		before := b.Less(b.Floor(place), b.Floor(x))
		return b.Lerp(b.Select(before, at(-1), at(0)), b.Select(before, at(0), at(1)), b.Fract(place))
	}
	return blend(1, func(dy int) ir.Ref {
		return blend(0, func(dx int) ir.Ref { return b.NewNeighbor(dx, dy).Rewrite(stored) })
	})
}

// continued blends the two texels around x. In held lanes, the slope between the last two runs on to the
// picture's edge, half a texel further, but does not take a value out of 0..1.
func (s Sampler) continued(at func(i ir.Ref) Texel, x, last, held ir.Ref) Texel {
	b := s.B
	x = b.Select(held, b.Clamp(x, b.Float(-0.5), b.Plus(last, 0.5)), x)
	first := b.Select(held, b.Max(ir.Zero, b.Floor(x)), b.Floor(x))
	step := b.Select(b.And(held, b.LessEqual(last, first)), b.Float(-1), ir.One)
	t := b.Mul(b.Sub(x, first), step)
	return s.zip(at(first), at(b.Add(first, step)), func(near, far ir.Ref) ir.Ref {
		return b.Clamp(b.Lerp(near, far, t), b.Min(ir.Zero, b.Min(near, far)), b.Max(ir.One, b.Max(near, far)))
	})
}

// snap moves a place that is within rounding error of a texel's centre onto it, so that a picture
// of any size passes through exactly. A power of two has no such error.
func (s Sampler) snap(x ir.Ref, size int) ir.Ref {
	if size&(size-1) == 0 {
		return x
	}
	b, centre := s.B, fmath.Round(s.B, x)
	return b.Select(b.Less(b.Abs(b.Sub(x, centre)), b.Float(float32(size)/(1<<22))), centre, x)
}

func (s Sampler) fetch(start ir.Ref, at tap) Texel {
	t, index := Texel{3: ir.One}, s.B.IAdd(start, at.index)
	border := Texel{ir.Zero, ir.Zero, ir.Zero, ir.Zero, ir.Zero, ir.Zero, ir.Zero}
	if s.Space == pix.Normal {
		border[2] = ir.One
	}
	if pix.HasAlpha(len(s.Planes)) {
		t[3] = s.gather(len(s.Planes)-1, index)
	}
	for c := range 3 {
		plane := 0
		if len(s.Planes) >= 3 {
			plane = c
		}
		t[c] = s.gather(plane, index)
		if c < 2 && s.MirrorsNormals {
			t[c] = s.B.Select(at.mirrored[c], s.B.Neg(t[c]), t[c])
		}
		t[4+c] = s.B.Mul(t[c], t[3])
	}
	return s.choose(at.inside, t, border)
}

// gather reads one texel of a plane, and unpacks it.
func (s Sampler) gather(plane int, index ir.Ref) ir.Ref {
	b := s.B
	if s.Codings == nil || s.Codings[plane] == nil {
		return b.Gather(s.Planes[plane], index)
	}
	coding := s.Codings[plane]
	bits := 8 * coding.Bytes()
	var lifts [8]float32 // as whole numbers: what takes each sample of a word to its top
	for i := range lifts {
		lifts[i] = math.Float32frombits(1 << (32 - bits - i*bits%32))
	}
	word := b.Gather(s.Planes[plane], b.ShiftRight(index, uint32(3-coding.Bytes())))
	code := b.ShiftRight(b.IMul(word, b.Lookup(lifts, index)), uint32(32-bits))
	if coding.Whole {
		return b.Div(b.ToFloat(code), b.Float(float32(len(coding.Values)-1)))
	}
	return b.Gather(b.AddData(coding.Values), code)
}

func (s Sampler) finish(t Texel) value.Value {
	switch s.Space {
	case pix.Data:
		return value.Of(t[:4]...)
	case pix.Normal:
		return kind.UnitNormal(s.B, [3]ir.Ref(t[:3]))
	}
	// Where nothing shows, the plain blend keeps the color that the file has under alpha 0.
	shows := s.B.Less(ir.Zero, t[3])
	for c := range 3 {
		t[c] = s.B.Select(shows, s.B.Div(t[4+c], fmath.NonZero(s.B, t[3])), t[c])
	}
	return value.RGBA(t[0], t[1], t[2], t[3])
}
