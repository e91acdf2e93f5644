package view

import (
	"context"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Maps returns the material that lays pictures on a mesh through its UVs. The pictures are those of
// outputs, all of one size; aspect is the graph's width over its height.
func Maps(outputs []pix.Spec, pictures []*pix.Image, aspect float32) Material {
	return &maps{specs: outputs, pictures: pictures, tile: outputs[0].Tile, aspect: aspect}
}

type maps struct {
	specs    []pix.Spec
	pictures []*pix.Image
	tile     tiling.Axes
	aspect   float32
}

func (t *maps) outputs() []pix.Spec { return t.specs }

// unit is the picture's mean width on the mesh.
func (t *maps) unit(m *mesh.Mesh, place *mesh.Placement) float32 {
	var area, uvArea float64
	for i := range m.Triangles {
		a, b, c := m.Corners(i)
		area += float64(b.Position.Sub(a.Position).Scale(1 / place.Size).Cross(c.Position.Sub(a.Position).Scale(1 / place.Size)).Length())
		uvArea += math.Abs(float64(b.UV.Sub(a.UV).Cross(c.UV.Sub(a.UV))))
	}
	if uvArea == 0 {
		return place.Size
	}
	return place.Size * float32(math.Sqrt(area/uvArea*float64(t.aspect)))
}

func (t *maps) prepare(wired *wiring, _ *mesh.Placement, bump float32) func() reader {
	chain := t.mipChain(wired, bump)
	read := func(_ context.Context, m *mesh.Mesh, spots []mesh.Spot, out []reading) error {
		for i := range spots {
			s, r := &spots[i], &out[i]
			v := m.At(s)
			r.values, r.frame = chain.blank, v.TangentFrame()
			r.blurred = chain.read(&r.values, v.UV, m.UVChange(s.Triangle, s.PerX), m.UVChange(s.Triangle, s.PerY))
			r.unfilter()
		}
		return nil
	}
	return func() reader { return read }
}

// unfilter makes colors straight again, and turns bumps that were too small to see into roughness:
// the more a mean normal has shrunk, the more its parts disagreed (Toksvig).
func (r *reading) unfilter() {
	if alpha := r.values[alphaSlot]; alpha > 0 && alpha < 1 {
		for slot := baseSlot; slot < alphaSlot; slot++ {
			r.values[slot] /= alpha
		}
	}
	if length := r.normal().Length(); length < 0.9999 {
		roughness := saturate(r.values[roughnessSlot])
		alpha := float32(roughness * roughness)
		r.values[roughnessSlot] = geom.Sqrt(geom.Sqrt(float32(alpha*alpha) + (0.9999-length)/max(length, 0.01)))
	}
}

// A mipChain holds every wired channel as one plane, at each level.
type mipChain struct {
	levels []*pix.Image
	slots  []int          // for each plane
	blank  [slots]float32 // the defaults, with 0 in those slots
	tile   tiling.Axes
}

func (t *maps) mipChain(wired *wiring, bump float32) *mipChain {
	first := t.pictures[0]
	top := &pix.Image{Width: first.Width, Height: first.Height, Stride: first.Width}
	chain := &mipChain{blank: wired.defaults, tile: t.tile}
	add := func(slot int, plane []float32) {
		top.Planes, chain.slots, chain.blank[slot] = append(top.Planes, plane), append(chain.slots, slot), 0
	}
	alpha, hasAlpha := wired.find(alphaSlot)
	for _, w := range wired.wires {
		picture := t.pictures[w.output]
		premultiply := hasAlpha && w.slot < alphaSlot
		if picture.Stride == picture.Width && !premultiply {
			add(w.slot, picture.Planes[w.channel])
			continue
		}
		plane := make([]float32, 0, top.Width*top.Height)
		for y := range top.Height {
			for x, value := range picture.Row(w.channel, y) {
				if premultiply {
					value *= saturate(picture.At(alpha.channel, x, y))
				}
				plane = append(plane, value)
			}
		}
		add(w.slot, plane)
	}
	if height, _ := wired.find(heightSlot); bump > 0 {
		for axis, plane := range t.normalsFromHeight(height, bump).Planes {
			add(normalSlot+axis, plane)
		}
	}
	if wired.cutoff > 0 {
		add(shownSlot, t.cutOut(wired))
	}
	chain.levels = []*pix.Image{top}
	for level := top; level.Width > 1 || level.Height > 1; {
		level = pix.Halve(level, pix.Data, t.tile)
		chain.levels = append(chain.levels, level)
	}
	return chain
}

// cutOut returns 1 for each texel that passes the test of its opacity, and 0 for the others.
func (t *maps) cutOut(wired *wiring) []float32 {
	first, r := t.pictures[0], reading{values: wired.defaults}
	wires := slices.DeleteFunc(slices.Clone(wired.wires), func(w wire) bool { return w.slot != alphaSlot && w.slot != opacitySlot })
	plane := make([]float32, first.Width*first.Height)
	for i := range plane {
		for _, w := range wires {
			r.values[w.slot] = t.pictures[w.output].At(w.channel, i%first.Width, i/first.Width)
		}
		plane[i] = wired.shown(&r)
	}
	return plane
}

func (t *maps) normalsFromHeight(w wire, depth float32) *pix.Image {
	height := t.pictures[w.output]
	normals := pix.New(height.Width, height.Height, 3)
	at := func(x, y int) float32 {
		return height.At(w.channel, texelIndex(x, height.Width, t.tile.Along(0)), texelIndex(y, height.Height, t.tile.Along(1)))
	}
	across, down := depth*float32(height.Width)/2, depth*float32(height.Height)*t.aspect/2
	for y := range height.Height {
		for x := range height.Width {
			n := slopeNormal(float32(across*(at(x+1, y)-at(x-1, y))), float32(down*(at(x, y+1)-at(x, y-1))))
			for axis, value := range n.Array() {
				normals.Row(axis, y)[x] = value
			}
		}
	}
	return normals
}

// texelIndex brings a texel that is at most one outside a side of n back inside.
func texelIndex(i, n int, tile bool) int {
	switch {
	case i >= 0 && i < n:
		return i
	case (i < 0) == tile:
		return n - 1
	}
	return 0
}

// read adds to values the mean of each plane over a footprint: up to maxProbes trilinear probes
// along its longer side. It reports whether they read smaller levels.
func (c *mipChain) read(values *[slots]float32, uv, perX, perY geom.Vec2) (blurred bool) {
	const maxProbes = 4
	size := geom.V2(float32(c.levels[0].Width), float32(c.levels[0].Height))
	long, short := perX.Mul(size).Length(), perY.Mul(size).Length()
	if long < short {
		long, short, perX = short, long, perY
	}
	probes := int(within(long/max(short, 1)+0.5, 1, maxProbes))
	share := 1 / float32(probes)

	// The exponent picks the level, and the mantissa the blend with the next.
	bits := math.Float32bits(within(max(long*share, short), 1, float32(int(1)<<(len(c.levels)-1))))
	level, blend := int(bits>>23)-127, float32(float32(bits&(1<<23-1))/(1<<23))
	for i := range probes {
		at := uv.Add(perX.Scale(float32((float32(i)+0.5)*share) - 0.5))
		beyond := uv.X < 0 || uv.X > 1 || uv.Y < 0 || uv.Y > 1
		if beyond || c.tile.Along(0) {
			at.X = repeat(at.X)
		}
		if beyond || c.tile.Along(1) {
			at.Y = repeat(at.Y)
		}
		at = geom.V2(saturate(at.X), saturate(at.Y))
		c.bilinear(values, c.levels[level], at, share*(1-blend))
		if blend > 0 {
			c.bilinear(values, c.levels[level+1], at, share*blend)
		}
	}
	return level > 0
}

func repeat(x float32) float32 { return x - float32(math.Floor(float64(x))) }

func (c *mipChain) bilinear(values *[slots]float32, m *pix.Image, uv geom.Vec2, weight float32) {
	x, y := float32(uv.X*float32(m.Width))+0.5, float32(uv.Y*float32(m.Height))+0.5
	right, bottom := int(x), int(y)
	x, y = x-float32(right), y-float32(bottom)
	x0, x1 := texelIndex(right-1, m.Width, c.tile.Along(0)), texelIndex(right, m.Width, c.tile.Along(0))
	y0, y1 := texelIndex(bottom-1, m.Height, c.tile.Along(1))*m.Width, texelIndex(bottom, m.Height, c.tile.Along(1))*m.Width
	above, below := weight*(1-y), weight*y
	w00, w10, w01, w11 := above*(1-x), above*x, below*(1-x), below*x
	for i, p := range m.Planes {
		values[c.slots[i]] += float32(w00*p[y0+x0]) + float32(w10*p[y0+x1]) + float32(w01*p[y1+x0]) + float32(w11*p[y1+x1])
	}
}
