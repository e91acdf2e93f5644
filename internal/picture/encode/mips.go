package encode

import "github.com/texgraph/texgraph/internal/picture/pix"

// mipWriter writes a band to the top level, and the rows that it completes to each level below.
type mipWriter struct {
	picture
	clip   bool // the file's numbers have a range
	levels []sink
	chain  pix.Chain
}

func openMips(w Destination, p picture, t texels, levels []level) sink {
	f := &mipWriter{picture: p, clip: !t.sample.isFloat(), chain: pix.NewChain(p.Spec, p.slices(), 1)}
	for _, l := range levels {
		f.levels = append(f.levels, t.openRounded(w, p, l))
	}
	for _, h := range f.chain {
		if p.Keep.Weighted {
			h.Guide(p.Colors())
		} else if p.Guides > 0 {
			h.Guide(0)
		}
	}
	return f
}

func (f *mipWriter) WriteBand(y int, band *pix.Image) error {
	band = f.asStored(band)
	if err := f.levels[0].WriteBand(y, band); err != nil {
		return err
	}
	return f.chain.Add(y, band, func(level int, rows pix.Band) error {
		return f.levels[level].WriteBand(rows.Y, f.kept(level, rows))
	})
}

// asStored copies the band without what the top level cannot show, which must not tint the others.
func (f *mipWriter) asStored(band *pix.Image) *pix.Image {
	channels := len(band.Planes)
	kept := pix.New(band.Width, band.Height, channels)
	for c := range channels {
		space, low := f.Space.OfChannel(c, f.Channels), float32(0)
		if space == pix.Normal {
			low = -1
		}
		isAlpha := f.Space == pix.SRGB && space == pix.Data || f.Keep.Cut.Is(c) // which is a weight
		clip := c < f.Channels && (f.clip || isAlpha)
		for y := range band.Height {
			dst := kept.Row(c, y)
			for x, v := range band.Row(c, y) {
				if v = pix.Finite(v); clip && v < low {
					v = low
				} else if clip && v > 1 {
					v = 1
				}
				dst[x] = v
			}
		}
	}
	return kept
}

func (f *mipWriter) Close() error { return nil }
