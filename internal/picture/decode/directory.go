package decode

import (
	"encoding/binary"
	"slices"
)

// The TIFF tags that are read.
const (
	tagWidth           = 256
	tagHeight          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagFillOrder       = 266
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPlanar          = 284
	tagPredictor       = 317
	tagColorMap        = 320
	tagTileWidth       = 322
	tagTileHeight      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagExtraSamples    = 338
	tagSampleFormat    = 339
	tagProfile         = 34675
)

// A directory is the first list of tags in a TIFF file, or in EXIF data, which has the same form.
type directory struct {
	order binary.ByteOrder
	tags  map[int]tagValues
	cut   bool // the values of some tag lie past the end
}

type tagValues struct {
	size int // of each
	data []byte
}

// readDirectory keeps the tags that hold unsigned whole numbers, and the color profile.
func readDirectory(data []byte) (directory, error) {
	const entrySize = 12
	d := directory{order: binary.LittleEndian, tags: map[int]tagValues{}}
	if len(data) < 8 {
		return d, ErrCutShort
	}
	if data[0] == 'M' {
		d.order = binary.BigEndian
	}
	at := int(d.order.Uint32(data[4:]))
	count, err := section(data, at, 2)
	if err != nil {
		return d, err
	}
	entries, err := section(data, at+2, entrySize*int(d.order.Uint16(count)))
	if err != nil {
		return d, err
	}
	sizes := map[uint16]int{1: 1, 3: 2, 4: 4} // of the types BYTE, SHORT and LONG
	for entry := range slices.Chunk(entries, entrySize) {
		v := tagValues{size: sizes[d.order.Uint16(entry[2:])]}
		if d.order.Uint16(entry) == tagProfile {
			v.size = 1
		}
		if n := v.size * int(d.order.Uint32(entry[4:])); n <= 4 {
			v.data = entry[8 : 8+n]
		} else if v.data, err = section(data, int(d.order.Uint32(entry[8:])), n); err != nil {
			d.cut = true
		}
		if len(v.data) > 0 {
			d.tags[int(d.order.Uint16(entry))] = v
		}
	}
	return d, nil
}

func (d directory) numbers(tag int) []int {
	v, ok := d.tags[tag]
	if !ok {
		return nil
	}
	all := make([]int, len(v.data)/v.size)
	for i := range all {
		all[i] = int(d.unsigned(v.data[i*v.size:], v.size))
	}
	return all
}

// number returns a tag's first value.
func (d directory) number(tag, otherwise int) int {
	if v, ok := d.tags[tag]; ok {
		return int(d.unsigned(v.data, v.size))
	}
	return otherwise
}

// unsigned reads a number of 1, 2 or 4 bytes in the file's order.
func (d directory) unsigned(b []byte, size int) uint32 {
	switch size {
	case 1:
		return uint32(b[0])
	case 2:
		return uint32(d.order.Uint16(b))
	}
	return d.order.Uint32(b)
}
