// Package encode writes pictures to files. A file's bytes depend only on the picture, the options
// and where the bands were cut: never on the platform or the order in which bands arrive.
package encode

import (
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Destination is an empty file. An *os.File is one, unless it is a pipe or was opened to append.
// PNG and JPEG call only Write, so they can go to a pipe.
type Destination interface {
	io.Writer
	io.WriterAt
}

// Writer takes a picture band by band.
type Writer interface {
	// WriteBand encodes the full-width rows from y down; in a volume, y runs on through the slices.
	// Many goroutines may call it at once, in any order, and it keeps none of the band's memory.
	// A band that comes early may wait, compressed, for those above it.
	// Once a call has failed, all later calls fail.
	WriteBand(y int, band *pix.Image) error
	// Close ends the file, and fails if any row is missing. It does not close the Destination.
	// A Writer that is given up needs no Close.
	Close() error
}

// Gauge measures what a file clips. A PNG finds the bands that need it as it quantises them, which saves reading
// every float twice.
type Gauge interface {
	// Measure is given the channels of at least those bands that are not pix.WithinUnit, as they came to the
	// Writer. Many goroutines may call it at once.
	Measure(band *pix.Image)
}

// sink is one format's Writer. It is given every row once, and closed only after that.
type sink = Writer

// picture is everything known about a file before its texels.
type picture struct {
	pix.Spec
	Options
}

func (p picture) slices() int { return max(p.Slices, 1) }

// rows counts the rows of all slices.
func (p picture) rows() int { return p.Height * p.slices() }

func (p picture) size() string {
	if p.Slices == 0 || p.Slices == 1 {
		return fmt.Sprintf("%dx%d", p.Width, p.Height)
	}
	return fmt.Sprintf("%dx%dx%d", p.Width, p.Height, p.Slices)
}

// NewWriter starts a file.
func NewWriter(w Destination, spec pix.Spec, o Options) (Writer, error) {
	if err := Check(spec, o); err != nil {
		return nil, err
	}
	t, _ := o.Format.traits()
	p := picture{spec, o}
	g := &guard{picture: p, given: make([]bool, p.rows())}
	if t.format == PNG && spec.Dither == [4]bool{} {
		g.picture.Gauge = nil
	} else {
		p.Gauge = nil
	}
	s, err := t.open(w, p)
	if err != nil {
		return nil, err
	}
	if !t.texture { // which rounds each level
		s = p.rounded(s, p.Space, o.Format.Bits(spec))
	}
	g.sink = s
	return g, nil
}

// guard holds callers to Writer's contract, so that no sink has to.
type guard struct {
	sink    sink
	picture picture // whose Gauge is nil if the sink sees to it

	mu    sync.Mutex
	given []bool // by row
	err   error
}

var errClosed = errors.New("the picture's writer is closed")

func (g *guard) WriteBand(y int, band *pix.Image) error {
	err := g.admit(y, band)
	if err == nil && band.Height > 0 {
		if p := &g.picture; p.Gauge != nil {
			p.Gauge.Measure(band.First(p.Channels))
		}
		err = g.sink.WriteBand(y, band)
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.err == nil {
		g.err = err
	}
	return g.err
}

func (g *guard) admit(y int, band *pix.Image) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	p := g.picture
	if g.err != nil {
		return g.err
	}
	if band.Width != p.Width || len(band.Planes) != p.Channels+p.Guides || y < 0 || band.Height < 0 || y+band.Height > p.rows() {
		return fmt.Errorf("a %dx%d band of %d channels at row %d does not fit a %s picture of %d channels",
			band.Width, band.Height, len(band.Planes), y, p.size(), p.Channels)
	}
	for row := y; row < y+band.Height; row++ {
		if g.given[row] {
			return fmt.Errorf("row %d was written twice", row)
		}
		g.given[row] = true
	}
	return nil
}

func (g *guard) Close() error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.err != nil {
		return g.err
	}
	g.err = errClosed
	for row, given := range g.given {
		if !given {
			return fmt.Errorf("row %d of %d was never written", row, len(g.given))
		}
	}
	return g.sink.Close()
}

// Encode writes a whole picture, which must have the size and channels of spec.
func Encode(w io.Writer, m *pix.Image, spec pix.Spec, o Options) error {
	var file memoryFile
	if err := encodeTo(&file, m, spec, o); err != nil {
		return err
	}
	_, err := w.Write(file.bytes)
	return err
}

func encodeTo(w Destination, m *pix.Image, spec pix.Spec, o Options) error {
	writer, err := NewWriter(w, spec, o)
	if err != nil {
		return err
	}
	if err := writeBands(writer, m); err != nil {
		return err
	}
	return writer.Close()
}

func writeBands(w Writer, m *pix.Image) error {
	const bandRows = 64
	for y := 0; y < m.Height; y += bandRows {
		if err := w.WriteBand(y, m.Rows(y, min(bandRows, m.Height-y))); err != nil {
			return err
		}
	}
	return nil
}

// memoryFile is a Destination for one goroutine.
type memoryFile struct {
	bytes  []byte
	cursor int64
}

func (f *memoryFile) Write(b []byte) (int, error) {
	n, err := f.WriteAt(b, f.cursor)
	f.cursor += int64(n)
	return n, err
}

func (f *memoryFile) WriteAt(b []byte, offset int64) (int, error) {
	if missing := int(offset) + len(b) - len(f.bytes); missing > 0 {
		f.bytes = append(f.bytes, make([]byte, missing)...)
	}
	return copy(f.bytes[offset:], b), nil
}
