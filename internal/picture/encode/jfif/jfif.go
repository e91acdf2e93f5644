// Package jfif writes baseline JPEG, strip by strip, in whole-number arithmetic.
//
// Unlike image/jpeg it keeps color at full resolution, without which a normal map or a packed map
// would lose half its detail, and it restarts at every strip, so strips can be coded in parallel.
package jfif

import (
	"encoding/binary"
	"math/bits"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// StripRows is the height of every strip but the last.
const StripRows = 8

// Coder codes one picture. Many goroutines may use it at once.
type Coder struct {
	width, height, channels int
	tables                  [2]table // for luma, and for chroma
}

type table struct {
	steps   [64]uint8 // of quantisation, in zigzag order
	inverse [64]int64 // 2^20 / step
	dc, ac  huffman
}

// New returns the coder of a picture with 1 or 3 channels, for a quality from 1 to 100. Chroma is
// quantised more coarsely than luma only if the picture is for the eye.
func New(width, height, channels, quality int, forTheEye bool) *Coder {
	c := &Coder{width: width, height: height, channels: channels}
	percent := 200 - 2*quality
	if quality < 50 {
		percent = 5000 / quality
	}
	for i := range c.tables {
		t, base := &c.tables[i], &baseSteps[0]
		if forTheEye {
			base = &baseSteps[i]
		}
		for k, at := range pix.Zigzag {
			t.steps[k] = uint8(min(max((int(base[at])*percent+50)/100, 1), 255))
			t.inverse[k] = 1 << 20 / int64(t.steps[k])
		}
		t.dc, t.ac = dcCode(i), acCode(i)
	}
	return c
}

// Header returns the file's bytes before the first strip.
func (c *Coder) Header() []byte {
	out := []byte{0xff, 0xd8}
	segment := func(marker byte, body ...byte) {
		out = append(binary.BigEndian.AppendUint16(append(out, 0xff, marker), uint16(len(body)+2)), body...)
	}
	segment(0xe0, []byte("JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00")...)
	frame := []byte{8, byte(c.height >> 8), byte(c.height), byte(c.width >> 8), byte(c.width), byte(c.channels)}
	scan := []byte{byte(c.channels)}
	for i := range byte(c.channels) {
		frame = append(frame, i+1, 0x11, min(i, 1))
		scan = append(scan, i+1, min(i, 1)*0x11)
	}
	for i := range byte(min(c.channels, 2)) {
		segment(0xdb, append([]byte{i}, c.tables[i].steps[:]...)...)
	}
	segment(0xc0, frame...)
	for i := range byte(min(c.channels, 2)) {
		segment(0xc4, append([]byte{i}, c.tables[i].dc.definition...)...)
		segment(0xc4, append([]byte{0x10 | i}, c.tables[i].ac.definition...)...)
	}
	blocks := (c.width + 7) / 8
	segment(0xdd, byte(blocks>>8), byte(blocks))
	segment(0xda, append(scan, 0, 63, 0)...)
	return out
}

// AppendStrip codes the interleaved 8-bit rows that start at y. The last strip ends the file.
func (c *Coder) AppendStrip(dst []byte, y int, samples []byte) []byte {
	w := bitWriter{out: dst}
	var (
		blocks [3]block
		lastDC [3]int32
	)
	for x := 0; x < c.width; x += 8 {
		c.load(&blocks, samples, x)
		for i := range c.channels {
			blocks[i].transform()
			lastDC[i] = w.block(&blocks[i], &c.tables[min(i, 1)], lastDC[i])
		}
	}
	w.put(0x7f, 7) // ones to the next byte
	if y+StripRows >= c.height {
		return append(w.out, 0xff, 0xd9)
	}
	return append(w.out, 0xff, 0xd0+byte(y/StripRows%8))
}

// block holds samples around 0, or their cosine transform, in 16ths.
type block [64]int32

// load reads luma and chroma from column x on. Past the picture's edges, its last texels repeat.
func (c *Coder) load(blocks *[3]block, samples []byte, x int) {
	stride := c.width * c.channels
	for j := range 8 {
		row := samples[min(j*stride, len(samples)-stride):]
		for i := range 8 {
			texel, at := row[min(x+i, c.width-1)*c.channels:], 8*j+i
			if c.channels == 1 {
				blocks[0][at] = (int32(texel[0]) - 128) << 4
				continue
			}
			r, g, b := int32(texel[0]), int32(texel[1]), int32(texel[2])
			blocks[0][at] = (19595*r+38470*g+7471*b+1<<11)>>12 - 128<<4
			blocks[1][at] = (-11059*r - 21709*g + 32768*b + 1<<11) >> 12
			blocks[2][at] = (32768*r - 27439*g - 5329*b + 1<<11) >> 12
		}
	}
}

func (b *block) transform() {
	var turned block
	transformRows(&turned, b)
	transformRows(b, &turned)
}

// transformRows puts the cosine transform of each row of src in a column of dst.
func transformRows(dst, src *block) {
	const c1, c2, c3, c4, c5, c6, c7 = 8035, 7568, 6811, 5793, 4551, 3135, 1598 // 2^13 cos(kπ/16)
	round := func(sum int32) int32 { return (sum + 1<<13) >> 14 }
	for j := range 8 {
		r := (*[8]int32)(src[8*j:])
		s0, s1, s2, s3 := r[0]+r[7], r[1]+r[6], r[2]+r[5], r[3]+r[4]
		d0, d1, d2, d3 := r[0]-r[7], r[1]-r[6], r[2]-r[5], r[3]-r[4]
		dst[j] = round(c4 * (s0 + s1 + s2 + s3))
		dst[8+j] = round(c1*d0 + c3*d1 + c5*d2 + c7*d3)
		dst[16+j] = round(c2*(s0-s3) + c6*(s1-s2))
		dst[24+j] = round(c3*d0 - c7*d1 - c1*d2 - c5*d3)
		dst[32+j] = round(c4 * (s0 - s1 - s2 + s3))
		dst[40+j] = round(c5*d0 - c1*d1 + c7*d2 + c3*d3)
		dst[48+j] = round(c6*(s0-s3) - c2*(s1-s2))
		dst[56+j] = round(c7*d0 - c5*d1 + c3*d2 - c1*d3)
	}
}

// bitWriter packs bits from the highest down, with a zero after each 0xff.
type bitWriter struct {
	out     []byte
	pending uint64
	count   int
}

func (w *bitWriter) put(value uint32, count int) {
	w.pending = w.pending<<count | uint64(value)
	for w.count += count; w.count >= 8; {
		w.count -= 8
		b := byte(w.pending >> w.count)
		if w.out = append(w.out, b); b == 0xff {
			w.out = append(w.out, 0)
		}
	}
}

// number writes the symbol for a run of zeros and the size of the value after it, then the value.
func (w *bitWriter) number(h *huffman, zeros int, value int32) {
	size := bits.Len32(uint32(max(value, -value)))
	symbol := uint8(zeros<<4 | size)
	w.put(uint32(h.bits[symbol])<<size|uint32(value+value>>31)&(1<<size-1), int(h.length[symbol])+size)
}

// block quantises and writes a transformed block, and returns its DC term.
func (w *bitWriter) block(b *block, t *table, lastDC int32) int32 {
	quantised := func(k int) int32 { return int32((int64(b[pix.Zigzag[k]&63])*t.inverse[k] + 1<<23) >> 24) }
	dc := quantised(0)
	w.number(&t.dc, 0, dc-lastDC)
	zeros := 0
	for k := 1; k < 64; k++ {
		value := quantised(k)
		if value == 0 {
			zeros++
			continue
		}
		for ; zeros > 15; zeros -= 16 {
			w.number(&t.ac, 15, 0)
		}
		w.number(&t.ac, zeros, min(max(value, -1023), 1023))
		zeros = 0
	}
	if zeros > 0 {
		w.number(&t.ac, 0, 0)
	}
	return dc
}
