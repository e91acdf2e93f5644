package encode

import (
	"bytes"
	stdpng "image/png"
	"testing"

	"github.com/texgraph/texgraph/internal/pix"
)

func TestPNGOpens(t *testing.T) {
	m := pix.New(3, 200, 3)
	m.Row(0, 150)[1] = 0.5
	var file bytes.Buffer
	if err := Encode(&file, m, pix.Spec{Width: 3, Height: 200, Channels: 3, Depth: 8, Space: pix.SRGB}, Options{}); err != nil {
		t.Fatal(err)
	}
	got, err := stdpng.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	if r, _, _, _ := got.At(1, 150).RGBA(); r>>8 != 188 {
		t.Errorf("linear 0.5 is stored as %d", r>>8)
	}
}
