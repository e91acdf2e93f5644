package decode

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/png"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// Random rows under every filter, in files that are sound or have one flaw.
func TestPlainPNGsAreReadAsTheLibraryReadsThem(t *testing.T) {
	random, size := rand.New(rand.NewPCG(1, 2)), image.Pt(7, 9)
	chunk := func(kind string, body ...byte) []byte {
		summed := append([]byte(kind), body...)
		return binary.BigEndian.AppendUint32(append(binary.BigEndian.AppendUint32(nil, uint32(len(body))), summed...), crc32.ChecksumIEEE(summed))
	}
	for i := range 8 * 11 {
		samples, depth, flaw := 1+i%4, 8<<(i/4%2), i/8
		rows := make([]byte, size.Y*(1+size.X*samples*depth/8))
		for k := range rows {
			if rows[k] = byte(random.IntN(4) * 85); k%(len(rows)/size.Y) == 0 { // few values, so that Paeth meets ties
				rows[k] = byte(k / (len(rows) / size.Y) % 5)
			}
		}
		switch flaw {
		case 1:
			rows[0] = 5
		case 2:
			rows = append(rows, 0)
		case 3:
			rows = rows[1:]
		}
		var compressed bytes.Buffer
		w := zlib.NewWriter(&compressed)
		must(w.Write(rows))
		must(0, w.Close())
		body, kind := compressed.Bytes(), []byte{0, 4, 2, 6}[samples-1]
		chunks := [][]byte{
			chunk("IHDR", 0, 0, 0, byte(size.X), 0, 0, 0, byte(size.Y), byte(depth), kind, 0, 0, 0),
			chunk("tEXt", 'a', 0), chunk("IDAT", body[:9]...), chunk("IDAT", body[9:]...), chunk("IEND"),
		}
		switch flaw {
		case 4:
			body[len(body)-1]++ // the rows' checksum
			chunks[3] = chunk("IDAT", body[9:]...)
		case 5:
			chunks[1][8]++
		case 6:
			chunks[1], chunks[2] = chunks[2], chunks[1]
		case 7:
			chunks = chunks[:4]
		case 8:
			chunks[4] = chunk("IEND", 0)
		case 9:
			chunks[1] = chunk("tRNS", 0, 0)
		case 10:
			chunks[3] = chunk("IDAT", append(body[9:], 0)...)
		}
		data := append([]byte(signatures[0].start), slices.Concat(chunks...)...)
		got := readPlainPNG(data, size, samples)
		if (got != nil) != (flaw == 0) {
			t.Fatalf("with flaw %d, %d samples of %d bits give %v", flaw, samples, depth, got)
		}
		if got != nil {
			want := must(planar(must(png.Decode(bytes.NewReader(data))), samples < 3, fullRange))
			if got.Format != want.Format || !reflect.DeepEqual(got.floats(), want.floats()) {
				t.Errorf("%d samples of %d bits differ", samples, depth)
			}
		}
	}
}
