package encode

import (
	"sync"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// strips recuts bands into the strips of rows that a format encodes together. A strip that lies
// across bands is gathered, and encoded by whichever worker brings its last row.
type strips struct {
	rows   int // in a strip
	height int // of a slice, whose last strip may be short
	encode func(y int, strip *pix.Image) error
	finish func() error // may be nil

	mu      sync.Mutex
	partial map[int]*partialStrip // by first row
}

type partialStrip struct {
	image  *pix.Image
	filled int
}

func (s *strips) WriteBand(y int, band *pix.Image) error {
	for row := 0; row < band.Height; {
		inSlice := (y + row) % s.height
		above := inSlice % s.rows
		top, rows := y+row-above, min(s.rows, s.height-(inSlice-above))
		strip := band.Rows(row, min(rows-above, band.Height-row))
		row += strip.Height
		if strip.Height < rows {
			if strip = s.gather(top, rows, above, strip); strip == nil {
				continue
			}
		}
		if err := s.encode(top, strip); err != nil {
			return err
		}
	}
	return nil
}

// gather adds a part to the strip that starts at top, and returns the strip once it is whole.
func (s *strips) gather(top, rows, above int, part *pix.Image) *pix.Image {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.partial == nil {
		s.partial = map[int]*partialStrip{}
	}
	strip := s.partial[top]
	if strip == nil {
		strip = &partialStrip{image: pix.New(part.Width, rows, len(part.Planes))}
		s.partial[top] = strip
	}
	strip.image.Paste(above, part)
	if strip.filled += part.Height; strip.filled < rows {
		return nil
	}
	delete(s.partial, top)
	return strip.image
}

func (s *strips) Close() error {
	if s.finish == nil {
		return nil
	}
	return s.finish()
}
