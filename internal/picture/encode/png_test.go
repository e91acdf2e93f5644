package encode

import (
	"bytes"
	"image"
	"image/png"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/simd"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// These are large enough for a sampled Huffman code, and the widest for several blocks in a band.
func TestLargePNGsAreTheSameWithAnyInstructions(t *testing.T) {
	for _, s := range subjects {
		width := 701
		if s.name == "gradient" {
			width = 2101
		}
		m, spec := s.draw(width, 66)
		var first []byte
		for level := range simd.Each() {
			var file bytes.Buffer
			if err := Encode(&file, m, spec, Options{}); err != nil {
				t.Fatal(err)
			}
			if first != nil && !bytes.Equal(file.Bytes(), first) {
				t.Fatalf("%s has other bytes with %v", s.name, level)
			}
			first = file.Bytes()
		}
		row := make([]byte, width*spec.Channels*spec.Depth/8)
		for y, got := range samplesOf(t, first, spec) {
			if pix.QuantiseRow(row, m, y, spec.Space, spec.Depth); !bytes.Equal(got, row) {
				t.Fatalf("row %d of %s reads back changed", y, s.name)
			}
		}
	}
}

// samplesOf returns the rows that Go's decoder finds in a grey, RGB or RGBA file.
func samplesOf(t *testing.T, file []byte, spec pix.Spec) [][]byte {
	decoded, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	var samples []byte
	switch m := decoded.(type) {
	case *image.Gray:
		samples = m.Pix
	case *image.Gray16:
		samples = m.Pix
	case *image.NRGBA:
		samples = m.Pix
	case *image.RGBA:
		for texel := range slices.Chunk(m.Pix, 4) {
			samples = append(samples, texel[:3]...)
		}
	}
	return slices.Collect(slices.Chunk(samples, len(samples)/spec.Height))
}

// sizes is a writer that notes the size of each write.
type sizes struct {
	bytes.Buffer
	each []int
}

func (s *sizes) Write(b []byte) (int, error) {
	s.each = append(s.each, len(b))
	return s.Buffer.Write(b)
}

func TestWritesAreWholeRunsOfPages(t *testing.T) {
	var file sizes
	p, want := pageWriter{w: &file}, []byte(nil)
	for i, n := range []int{33, pageRun - 33, 0, 2 * pageRun, 1000, 3*pageRun + 7, pageRun - 1} {
		piece := bytes.Repeat([]byte{byte(i)}, n)
		if want = append(want, piece...); p.write(piece) != nil {
			t.Fatal("a write failed")
		}
	}
	if err := p.flush(); err != nil || !bytes.Equal(file.Bytes(), want) {
		t.Fatalf("other bytes were written: %v", err)
	}
	if !slices.Equal(file.each, append(slices.Repeat([]int{pageRun}, 7), 1006)) {
		t.Errorf("the writes are of %v", file.each)
	}
}

// peaks is a Gauge that notes the greatest value of blue in the last row of each band.
type peaks []float32

func (p *peaks) Measure(band *pix.Image) { *p = append(*p, slices.Max(band.Row(2, band.Height-1))) }

func TestAGaugeSeesAClippedValueOnce(t *testing.T) {
	for _, format := range []Format{PNG, TGA, KTX2} {
		for _, dither := range []bool{false, true} {
			var seen peaks
			spec := pix.Spec{Width: 40, Height: 128, Channels: 3, Depth: 8, Dither: [4]bool{2: dither}}
			c := newCase(spec, Options{Format: format, Mips: format.HoldsMips(), Gauge: &seen})
			c.image.Row(2, 127)[9] = 3
			if c.bytes(t); slices.Index(seen, 3) != len(seen)-1 || len(seen) == 0 {
				t.Errorf("%s with dither %v shows %v", format, dither, seen)
			}
		}
	}
}
