package sheet

import (
	"context"
	"image"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// toBytes returns a picture of three or four channels as its 8-bit file would hold it.
func toBytes(m *pix.Image) *image.NRGBA {
	out, channels := image.NewNRGBA(image.Rect(0, 0, m.Width, m.Height)), len(m.Planes)
	row := make([]byte, m.Width*channels)
	for y := range m.Height {
		pix.QuantiseRow(row, m, y, pix.SRGB, 8)
		for x := range m.Width {
			pixel := out.Pix[out.PixOffset(x, y):][:4]
			pixel[3] = 255
			copy(pixel, row[x*channels:][:channels])
		}
	}
	return out
}

// save writes a picture band by band, whole or not at all.
func save(ctx context.Context, path string, m *image.NRGBA, spec pix.Spec, o encode.Options) error {
	const bandRows = 64
	var group atomicfile.Group
	defer group.Abort()
	file, err := group.Create(path)
	if err != nil {
		return err
	}
	w, err := encode.NewWriter(file, spec, o)
	if err != nil {
		return err
	}
	var color, alpha [256]float32
	for code := range color {
		color[code], alpha[code] = float32(pix.SRGBToLinear(float64(code)/255)), float32(code)/255
	}
	levels := [4]*[256]float32{&color, &color, &color, &alpha}
	for top := 0; top < spec.Height; top += bandRows {
		band := pix.New(spec.Width, min(bandRows, spec.Height-top), spec.Channels)
		for y := range band.Height {
			for c := range spec.Channels {
				row := band.Row(c, y)
				for x := range row {
					row[x] = levels[c][m.Pix[m.PixOffset(x, top+y)+c]]
				}
			}
		}
		if err := w.WriteBand(top, band); err != nil {
			return err
		}
	}
	if err := w.Close(); err != nil {
		return err
	}
	return group.Commit(ctx)
}
