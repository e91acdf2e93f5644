package diff

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"html/template"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	previewSide, iconSide = 512, 64 // the most pixels along a side
	largestPNG            = 96 << 10
	previewQuality        = 90
)

// previews are pictures for the page, each empty where there is nothing to show.
type previews struct {
	Before, After, Difference, Icon template.URL
	Small                           bool // the page enlarges them, and should show their texels
	Strip                           bool // too low to see at their own shape
	AlphaBelow                      bool
}

func newPreviews(before, after *rendered, heat *heatMap) *previews {
	p := &previews{Difference: heat.preview()}
	if before != nil {
		p.Before, p.Icon = before.preview()
	}
	if after != nil {
		p.After, p.Icon = after.preview()
	}
	newest := cmp.Or(after, before)
	s := newest.sheet()
	p.Small, p.Strip, p.AlphaBelow = max(s.width, s.height) <= previewSide/2, s.width > 16*s.height, newest.packsAlpha()
	return p
}

// sheet lays a volume's slices out in rows. A flat picture is a sheet of one.
type sheet struct{ width, height, sliceWidth, sliceHeight, columns int }

func (r *rendered) sheet() sheet {
	columns := int(math.Sqrt(float64(r.Slices)))
	for r.Slices%columns != 0 {
		columns++
	}
	return sheet{r.Width * columns, r.Height * r.Slices / columns, r.Width, r.Height, columns}
}

// place returns where a row of the stacked slices starts.
func (s sheet) place(row int) (x, y int) {
	slice := row / s.sliceHeight
	return slice % s.columns * s.sliceWidth, slice/s.columns*s.sliceHeight + row%s.sliceHeight
}

func (s sheet) arrange(stack *pix.Image) *pix.Image {
	if s.columns == 1 {
		return stack
	}
	m := pix.New(s.width, s.height, len(stack.Planes))
	for row := range stack.Height {
		x, y := s.place(row)
		for c := range m.Planes {
			copy(m.Row(c, y)[x:], stack.Row(c, row))
		}
	}
	return m
}

// packsAlpha reports whether alpha is a map of its own, which as transparency would hide the others.
func (r *rendered) packsAlpha() bool { return pix.HasAlpha(r.Channels) && r.Space == pix.Data }

func (r *rendered) preview() (large, icon template.URL) {
	m := r.shrink(r.sheet().arrange(r.image), previewSide)
	if r.packsAlpha() {
		last := r.Channels - 1
		both := pix.New(m.Width, 2*m.Height, last)
		both.Paste(0, m)
		both.Paste(m.Height, &pix.Image{Width: m.Width, Height: m.Height, Stride: m.Stride, Planes: slices.Repeat(m.Planes[last:], last)})
		m = both
	}
	return r.dataURL(m), r.dataURL(r.shrink(m, iconSide))
}

func (r *rendered) shrink(m *pix.Image, side int) *pix.Image {
	for max(m.Width, m.Height) > side {
		m = pix.Halve(m, r.Space, r.Tile)
	}
	return m
}

// dataURL takes JPEG for a noisy picture, whose PNG is some five times as large.
func (r *rendered) dataURL(m *pix.Image) template.URL {
	spec := pix.Spec{Width: m.Width, Height: m.Height, Channels: len(m.Planes), Depth: 8, Space: r.Space}
	var file bytes.Buffer
	_ = encode.Encode(&file, m, spec, encode.Options{}) // a small picture in memory cannot fail
	if file.Len() <= largestPNG || pix.HasAlpha(spec.Channels) {
		return dataURL("png", file.Bytes())
	}
	file.Reset()
	_ = encode.Encode(&file, m, spec, encode.Options{Format: encode.JPEG, Quality: previewQuality})
	return dataURL("jpeg", file.Bytes())
}

func dataURL(kind string, file []byte) template.URL {
	return template.URL("data:image/" + kind + ";base64," + base64.StdEncoding.EncodeToString(file))
}

// heatMap holds the largest difference within each block of texels, so that no change is too small
// to be seen in a preview.
type heatMap struct {
	of            sheet
	width, height int
	largest       []float64
}

func newHeatMap(of sheet) *heatMap {
	width, height := of.width, of.height
	for max(width, height) > previewSide {
		width, height = max(width/2, 1), max(height/2, 1)
	}
	return &heatMap{of, width, height, make([]float64, width*height)}
}

func (h *heatMap) add(column, row int, difference float64) {
	x, y := h.of.place(row)
	block := &h.largest[y*h.height/h.of.height*h.width+(x+column)*h.width/h.of.width]
	*block = max(*block, difference)
}

// heatColors has black for no change, and then a ramp that starts well clear of black. The page's
// legend repeats its stops.
var heatColors = func() color.Palette {
	stops := [][3]int{{50, 40, 120}, {200, 50, 120}, {255, 140, 30}, {255, 250, 190}}
	colors := color.Palette{color.RGBA{A: 255}}
	const span = 21
	for i := range 3*span + 1 {
		from, to := stops[i/span], stops[(i+span-1)/span]
		mix := func(c int) uint8 { return uint8(from[c] + (to[c]-from[c])*(i%span)/span) }
		colors = append(colors, color.RGBA{mix(0), mix(1), mix(2), 255})
	}
	return colors
}()

// preview spreads the ramp from the least change to the largest.
func (h *heatMap) preview() template.URL {
	if h == nil {
		return ""
	}
	m, largest := image.NewPaletted(image.Rect(0, 0, h.width, h.height), heatColors), slices.Max(h.largest)
	for i, d := range h.largest {
		if d > 0 {
			m.Pix[i] = uint8(max(math.Ceil(d/largest*float64(len(heatColors)-1)), 1))
		}
	}
	var file bytes.Buffer
	_ = png.Encode(&file, m) // a small picture in memory cannot fail
	return dataURL("png", file.Bytes())
}
