package diff

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/encode"
	"github.com/texgraph/texgraph/internal/pix"
)

// previewSide is the most pixels along a side of a report's picture.
const previewSide = 512

// previews are PNG files, each nil where there is nothing to show.
type previews struct {
	before, after, difference []byte
	small                     bool // the page enlarges them, and should show their texels
}

func newPreviews(before, after rendered, heat *heatMap) *previews {
	return &previews{before.preview(), after.preview(), heat.preview(), max(before.Width, after.Width) <= previewSide/2}
}

func (r rendered) preview() []byte {
	m := r.image
	if m == nil {
		return nil
	}
	for max(m.Width, m.Height) > previewSide {
		m = pix.Halve(m, r.Space, r.Tile)
	}
	spec := r.Spec
	spec.Width, spec.Height, spec.Depth = m.Width, m.Height, 8
	var file bytes.Buffer
	if encode.Encode(&file, m, spec, encode.Options{}) != nil {
		return nil // a small PNG in memory cannot fail
	}
	return file.Bytes()
}

// heatColors has black for no change, and then a ramp that starts well clear of black.
var heatColors = func() color.Palette {
	stops := [][3]int{{70, 40, 150}, {200, 50, 120}, {255, 140, 30}, {255, 250, 190}}
	colors := color.Palette{color.RGBA{A: 255}}
	const span = 85
	for i := range 3 * span {
		from, to := stops[i/span], stops[i/span+1]
		mix := func(c int) uint8 { return uint8(from[c] + (to[c]-from[c])*(i%span)/span) }
		colors = append(colors, color.RGBA{mix(0), mix(1), mix(2), 255})
	}
	return colors
}()

// preview spreads the ramp from the least change to the largest.
func (h *heatMap) preview() []byte {
	if h == nil {
		return nil
	}
	m, largest := image.NewPaletted(image.Rect(0, 0, h.width, h.height), heatColors), slices.Max(h.largest)
	for i, d := range h.largest {
		if d > 0 {
			m.Pix[i] = uint8(max(math.Ceil(d/largest*255), 1))
		}
	}
	var file bytes.Buffer
	if png.Encode(&file, m) != nil {
		return nil // a small PNG in memory cannot fail
	}
	return file.Bytes()
}
