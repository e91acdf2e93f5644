package decode

import (
	"encoding/binary"
	"math"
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
	tagJPEGTables      = 347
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

// readDirectory keeps the tags that hold unsigned whole numbers or plain bytes.
func readDirectory(data []byte) (directory, error) {
	d := directory{order: binary.LittleEndian, tags: map[int]tagValues{}}
	if len(data) < 8 {
		return d, ErrCutShort
	}
	if data[0] == 'M' {
		d.order = binary.BigEndian
	}
	offsetSize, countSize := 4, 2
	if d.order.Uint16(data[2:]) == '+' { // BigTIFF
		offsetSize, countSize = 8, 8
	}
	c := cursor{data: data, at: offsetSize}
	number := func(size int) int {
		if b := c.take(size); b != nil {
			return int(min(d.unsigned(b, size), 1<<40))
		}
		return 0
	}
	c.at = number(offsetSize)
	entrySize := 4 + 2*offsetSize
	entries := c.take(entrySize * number(countSize))
	if c.cut {
		return d, ErrCutShort
	}
	sizes := map[uint16]int{1: 1, 3: 2, 4: 4, 16: 8} // of the types BYTE, SHORT, LONG and LONG8
	for entry := range slices.Chunk(entries, entrySize) {
		tag, v := int(d.order.Uint16(entry)), tagValues{size: sizes[d.order.Uint16(entry[2:])]}
		if tag == tagProfile || tag == tagJPEGTables {
			v.size = 1
		}
		value := entry[4+offsetSize:]
		var err error
		if n := v.size * int(min(d.unsigned(entry[4:], offsetSize), 1<<40)); n <= len(value) {
			v.data = value[:n]
		} else if v.data, err = section(data, int(d.unsigned(value, offsetSize)), n); err != nil {
			d.cut = true
		}
		if len(v.data) > 0 {
			d.tags[tag] = v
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
		return int(min(d.unsigned(v.data, v.size), math.MaxUint32))
	}
	return otherwise
}

// unsigned reads a number of 1, 2, 4 or 8 bytes in the file's order.
func (d directory) unsigned(b []byte, size int) uint64 {
	switch size {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(d.order.Uint16(b))
	case 4:
		return uint64(d.order.Uint32(b))
	}
	return d.order.Uint64(b)
}
