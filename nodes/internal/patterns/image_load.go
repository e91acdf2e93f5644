package patterns

import (
	"errors"
	"fmt"
	"math"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/decode"
	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/survey"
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

// sizeOf returns the size of the picture or volume that a plane holds.
func (u imageUse) sizeOf(p *packed.Plane) [3]int {
	return [3]int{p.Width, p.Height / u.slices, u.slices}
}

// mostUnpacked is the texels of the largest picture that programs read as floats, which is quicker.
const mostUnpacked = 512 * 512

// load returns the picture in its space, with straight alpha.
func (u imageUse) load(file *kind.File) (*kind.Decoded, error) {
	p, err := file.Picture(u.read)
	if err != nil {
		return nil, err
	}
	width, height := p.Planes[0].Width, p.Planes[0].Height
	if height%u.slices != 0 {
		return nil, fmt.Errorf("is %d pixels high, which does not divide into %d slices", height, u.slices)
	}
	own := decode.Stored{Format: p.Format} // each use has planes of its own, by which programs know it
	for _, plane := range p.Planes {
		if plane.Coding != nil && width*height <= mostUnpacked {
			plane = packed.Computed(width, height, plane.Read)
		}
		own.Planes = append(own.Planes, plane.Recoded(plane.Coding))
	}
	if u.rebuildsZ && len(own.Planes) == 2 { // x and y, stored as grey and alpha
		own.Planes = append(own.Planes, packed.Zeros(width, height))
	}
	loaded, surveyed := &kind.Decoded{Planes: own.Planes, Bits: p.Bits, Curved: p.Curved(), OtherColors: p.OtherColors}, own.Planes
	if u.space == pix.Normal && len(own.Planes) == 4 && own.Planes[0].Every(func(red float32) bool { return red > 0.95 }) {
		loaded.XInAlpha, surveyed = true, []*packed.Plane{own.Planes[3], own.Planes[1], packed.Zeros(width, height)}
		if u.rebuildsZ {
			loaded.Planes = surveyed
		}
	}
	texel := make([]float32, 1)
	loaded.Traits = survey.Of(&survey.Picture{Width: width, Height: height, Channels: len(surveyed), At: func(c, x, y int) float32 {
		surveyed[c].Read(texel, x, y)
		return texel[0]
	}})
	switch u.space {
	case pix.SRGB:
		loaded.Planes = own.Linearised()
	case pix.Normal:
		loaded.Planes, err = u.unpackNormals(loaded.Planes)
	}
	return loaded, err
}

func (u imageUse) unpackNormals(planes []*packed.Plane) ([]*packed.Plane, error) {
	if len(planes) == 2 {
		return nil, errors.New("is grey with alpha; if those are a normal's x and y, say channels: 2, and otherwise " + readAsHeight)
	}
	if len(planes) < 3 {
		return nil, errors.New(greyHoldsNoNormals + "; " + readAsHeight)
	}
	signed := func(values []float32) {
		for i, v := range values {
			values[i] = v + v - 1
		}
	}
	x, y, z := planes[0].Mapped(signed), planes[1].Mapped(signed), planes[2].Mapped(signed)
	if u.greenDown {
		y = y.Mapped(func(values []float32) {
			for i, v := range values {
				values[i] = 0 - v
			}
		})
	}
	if u.rebuildsZ {
		z = x.Joined(y, func(values, ys []float32) {
			for i, x := range values {
				values[i] = float32(math.Sqrt(float64(max(1-float32(x*x)-float32(ys[i]*ys[i]), 0))))
			}
		})
	}
	return []*packed.Plane{x, y, z}, nil
}
