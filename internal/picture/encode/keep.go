package encode

import "github.com/texgraph/texgraph/internal/picture/pix"

// Keep is what a mip chain keeps of a picture, beyond its mean. The zero Keep is nothing.
type Keep struct {
	// Gloss has the channels that grow rougher as normals are averaged. A band has those normals in
	// the three planes that follow its channels.
	Gloss [4]pix.Gloss
	// Weighted says that colors count in proportion to a band's last plane, and not to their alpha.
	Weighted bool
	// Cut is the test that as many texels pass at every level. Options.Coverage sees to that.
	Cut pix.Cut
}

// Roughens reports whether any channel is Gloss.
func (k Keep) Roughens() bool { return k.Gloss != [4]pix.Gloss{} }

// kept returns the channels of some rows of a level below the top, as they are stored.
func (p picture) kept(level int, rows pix.Band) *pix.Image {
	channels := rows.First(p.Channels)
	if !p.Keep.Roughens() && p.Keep.Cut.At == 0 {
		return channels
	}
	channels = channels.Copy() // the next level is made of the plain means
	for c, gloss := range p.Keep.Gloss {
		if gloss != pix.NoGloss {
			gloss.Roughen(channels.Channels(c), rows.Channels(p.Channels, p.Channels+1, p.Channels+2))
		}
	}
	if p.Keep.Cut.At > 0 {
		p.Coverage.Keep(level, pix.Band{Y: rows.Y, Image: channels})
	}
	return channels
}

// rounding prepares one level's bands for the numbers that its file holds.
type rounding struct {
	sink
	spec   pix.Spec // with the depth and the space of those numbers
	oneBit bool     // the file makes its own test of alpha, at 0.5
}

// rounded returns a sink that dithers and cuts out as the picture asks, and drops any guides.
func (p picture) rounded(s sink, space pix.Space, bits int) sink {
	r := &rounding{sink: s, spec: p.Spec, oneBit: p.Format.CutsOut(p.Spec)}
	if r.spec.Space, r.spec.Depth = space, bits; p.Format.StoresFloats(p.Spec) {
		r.spec.Depth = 32
	}
	return r
}

func (r *rounding) WriteBand(y int, band *pix.Image) error {
	band = pix.Dithered(y, band.First(r.spec.Channels), r.spec)
	if cut := r.spec.Cut; r.oneBit && cut.At > 0 {
		band = band.Copy()
		alpha := band.Planes[cut.Channel]
		for i, a := range alpha {
			if alpha[i] = 0; a >= cut.At {
				alpha[i] = 1
			}
		}
	}
	return r.sink.WriteBand(y, band)
}
