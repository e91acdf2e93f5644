package encode

import (
	"bytes"
	"image/color"
	stdpng "image/png"
	"testing"

	"github.com/texgraph/texgraph/internal/pix"
)

func TestPNGOpens(t *testing.T) {
	for _, s := range subjects {
		m, spec := s.draw(701, 200)
		var file bytes.Buffer
		if err := Encode(&file, m, spec, Options{}); err != nil {
			t.Fatal(err)
		}
		got, err := stdpng.Decode(&file)
		if err != nil {
			t.Fatal(err)
		}
		row := make([]byte, m.Width*spec.Channels*spec.Depth/8)
		for y := range m.Height {
			pix.QuantiseRow(row, m, y, spec.Space, spec.Depth)
			for x := range m.Width {
				r, _, _, _ := got.At(x, y).RGBA()
				if c, ok := got.At(x, y).(color.NRGBA); ok {
					r = uint32(c.R) << 8
				}
				if want := row[x*spec.Channels*spec.Depth/8]; byte(r>>8) != want {
					t.Fatalf("%s: texel %d,%d is %d, not %d", s.name, x, y, r>>8, want)
				}
			}
		}
	}
}
