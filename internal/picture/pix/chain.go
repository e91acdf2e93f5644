package pix

// Chain makes a picture's smaller mip levels, as its bands arrive.
type Chain []*Halver

// NewChain prepares to halve a picture until it has at most so many texels, and at least once.
func NewChain(spec Spec, slices, texels int) Chain {
	var chain Chain
	for w, h, d := spec.Width, spec.Height, slices; chain == nil || w*h*d > texels; w, h, d = max(w/2, 1), max(h/2, 1), max(d/2, 1) {
		chain = append(chain, NewHalver(w, h, d, spec.Space, spec.Tile))
	}
	return chain
}

// Size returns that of a level, of which the first below the picture's own is 1.
func (c Chain) Size(level int) (width, height, slices int) {
	h := c[level-1]
	return len(h.across.taps), len(h.down.taps), len(h.deep.taps)
}

// Add is Halver.Add for every level. It gives visit the rows that the band completes, which must not be changed.
func (c Chain) Add(y int, band *Image, visit func(level int, rows Band) error) error {
	return c.descend(0, Band{y, band}, visit)
}

func (c Chain) descend(level int, band Band, visit func(int, Band) error) error {
	if level == len(c) {
		return nil
	}
	for _, half := range c[level].Add(band.Y, band.Image) {
		if err := visit(level+1, half); err != nil {
			return err
		}
		if err := c.descend(level+1, half, visit); err != nil {
			return err
		}
	}
	return nil
}
