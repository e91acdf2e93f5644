package encode

import (
	"github.com/texgraph/texgraph/internal/picture/encode/jfif"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func openJPEG(w Destination, p picture) (sink, error) {
	order, quality := colorOrder(p.Channels), p.Quality
	if quality == 0 {
		quality = DefaultQuality
	}
	coder := jfif.New(p.Width, p.rows(), len(order), quality, p.Space == pix.SRGB)
	inOrder := &queue[struct{}]{write: func(data []byte, _ struct{}) error {
		_, err := w.Write(data)
		return err
	}}
	encode := func(y int, strip *pix.Image) error {
		s := borrowScratch()
		defer s.release()
		strip = s.reorder(strip, order)
		stride := p.Width * len(order)
		s.samples = resize(s.samples, strip.Height*stride)
		for row := range strip.Height {
			pix.QuantiseRow(s.samples[row*stride:], strip, row, p.Space, 8)
		}
		s.out = coder.AppendStrip(s.out[:0], y, s.samples)
		return inOrder.put(y, strip.Height, s.out, struct{}{})
	}
	_, err := w.Write(coder.Header())
	return &strips{rows: jfif.StripRows, height: p.rows(), encode: encode}, err
}
