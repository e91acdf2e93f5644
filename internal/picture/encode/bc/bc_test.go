package bc

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"testing"
)

// decodeColors follows the Khronos Data Format Specification's S3TC. Only BC1 has the short palette.
func decodeColors(src []byte, bc1 bool) (texels [16][4]float64) {
	word := binary.LittleEndian.Uint64(src)
	end := func(c uint16) [3]float64 {
		return [3]float64{float64(c>>11) * 255 / 31, float64(c>>5&63) * 255 / 63, float64(c&31) * 255 / 31}
	}
	first, second := uint16(word), uint16(word>>16)
	along := []float64{0, 1, 1.0 / 3, 2.0 / 3}
	if bc1 && first <= second {
		along = []float64{0, 1, 0.5}
	}
	for i := range texels {
		if code := int(word >> (32 + 2*i) & 3); code < len(along) {
			for c, from := range end(first) {
				texels[i][c] = from + (end(second)[c]-from)*along[code]
			}
			texels[i][3] = 255
		}
	}
	return texels
}

// decodeChannel follows the same specification's RGTC.
func decodeChannel(src []byte) (values [16]float64) {
	first, second := float64(src[0]), float64(src[1])
	palette, steps := [8]float64{first, second, 7: 255}, 5
	if first > second {
		steps = 7
	}
	for step := 1; step < steps; step++ {
		palette[step+1] = first + (second-first)*float64(step)/float64(steps)
	}
	for i := range values {
		values[i] = palette[binary.LittleEndian.Uint64(src)>>(16+3*i)&7]
	}
	return values
}

// lineBlock returns texels that lie between two random ones, at most reach apart in each channel.
func lineBlock(random *rand.Rand, reach int) (block Block) {
	var from, to [4]int
	for c := range from {
		from[c] = random.IntN(256)
		to[c] = min(max(from[c]+random.IntN(2*reach+1)-reach, 0), 255)
	}
	for i := range block {
		along := random.IntN(101)
		for c := range from {
			block[i][c] = uint8(from[c] + (to[c]-from[c])*along/100)
		}
	}
	return block
}

// A palette of n even steps over a span leaves a root-mean-square error of span / (n √12). The
// ends' coarse grid adds a code and a half to the colors'.
func TestErrorIsWithinAnEvenPalettes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, reach := range []int{0, 7, 30, 100, 255} {
		const blocks = 2000
		var colorError, alphaError float64
		for range blocks {
			block := lineBlock(random, reach)
			var out [16]byte
			BC3(out[:], &block)
			alphas, colors := decodeChannel(out[:]), decodeColors(out[8:], false)
			for i, texel := range block {
				alphaError += math.Pow(alphas[i]-float64(texel[3]), 2) / (16 * blocks)
				for c := range 3 {
					colorError += math.Pow(colors[i][c]-float64(texel[c]), 2) / (48 * blocks)
				}
			}
		}
		span := float64(reach) / math.Sqrt(3) // the root-mean-square of the spans
		if got, most := math.Sqrt(colorError), math.Hypot(span/(4*math.Sqrt(12)), 1.5); got > most {
			t.Errorf("reach %d: colors are off by %.2f, want at most %.2f", reach, got, most)
		}
		if got, most := math.Sqrt(alphaError), span/(8*math.Sqrt(12)); got > most {
			t.Errorf("reach %d: alpha is off by %.2f, want at most %.2f", reach, got, most)
		}
	}
}

func TestMasksKeepTheirExtremes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 5000 {
		var block Block
		for i := range block {
			block[i][0] = [...]uint8{0, 255, uint8(random.Uint32())}[random.IntN(3)]
			block[i][1] = uint8(random.IntN(2) * random.IntN(256))
		}
		var out [16]byte
		BC5(out[:], &block)
		for c := range 2 {
			for i, got := range decodeChannel(out[8*c:]) {
				if v := block[i][c]; (v == 0 || v == 255) && got != float64(v) {
					t.Fatalf("channel %d of %v: %d became %v", c, block, v, got)
				}
			}
		}
	}
}

func TestBC1CutsOutBelowHalf(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 5000 {
		block := lineBlock(random, 1<<random.IntN(7)-1)
		var out [8]byte
		BC1(out[:], &block)
		for i, got := range decodeColors(out[:], true) {
			if (got[3] == 0) != (block[i][3] < 128) || got[3] > 0 && math.Abs(got[1]-float64(block[i][1])) > 20 {
				t.Fatalf("texel %d of %v is %v", i, block, got)
			}
		}
	}
}

func TestBlackAndWhiteAreExact(t *testing.T) {
	for _, pattern := range []int{0, 0xffff, 1, 0x0ff0, 0xfffe} {
		var block Block
		for i := range block {
			v := uint8(255 * (pattern >> i & 1))
			block[i] = [4]uint8{v, v, v, 255}
		}
		var out [8]byte
		BC1(out[:], &block)
		for i, got := range decodeColors(out[:], true) {
			if v := float64(block[i][0]); got != [4]float64{v, v, v, 255} {
				t.Fatalf("pattern %#x: texel %d is %v", pattern, i, got)
			}
		}
	}
}
