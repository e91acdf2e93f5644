package view

import (
	"context"
	"image"
	"math"
	"math/bits"
	"slices"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/scan"
)

// A painter draws tiles, peeling off one layer of surfaces after another until nothing shows through.
type painter struct {
	*projection
	picture    *pix.Image
	read       reader
	toKey      geom.Vec3
	seeThrough bool

	tile     image.Rectangle // in dots
	stride   int
	dots     []dot
	pixels   [tilePixels * tilePixels]pixel
	facet    facet
	patches  []patch
	spots    []mesh.Spot
	readings []reading
}

type dot struct {
	triangle int32   // the nearest in this layer, or -1
	near     float32 // its nearness
	peeled   float32 // the nearness of the layer before; 0 once the dot is done
	open     float32 // how much still shows through
}

// pixel is a sum over dots, premultiplied.
type pixel struct {
	color geom.Vec3
	alpha float32
}

// A patch is the dots of one cell that show one surface.
type patch struct {
	x, y int    // the cell's first dot in the tile
	mask uint32 // four bits a row
	back bool
}

func (p *projection) painter(picture *pix.Image) func() scan.Visitor {
	return func() scan.Visitor {
		stride := tilePixels * p.pixelDots
		t := &painter{
			projection: p, picture: picture, read: p.newReader(), stride: stride, dots: make([]dot, stride*stride),
			toKey: geom.Orbit(p.options.Light.Yaw, p.options.Light.Pitch).Z,
		}
		return t.paint
	}
}

func (t *painter) paint(ctx context.Context, tile image.Rectangle, triangles []int32) error {
	t.tile, t.facet.triangle = tile, -1
	clear(t.pixels[:])
	t.seeThrough = len(triangles) > 0
	if t.seeThrough {
		for i := range t.dots {
			t.dots[i] = dot{triangle: -1, peeled: math.MaxFloat32, open: 1}
		}
	}
	for layer := 0; t.seeThrough && layer < limits.ViewLayers; layer++ {
		if layer > 0 {
			t.peel()
		}
		t.seeThrough = false
		t.rasterise(triangles)
		if t.gather(); len(t.spots) == 0 {
			break
		}
		t.readings = slices.Grow(t.readings[:0], len(t.spots))[:len(t.spots)]
		if err := t.read(ctx, t.mesh, t.spots, t.readings); err != nil {
			return err
		}
		for i := range t.patches {
			t.blend(&t.patches[i], &t.readings[i])
		}
	}
	t.resolve()
	return nil
}

// opaque is how little may show through a dot for it to be done.
const opaque = 1.0 / 1024

func (t *painter) peel() {
	for i := range t.dots {
		d := &t.dots[i]
		if d.peeled = d.near; d.open < opaque {
			d.peeled = 0
		}
		d.triangle, d.near = -1, 0
	}
}

// rasterise finds, for each dot, the nearest triangle behind the layers that are done.
func (t *painter) rasterise(triangles []int32) {
	origin := t.tile.Min
	for _, i := range triangles {
		corners, near := t.triangle(i)
		weights := corners.Weights(origin)
		rise := geom.V2(near.Y-near.X, near.Z-near.X)
		perX := rise.Dot(weights.PerX)
		corners.Spans(t.tile, func(y, x0, x1 int) {
			y, x0, x1 = y-origin.Y, x0-origin.X, x1-origin.X
			first := near.X + rise.Dot(weights.At(geom.V2(float32(x0)+0.5, float32(y)+0.5)))
			row := t.dots[y*t.stride:][x0:x1]
			for x := range row {
				if d, near := &row[x], first+float32(float32(x)*perX); near > d.near && near < d.peeled {
					d.triangle, d.near = i, near
				}
			}
		})
	}
}

// gather lists the layer's patches, and the spot at the middle of each.
func (t *painter) gather() {
	t.patches, t.spots = t.patches[:0], t.spots[:0]
	n := t.cellDots
	for y := 0; y < t.tile.Dy(); y += n {
		for x := 0; x < t.tile.Dx(); x += n {
			cell := t.dots[y*t.stride+x:]
			var left uint32
			for j := range n {
				for i := range n {
					if cell[j*t.stride+i].triangle >= 0 {
						left |= 1 << (4*j + i)
					}
				}
			}
			for left != 0 {
				left &^= t.addPatch(x, y, left)
			}
		}
	}
}

// addPatch adds the patch of the first of some dots of a cell, and returns its mask.
func (t *painter) addPatch(x, y int, dots uint32) (mask uint32) {
	triangle, sumX, sumY := int32(-1), 0, 0
	for ; dots != 0; dots &= dots - 1 {
		bit := bits.TrailingZeros32(dots)
		other := t.dots[(y+bit>>2)*t.stride+x+bit&3].triangle
		if triangle < 0 {
			triangle = other
		}
		if other == triangle || t.joined(triangle, other) {
			mask, sumX, sumY = mask|1<<bit, sumX+bit&3, sumY+bit>>2
		}
	}
	if t.facet.triangle != triangle {
		corners, near := t.triangle(triangle)
		t.facet = facet{triangle, corners.Weights(t.tile.Min), near, t.showsBack(triangle, &corners)}
	}
	middle := geom.V2(float32(sumX), float32(sumY)).Scale(1 / float32(bits.OnesCount32(mask))).Add(geom.V2(float32(x)+0.5, float32(y)+0.5))
	t.spots = append(t.spots, t.facet.spot(middle, float32(t.cellDots)))
	t.patches = append(t.patches, patch{x: x, y: y, mask: mask, back: t.facet.back})
	return mask
}

// blend shades a patch and adds it to its pixel, behind what is there.
func (t *painter) blend(p *patch, r *reading) {
	opacity := t.wired.shown(r)
	var weight float32
	for dots := p.mask; dots != 0; dots &= dots - 1 {
		bit := bits.TrailingZeros32(dots)
		d := &t.dots[(p.y+bit>>2)*t.stride+p.x+bit&3]
		hidden := float32(d.open * opacity)
		weight, d.open = weight+hidden, d.open-hidden
		t.seeThrough = t.seeThrough || d.open >= opaque
	}
	if weight > 0 {
		sum := &t.pixels[p.y/t.pixelDots*tilePixels+p.x/t.pixelDots]
		sum.color, sum.alpha = sum.color.Add(t.color(p, r).Scale(weight)), sum.alpha+weight
	}
}

// color returns a patch as it is shown. Tone mapping comes before averaging, so that highlights
// have smooth edges too.
func (t *painter) color(p *patch, r *reading) geom.Vec3 {
	f := r.finish()
	if t.options.Unlit {
		c := f.baseColor.Add(f.emissive).Scale(t.options.Exposure)
		return geom.V3(min(c.X, 1), min(c.Y, 1), min(c.Z, 1))
	}
	f.normal = t.place.Eye.In(f.normal)
	smooth := t.place.Eye.In(r.frame.Z)
	if p.back {
		f.normal, smooth = f.normal.Scale(-1), smooth.Scale(-1)
	}
	at := t.tile.Min.Add(image.Pt(p.x+t.cellDots/2, p.y+t.cellDots/2))
	toEye := t.lens.toEye(geom.V2(float32(at.X), float32(at.Y)).Scale(1 / float32(t.pixelDots)))
	return toneMap(shade(&f, smooth, toEye, t.toKey).Scale(t.options.Exposure))
}

// resolve lays the tile's pixels over the background.
func (t *painter) resolve() {
	back, m := &t.options.Background, t.picture
	area := image.Rectangle{Min: t.tile.Min.Div(t.pixelDots), Max: t.tile.Max.Div(t.pixelDots)}
	dots := float32(t.pixelDots * t.pixelDots)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			sum := &t.pixels[(y-area.Min.Y)*tilePixels+x-area.Min.X]
			out := geom.V2(float32(2*x+1)/float32(m.Width)-1, float32(2*y+1)/float32(m.Height)-1)
			behind := float32(max(dots-sum.alpha, 0) * back.Alpha)
			color := sum.color.Add(back.Corner.Mix(back.Middle, fade(out.Dot(out))).Scale(behind))
			alpha := sum.alpha + behind
			if alpha > 0 {
				color = color.Scale(1 / alpha)
			}
			i := y*m.Stride + x
			m.Planes[0][i], m.Planes[1][i], m.Planes[2][i] = color.X, color.Y, color.Z
			if len(m.Planes) == 4 {
				m.Planes[3][i] = min(alpha/dots, 1)
			}
		}
	}
}

// fade falls smoothly from 1 to 0 as a squared distance goes from 0 to 2.
func fade(squared float32) float32 {
	x := 1 - float32(squared/2)
	return x * x
}
