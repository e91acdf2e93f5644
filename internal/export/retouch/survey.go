package retouch

import (
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// outputPass is what a Pass knows of one output. Many goroutines may use it at once.
type outputPass struct {
	*route
	flood    *pix.Flood    // nil without Coverage
	coverage *pix.Coverage // nil without a cut

	mu      sync.Mutex
	partial map[int]*partialBand // by first row
	held    []pix.Band
	peak    float32
}

type partialBand struct {
	image *pix.Image
	parts int
}

func newOutputPass(r *route, slices int) *outputPass {
	o := &outputPass{route: r, partial: map[int]*partialBand{}}
	if r.Coverage != 0 {
		o.flood = pix.NewFlood(r.Spec, slices, r.Colors()+1)
	}
	if r.cut.At > 0 {
		o.coverage = pix.NewCoverage(r.Spec, slices, r.cut)
	}
	return o
}

// join takes some planes of a band, and returns the band once it is whole. That of a surveyed output
// has memory of its own.
func (o *outputPass) join(y int, part *pix.Image, planes []int) *pix.Image {
	if o.parts == 1 && !o.isSurveyed() {
		return part
	}
	o.mu.Lock()
	band := o.partial[y]
	if band == nil {
		band = &partialBand{image: pix.New(part.Width, part.Height, o.planes)}
		o.partial[y] = band
	}
	o.mu.Unlock()
	band.image.Channels(planes...).Paste(0, part)
	o.mu.Lock()
	defer o.mu.Unlock()
	if band.parts++; band.parts < o.parts {
		return nil
	}
	delete(o.partial, y)
	return band.image
}

// covered returns a band's colors and their coverage.
func (o *outputPass) covered(band *pix.Image) *pix.Image {
	coverage := o.Channels - 1
	if isCoveredApart(o.Output) {
		coverage = o.planes - 1
	}
	return band.Channels(append(span(0, o.Colors()), coverage)...)
}

func (o *outputPass) survey(y int, band *pix.Image, hold bool) {
	if o.flood != nil {
		o.flood.Survey(y, o.covered(band))
	}
	if o.coverage != nil {
		o.coverage.Survey(y, band)
	}
	var peak float32
	for c := 0; o.Scaled && c < o.Colors(); c++ {
		peak = max(peak, slices.Max(band.Planes[c]))
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.peak = max(o.peak, peak); hold {
		o.held = append(o.held, pix.Band{Y: y, Image: band})
	}
}

func (o *outputPass) strength() float32 {
	const roundingError = 1.001 // of a light that was meant to reach 1
	if o.peak < roundingError {
		return 1
	}
	return o.peak
}

// finish changes a band in place, once all have been surveyed.
func (o *outputPass) finish(y int, band *pix.Image) *pix.Image {
	if o.flood != nil {
		o.flood.Fill(y, o.covered(band))
	}
	if strength := o.strength(); strength > 1 {
		for _, plane := range band.Planes[:o.Colors()] {
			for i := range plane {
				plane[i] /= strength
			}
		}
	}
	return band
}
