package deflate

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"hash/adler32"
	"hash/crc32"
	"io"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/klauspost/compress/flate"

	"github.com/texgraph/texgraph/internal/base/simd"
)

// mixture returns stretches of noise, runs and repeats, some from just past the window.
func mixture(random *rand.Rand, size int) []byte {
	var out []byte
	for kinds := 1 + random.IntN(4); len(out) < size; {
		length, value := 1+random.IntN(2<<random.IntN(12)), byte(random.Uint32())
		distance := [...]int{1 + random.IntN(40), 1 + random.IntN(window), window, window + 1}[random.IntN(4)]
		kind := random.IntN(kinds)
		for range length {
			switch {
			case kind == 0:
				value = byte(random.ExpFloat64() * 1.5) // so skewed that codes reach their longest
			case kind == 1:
				value = byte(random.Uint32())
			case kind == 2 && distance <= len(out):
				value = out[len(out)-distance]
			}
			out = append(out, value)
		}
	}
	return out[:size]
}

// roundTrip compresses the pieces into one stream, checks that every set of instructions gives the same
// and that Go's zlib reads it, and returns its size.
func roundTrip(t *testing.T, pieces ...[]byte) int {
	t.Helper()
	var stream []byte
	for level := range simd.Each() {
		var (
			c   Compressor
			sum Adler
		)
		out := []byte(Header)
		for _, piece := range pieces {
			out, sum = c.Append(slices.Clip(out), piece), sum.Join(Checksum(piece))
		}
		if out = sum.AppendEnd(out); stream != nil && !bytes.Equal(out, stream) {
			t.Fatalf("%v gives other bytes", level)
		}
		stream = out
	}
	r, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(r); err != nil || !bytes.Equal(got, slices.Concat(pieces...)) {
		t.Fatalf("the stream inflates to %d other bytes: %v", len(got), err)
	}
	return len(stream)
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 250 {
		piece := func() []byte { return mixture(random, random.IntN(2<<random.IntN(19))) }
		roundTrip(t, piece(), piece(), piece())
	}
	for length := range 600 {
		roundTrip(t, make([]byte, length))
	}
}

func TestSizes(t *testing.T) {
	const size = 200_000
	noise := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it cannot fail
	twoBits := make([]byte, size)
	for i, b := range noise {
		twoBits[i] = b % 4
	}
	for name, c := range map[string]struct {
		src  []byte
		most int
	}{
		"noise":       {noise, size + 40},
		"two bits":    {twoBits, size * 29 / 100},
		"repeats":     {bytes.Repeat(noise[:5000], size/5000), 5000 + size/100},
		"flat rows":   {bytes.Repeat(append([]byte{2}, make([]byte, 4999)...), size/5000), size / 400},
		"single byte": {noise[:1], 14},
	} {
		if got := roundTrip(t, c.src); got > c.most {
			t.Errorf("%s: %d bytes, want at most %d", name, got, c.most)
		}
	}
}

// Bytes of four values hold two bits each, so a repeat of 18 is worth more than it costs.
func TestShortMatchesAreUsedWhereTheyPay(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var words [64][18]byte
	for i := range len(words) * 18 {
		words[i/18][i%18] = byte(random.IntN(4))
	}
	var src []byte
	for i := range 3000 {
		src = append(append(src, words[random.IntN(len(words))][:]...), byte(random.IntN(4)), byte(i%4))
	}
	if got, asLiterals := roundTrip(t, src), len(src)/4; got > asLiterals*3/4 {
		t.Errorf("%d bytes, where literals alone take %d", got, asLiterals)
	}
}

func TestALongRepeatIsFoundAtAnyDistance(t *testing.T) {
	noise := make([]byte, 12_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise) // it cannot fail
	var c Compressor
	for period := 1000; period < len(noise); period += 211 {
		if c.findMatches(bytes.Repeat(noise[:period], 200_000/period)) > window+longKey {
			t.Errorf("a period of %d was missed", period)
		}
	}
}

// Every byte that is sampled is 0, so all others get the longest codes.
func TestAMisleadingSampleCostsLittle(t *testing.T) {
	const size = 200_000
	src := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(src) // it cannot fail
	for i := 0; i < size; i += sampleStep(size, sampleSize) {
		src[i] = 0
	}
	if got := roundTrip(t, src); got > size+40 {
		t.Errorf("%d bytes became %d", size, got)
	}
}

// Codes of one bit fill a byte from the most places, and rare bytes have the longest.
func TestShortestAndLongestCodesInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	src := make([]byte, 0, 300_000)
	for len(src) < 250_000 {
		src = append(src, make([]byte, random.IntN(longKey))...)
		if src = append(src, byte(1+random.IntN(4))); random.IntN(200) == 0 {
			for range random.IntN(12) {
				src = append(src, byte(random.Uint32()))
			}
		}
	}
	roundTrip(t, src)
}

func TestChecksumDoesNotOverflow(t *testing.T) {
	full := bytes.Repeat([]byte{255}, 4<<20+77)
	for level := range simd.Each() {
		ending := Checksum(full[:adlerModulus-1]).Join(Checksum(full[adlerModulus-1:])).AppendEnd(nil)
		if got, want := binary.BigEndian.Uint32(ending[len(end):]), adler32.Checksum(full); got != want {
			t.Errorf("the checksum with %v is %#x, want %#x", level, got, want)
		}
	}
}

// The block is large enough to be sampled, which the files of encode's test of this name are not.
func TestSameBytesEverywhere(t *testing.T) {
	random, src := rand.New(rand.NewPCG(1, 1)), make([]byte, 150_000)
	for i := range src {
		src[i] = byte(bits.TrailingZeros32(random.Uint32()) >> (i >> 16))
	}
	roundTrip(t, src)
	if got, want := crc32.ChecksumIEEE(new(Compressor).Append(nil, src)), uint32(0x4e4d3a6b); got != want {
		t.Errorf("the bytes hash to %#x, want %#x", got, want)
	}
}

func FuzzRoundTrip(f *testing.F) {
	f.Add([]byte("0123456789abcdefg"), uint8(40))
	f.Fuzz(func(t *testing.T, src []byte, repeats uint8) {
		random := rand.New(rand.NewPCG(uint64(adler32.Checksum(src)), 1))
		roundTrip(t, src, bytes.Repeat(src, int(repeats)), append(mixture(random, int(repeats)<<9), src...))
	})
}

// BenchmarkAppend compresses what PNG's filters leave of a noisy map, beside klauspost/compress.
func BenchmarkAppend(b *testing.B) {
	random, src := rand.New(rand.NewPCG(1, 1)), make([]byte, 192<<10)
	for i := range src {
		src[i] = byte(int(random.NormFloat64() * 2))
	}
	run := func(name string, compress func() int) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			size := 0
			for b.Loop() {
				size = compress()
			}
			b.ReportMetric(float64(size)/float64(len(src)), "ratio")
		})
	}
	var (
		c   Compressor
		out []byte
	)
	for level := range simd.Each() {
		run(level.String(), func() int {
			out = c.Append(out[:0], src)
			return len(out)
		})
	}
	var file bytes.Buffer
	w, _ := flate.NewWriter(&file, 1) // the level is valid, and a Buffer takes every write
	run("klauspost", func() int {
		file.Reset()
		w.Reset(&file)
		_, _ = w.Write(src)
		_ = w.Flush()
		return file.Len()
	})
}
