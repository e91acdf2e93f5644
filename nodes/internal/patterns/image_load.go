package patterns

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/decode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
	"github.com/texgraph/texgraph/internal/picture/survey"
	"github.com/texgraph/texgraph/nodes/internal/texture"
)

// imageUse is all that decides what is kept of a file.
type imageUse struct {
	read                 decode.Options
	space                pix.Space
	greenDown, rebuildsZ bool
	slices               int
	mips                 bool
	repeats              bool // the mips' filter wraps
}

// imageUseOf reads the inputs that say how to take a file.
func imageUseOf(c *kind.Call, space pix.Space) imageUse {
	u := imageUse{space: space, greenDown: c.Chosen("green") == "down", rebuildsZ: c.Whole("channels", 2, 3) == 2, slices: c.Whole("slices", 1, limits.Side)}
	if u.greenDown && space != pix.Normal {
		c.Fail(c.Errorf("green", "green is only for a normal map").WithFix("add space: normal"))
	}
	if u.rebuildsZ && space != pix.Normal {
		c.Fail(c.Errorf("channels", "channels is only for a normal map").WithFix("add space: normal"))
	}
	if u.read.Layer = c.Text("layer"); c.Given("size") {
		for axis, side := range [...]*int{&u.read.Width, &u.read.Height} {
			x := c.Known("size", c.Vec2("size")[axis])
			if x < 1 || x > limits.ImagePixels || x != float32(int(x)) {
				c.Fail(c.Errorf("size", "size must be whole numbers of pixels, not %v", x).WithFix("write [width, height]"))
			}
			*side = int(x)
		}
	}
	return u
}

// load returns the picture in its space, with straight alpha. Mips follow it within each plane.
func (u imageUse) load(file *kind.File) (*kind.Decoded, error) {
	p, err := decode.Decode(file.Name, file.Data, u.read)
	if err != nil {
		return nil, err
	}
	if p.Height%u.slices != 0 {
		return nil, fmt.Errorf("is %d pixels high, which does not divide into %d slices", p.Height, u.slices)
	}
	if u.rebuildsZ && len(p.Planes) == 2 { // x and y, stored as grey and alpha
		p.Planes = append(p.Planes, make([]float32, len(p.Planes[0])))
	}
	loaded, surveyed := &kind.Decoded{Image: p.Image, Bits: p.Bits, Curved: p.Curved()}, *p.Image
	if u.space == pix.Normal && len(p.Planes) == 4 && !slices.ContainsFunc(p.Planes[0], func(red float32) bool { return !(red > 0.95) }) {
		loaded.XInAlpha, surveyed.Planes = true, [][]float32{p.Planes[3], p.Planes[1], make([]float32, len(p.Planes[0]))}
		if u.rebuildsZ {
			p.Planes = surveyed.Planes
		}
	}
	loaded.Traits = survey.Of(&surveyed)
	switch u.space {
	case pix.SRGB:
		p.Linearise()
	case pix.Normal:
		err = u.unpackNormals(p.Image)
	}
	if err == nil && u.mips {
		p.Planes = u.mipChain(p.Image)
	}
	return loaded, err
}

func (u imageUse) unpackNormals(m *pix.Image) error {
	if len(m.Planes) == 2 {
		return errors.New("is grey with alpha; if those are a normal's x and y, say channels: 2, and otherwise " + readAsHeight)
	}
	if len(m.Planes) < 3 {
		return errors.New(greyHoldsNoNormals + "; " + readAsHeight)
	}
	m.Planes = m.Planes[:3]
	xs, ys, zs := m.Planes[0], m.Planes[1], m.Planes[2]
	for i := range xs {
		x, y, z := xs[i]+xs[i]-1, ys[i]+ys[i]-1, zs[i]+zs[i]-1
		if u.greenDown {
			y = 0 - y
		}
		if u.rebuildsZ {
			z = float32(math.Sqrt(float64(max(1-float32(x*x)-float32(y*y), 0))))
		}
		xs[i], ys[i], zs[i] = x, y, z
	}
	return nil
}

func (u imageUse) mipChain(m *pix.Image) [][]float32 {
	levels, total := texture.MipLevels([3]int{m.Width, m.Height / u.slices, u.slices})
	chain := pix.New(total, 1, len(m.Planes))
	wrap := tiling.None
	if u.repeats {
		wrap = tiling.Both
	}
	for k, level := range levels {
		if k > 0 {
			m = pix.HalveVolume(m, levels[k-1].Size[2], u.space, wrap)
		}
		for c, plane := range m.Planes {
			copy(chain.Planes[c][level.Start:], plane)
		}
	}
	return chain.Planes
}

// pyramidOf returns a picture's halvings from a level on. Colors are weighted by their alpha.
func pyramidOf(m *pix.Image, space pix.Space, from int) (*kind.Decoded, error) {
	filter, env := raster.PyramidFilter{From: int32(from)}, raster.Env{Jobs: runtime.GOMAXPROCS(0)}
	halved, err := filter.Run(env, m)
	if err != nil || space != pix.SRGB || !pix.HasAlpha(len(m.Planes)) {
		return &kind.Decoded{Image: halved}, err
	}
	last, weighted := len(m.Planes)-1, pix.New(m.Width, m.Height, 1)
	start := (1 - from) * m.Width * m.Height // level 0 stays as it is
	for c, plane := range m.Planes[:last] {
		for i, x := range plane {
			weighted.Planes[0][i] = x * m.Planes[last][i]
		}
		sums, err := raster.PyramidFilter{From: 1}.Run(env, weighted)
		if err != nil {
			return nil, err
		}
		for i, alpha := range halved.Planes[last][start:] {
			if alpha > 0 {
				halved.Planes[c][start+i] = sums.Planes[0][i] / alpha
			}
		}
	}
	return &kind.Decoded{Image: halved}, nil
}
