package diff

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Amount is how far two pictures differ, in the numbers that their files store: 1 is the step
// from black to white.
type Amount struct {
	Texels int64   `json:"texels"` // that differ in any channel
	Share  float64 `json:"share"`  // of all texels, from 0 to 1
	Max    float64 `json:"max"`
	Mean   float64 `json:"mean"` // over all texels, of each one's largest difference in a channel
}

// String gives the amount in levels of an 8-bit file, which artists know.
func (a *Amount) String() string {
	share := fmt.Sprintf("%.3g%% of texels", 100*a.Share)
	switch {
	case a.Texels == 0:
		return "the same values"
	case a.Texels == 1:
		share = "1 texel"
	case a.Share < 0.001:
		share = fmt.Sprint(a.Texels, " texels")
	case a.Share > 0.999 && a.Share < 1:
		share = "99.9% of texels"
	}
	return fmt.Sprintf("%s, by up to %s/255 (mean %s)", share, levels(a.Max), levels(a.Mean))
}

func levels(x float64) string {
	switch x *= 255; {
	case x >= 100 && x < 1e9:
		return fmt.Sprintf("%.0f", x)
	case x > 0 && x < 0.001:
		return "<0.001"
	}
	return fmt.Sprintf("%.3g", x)
}

// Summary says in a line how the picture has changed.
func (c *Change) Summary() string {
	switch {
	case c.Before == "" || c.After == "":
		return c.Before + c.After
	case c.Amount == nil:
		return "from " + c.Before + " to " + c.After
	case c.Before != c.After:
		return "from " + c.Before + " to " + c.After + "; " + c.Amount.String()
	}
	return c.Amount.String()
}

func (p *picture) layout() string {
	if p == nil {
		return ""
	}
	bits := fmt.Sprint(p.Bits, "-bit")
	if p.Bits == 32 {
		bits = "float"
	}
	return fmt.Sprintf("%s %s %s %s", p.Size(), bits, [...]string{1: "grey", "grey+alpha", "RGB", "RGBA"}[p.Channels], p.Space)
}

// rendered is a picture with its texels. A volume's slices are stacked from the top.
type rendered struct {
	library.Picture
	image *pix.Image
}

// rowReader gives a picture's rows as RGBA, in the numbers that its files store.
type rowReader struct {
	*rendered
	codes []byte
	rgba  [][4]float64
}

func newRowReader(r *rendered) *rowReader {
	return &rowReader{r, make([]byte, r.image.Width*r.Channels*2), make([][4]float64, r.image.Width)}
}

func (r *rowReader) row(y int) [][4]float64 {
	if r.Bits < 32 {
		pix.QuantiseRow(r.codes, r.image, y, r.Space, r.Bits)
	}
	for x := range r.rgba {
		texel := [4]float64{3: 1}
		for c := range r.Channels {
			switch i := x*r.Channels + c; r.Bits {
			case 8:
				texel[c] = float64(r.codes[i]) / 255
			case 16:
				texel[c] = float64(binary.BigEndian.Uint16(r.codes[2*i:])) / 65535
			default:
				texel[c] = float64(pix.StoredFloat(r.image.At(c, x, y), r.Space.OfChannel(c, r.Channels)))
			}
		}
		if r.Channels == 2 {
			texel[3] = texel[1]
		}
		if r.Channels <= 2 {
			texel[1], texel[2] = texel[0], texel[0]
		}
		r.rgba[x] = texel
	}
	return r.rgba
}

// measure compares two pictures of one size.
func measure(before, after *rendered) (*Amount, *heatMap) {
	a, heat := new(Amount), newHeatMap(after.sheet())
	first, second := newRowReader(before), newRowReader(after)
	for y := range after.image.Height {
		other := second.row(y)
		for x, texel := range first.row(y) {
			if texel == other[x] {
				continue
			}
			d := 0.0
			for c := range texel {
				d = max(d, math.Abs(texel[c]-other[x][c]))
			}
			a.Texels, a.Max, a.Mean = a.Texels+1, max(a.Max, d), a.Mean+d
			heat.add(x, y, d)
		}
	}
	texels := float64(after.image.Width) * float64(after.image.Height)
	a.Share, a.Mean = float64(a.Texels)/texels, a.Mean/texels
	return a, heat
}
