package encode

import "github.com/texgraph/texgraph/internal/picture/pix"

// mipWriter writes a band to the top level, and the rows that it completes to each level below.
type mipWriter struct {
	space   pix.Space
	clip    bool // the file's numbers have a range
	levels  []sink
	halvers []*pix.Halver // from each level to the next
}

func openMips(w Destination, p picture, t texels, levels []level) sink {
	f := &mipWriter{space: p.Space, clip: !t.sample.isFloat()}
	for _, l := range levels {
		f.levels = append(f.levels, t.openLevel(w, l))
	}
	for _, l := range levels[:len(levels)-1] {
		f.halvers = append(f.halvers, pix.NewHalver(l.width, l.height, l.slices, p.Space, p.Tile))
	}
	return f
}

func (f *mipWriter) WriteBand(y int, band *pix.Image) error {
	return f.descend(0, pix.Band{Y: y, Image: f.asStored(band)})
}

func (f *mipWriter) descend(level int, band pix.Band) error {
	if err := f.levels[level].WriteBand(band.Y, band.Image); err != nil || level == len(f.halvers) {
		return err
	}
	for _, half := range f.halvers[level].Add(band.Y, band.Image) {
		if err := f.descend(level+1, half); err != nil {
			return err
		}
	}
	return nil
}

// asStored copies the band without what the top level cannot show, which must not tint the others.
func (f *mipWriter) asStored(band *pix.Image) *pix.Image {
	channels := len(band.Planes)
	kept := pix.New(band.Width, band.Height, channels)
	for c := range channels {
		space, low := f.space.OfChannel(c, channels), float32(0)
		if space == pix.Normal {
			low = -1
		}
		clip := f.clip || f.space == pix.SRGB && space == pix.Data // a color's alpha is a weight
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
