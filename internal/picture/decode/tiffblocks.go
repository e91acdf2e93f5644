package decode

import (
	"bytes"
	"image"
	"image/jpeg"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// readBlocks reads the strips or tiles.
func (t *tiffLayout) readBlocks(data []byte) ([]*packed.Plane, error) {
	read := t.readJPEGBlock
	if t.compression != tiffJPEG {
		read = t.sampleReader()
	}
	planes, err := newPlanes(t.width, t.height, slices.Repeat([]*packed.Coding{t.coding()}, t.channels)...)
	if err != nil {
		return nil, err
	}
	next, block := 0, pix.New(min(t.blockWidth, t.width), min(t.blockHeight, t.height), min(t.samples, t.channels))
	for first := 0; first < t.channels; first += t.samples {
		for top := 0; top < t.height; top += t.blockHeight {
			for left := 0; left < t.width; left += t.blockWidth {
				if next >= min(len(t.offsets), len(t.counts)) {
					return nil, because(ErrDamaged, "it lists too few strips or tiles")
				}
				block.Width, block.Height = min(t.blockWidth, t.width-left), min(t.blockHeight, t.height-top)
				if err := readCounted(read, block, data, t.offsets[next], t.counts[next]); err != nil {
					return nil, err
				}
				for c := range block.Planes {
					for y := range block.Height {
						planes[first+c].SetValues(left, top+y, block.Row(c, y))
					}
				}
				next++
			}
		}
	}
	return planes, nil
}

// coding returns one that has every value that the file can hold.
func (t *tiffLayout) coding() *packed.Coding {
	switch {
	case t.compression == tiffJPEG, t.format == tiffUnsigned && t.bits == 8:
		return packed.Whole8()
	case t.format == tiffUnsigned && t.bits == 16:
		return packed.Whole16()
	}
	return nil
}

// A blockReader fills a part of the picture from a strip or tile.
type blockReader func(part *pix.Image, packed []byte) error

// readCounted allows a count that passes the file's end, as long as the pixels are all there.
func readCounted(read blockReader, part *pix.Image, data []byte, at, count int) error {
	if at == 0 && count == 0 { // GDAL leaves out blocks of zeros
		for _, plane := range part.Planes {
			clear(plane)
		}
		return nil
	}
	packed, err := section(data, at, min(count, len(data)-at))
	if err == nil {
		err = read(part, packed)
	}
	if err != nil && len(packed) < count {
		return ErrCutShort
	}
	return err
}

func (t *tiffLayout) sampleReader() blockReader {
	stride := t.stride()
	block, codes := make([]byte, stride*t.blockHeight), make([]uint64, t.blockWidth*t.samples)
	return func(part *pix.Image, packed []byte) error {
		if err := tiffCompressions[t.compression].Into(block[:part.Height*stride], packed); err != nil {
			if t.compression == tiffLZW && len(packed) > 1 && packed[0] == 0 && packed[1]&1 != 0 {
				return because(ErrUnsupported, "a TIFF with the LZW of before 1992; save it again")
			}
			return because(ErrDamaged, "a strip or tile does not unpack (%v)", err)
		}
		for y := range part.Height {
			t.readCodes(codes, block[y*stride:][:stride])
			for c := range part.Planes {
				t.convert(part.Row(c, y), codes[c:])
			}
		}
		return nil
	}
}

// readCodes reads the bits of each sample in a row, and undoes the predictor.
func (t *tiffLayout) readCodes(codes []uint64, row []byte) {
	switch size := t.bits / 8; {
	case t.predictor == tiffFloatDifferences: // the bytes are differenced, and grouped by significance
		for i := t.samples; i < len(row); i++ {
			row[i] += row[i-t.samples]
		}
		clear(codes)
		for group := range slices.Chunk(row, len(codes)) {
			for i, b := range group {
				codes[i] = codes[i]<<8 | uint64(b)
			}
		}
	case t.bits%8 != 0: // from the high bit down, in either byte order
		pending, count := uint64(0), 0
		for i := range codes {
			for ; count < t.bits; count, row = count+8, row[1:] {
				pending = pending<<8 | uint64(row[0])
			}
			count -= t.bits
			codes[i] = pending >> count
		}
	default:
		for i := range codes {
			codes[i] = t.unsigned(row[i*size:], size)
		}
	}
	if t.predictor == tiffDifferences {
		for i := t.samples; i < len(codes); i++ {
			codes[i] += codes[i-t.samples]
		}
	}
}

// convert ignores any bits of a code above the sample's own.
func (t *tiffLayout) convert(out []float32, codes []uint64) {
	mask, spare := uint32(uint64(1)<<t.bits-1), 64-t.bits
	for x := range out {
		switch code := codes[x*t.samples]; {
		case t.format == tiffSigned:
			out[x] = float32(float64(int64(code)<<spare>>spare) / float64(mask/2))
		case t.format != tiffFloat:
			out[x] = masked(uint32(code), mask)
		case t.bits == 16:
			out[x] = pix.FromHalf(uint16(code))
		case t.bits == 32:
			out[x] = math.Float32frombits(uint32(code))
		default:
			out[x] = float32(math.Float64frombits(code))
		}
	}
}

// readJPEGBlock reads a strip or tile that is a JPEG, whose tables may be shared.
func (t *tiffLayout) readJPEGBlock(part *pix.Image, packed []byte) error {
	const start, end, app0, app15 = "\xff\xd8", "\xff\xd9", 0xe0, 0xef
	// The TIFF's tags say what the channels are, so this marker stands in for any of the block's own.
	file := []byte(start + "\xff\xee\x00\x0eAdobe\x00\x64\x00\x00\x00\x00\x00")
	if t.photometric == tiffYCbCr {
		file[len(file)-1] = 1
	}
	file = append(file, bytes.TrimSuffix(bytes.TrimPrefix(t.tags[tagJPEGTables].data, []byte(start)), []byte(end))...)
	packed = bytes.TrimPrefix(packed, []byte(start))
	for len(packed) > 4 && packed[0] == 0xff && app0 <= packed[1] && packed[1] <= app15 {
		packed = packed[min(2+int(packed[2])<<8+int(packed[3]), len(packed)):]
	}
	file = append(file, packed...)
	config, err := jpeg.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return classify(err)
	}
	const padding = 32 // some programs fill whole blocks
	if config.Width < part.Width || config.Height < part.Height || config.Width > t.blockWidth+padding || config.Height > t.blockHeight+padding {
		return because(ErrDamaged, "a strip or tile is %dx%d, and not %dx%d", config.Width, config.Height, t.blockWidth, t.blockHeight)
	}
	decoded, err := jpeg.Decode(bytes.NewReader(file))
	if err != nil {
		return classify(err)
	}
	if inks, ok := decoded.(*image.CMYK); ok { // the library takes four channels for inverted inks
		for i := range inks.Pix {
			inks.Pix[i] ^= 0xff
		}
		decoded = (*image.NRGBA)(inks)
	}
	block, err := planar(decoded, false, fullRange)
	if err != nil {
		return err
	}
	if len(block.packed) < len(part.Planes) {
		return because(ErrDamaged, "a strip or tile lacks a channel")
	}
	for c := range part.Planes {
		for y := range part.Height {
			block.packed[c].Read(part.Row(c, y), 0, y)
		}
	}
	return nil
}
