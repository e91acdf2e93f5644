package encode

import (
	"encoding/binary"
	"fmt"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// plainRows writes uncompressed rows. Each has a known place in the file, so none has to wait.
type plainRows struct {
	w        Destination
	start    int64
	rows     int
	bottomUp bool
	order    []int // of the channels
	sample   sample
	space    pix.Space
}

func (f *plainRows) WriteBand(y int, band *pix.Image) error {
	s := borrowScratch()
	defer s.release()
	band = s.reorder(band, f.order)
	stride := band.Width * len(f.order) * f.sample.bytes()
	s.out = resize(s.out, stride*band.Height)
	for row := range band.Height {
		place := row
		if f.bottomUp {
			place = band.Height - 1 - row
		}
		f.sample.putRow(s.out[place*stride:], band, row, f.space)
	}
	if f.bottomUp {
		y = f.rows - y - band.Height
	}
	_, err := f.w.WriteAt(s.out, f.start+int64(y)*int64(stride))
	return err
}

func (f *plainRows) Close() error { return nil }

func openRaw(w Destination, p picture) (sink, error) {
	return &plainRows{w: w, order: rgbaOrder(p.Channels)[:3], sample: whole8, space: p.Space}, nil
}

func openR16(w Destination, p picture) (sink, error) {
	return &plainRows{w: w, order: []int{0}, sample: whole16, space: p.Space}, nil
}

func openPFM(w Destination, p picture) (sink, error) {
	magic := "PF"
	if p.Channels < 3 {
		magic = "Pf"
	}
	n, err := fmt.Fprintf(w, "%s\n%d %d\n-1.0\n", magic, p.Width, p.rows()) // negative for little-endian
	return &plainRows{
		w: w, start: int64(n), rows: p.rows(), bottomUp: true,
		order: colorOrder(p.Channels), sample: single, space: p.Space,
	}, err
}

// openTGA puts the bottom row first, as some readers ignore the flag for the other order.
func openTGA(w Destination, p picture) (sink, error) {
	const trueColor, grey = 2, 3
	order := [][]int{1: {0}, 2: {0, 0, 0, 1}, 3: {2, 1, 0}, 4: {2, 1, 0, 3}}[p.Channels]
	header := [18]byte{2: trueColor, 16: byte(8 * len(order))}
	binary.LittleEndian.PutUint16(header[12:], uint16(p.Width))
	binary.LittleEndian.PutUint16(header[14:], uint16(p.rows()))
	if p.Channels == 1 {
		header[2] = grey
	}
	end := int64(len(header) + p.Width*p.rows()*len(order))
	var footer []byte
	extensionAt := uint32(0)
	if pix.HasAlpha(p.Channels) {
		header[17] = 8 // bits of alpha
		if end < 1<<32 {
			const size, versionLetter, straightAlpha = 495, 469, 3
			footer, extensionAt = make([]byte, size), uint32(end)
			binary.LittleEndian.PutUint16(footer, size)
			footer[versionLetter], footer[size-1] = ' ', straightAlpha
		}
	}
	footer = append(appendLittle32(footer, extensionAt, 0), "TRUEVISION-XFILE.\x00"...)
	if _, err := w.Write(header[:]); err != nil {
		return nil, err
	}
	_, err := w.WriteAt(footer, end)
	return &plainRows{
		w: w, start: int64(len(header)), rows: p.rows(), bottomUp: true,
		order: order, sample: whole8, space: p.Space,
	}, err
}
