package encode

import (
	"encoding/binary"
	"fmt"
	"math"

	"github.com/texgraph/texgraph/internal/pix"
)

type pfm struct {
	w Destination
	picture
	start int64
}

func openPFM(w Destination, p picture) (sink, error) {
	kind := "PF"
	if p.Channels < 3 {
		kind = "Pf"
	}
	n, err := fmt.Fprintf(w, "%s\n%d %d\n-1.0\n", kind, p.Width, p.rows())
	return &pfm{w, p, int64(n)}, err
}

func (f *pfm) WriteBand(y int, band *pix.Image) error {
	channels := 3
	if f.Channels < 3 {
		channels = 1
	}
	stride := f.Width * channels * 4
	data := make([]byte, stride*band.Height)
	for row := range band.Height {
		for c := range channels {
			for x, v := range band.Row(c, row) {
				if f.Space == pix.Normal {
					v = float32(v*0.5) + 0.5
				}
				binary.LittleEndian.PutUint32(data[(band.Height-1-row)*stride+(x*channels+c)*4:], math.Float32bits(v))
			}
		}
	}
	_, err := f.w.WriteAt(data, f.start+int64(f.rows()-y-band.Height)*int64(stride))
	return err
}

func (f *pfm) Close() error { return nil }
