package bc7

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"testing"
)

func roundTrip(block Block, o Options) (decoded Block, mode int) {
	var stored [Bytes]byte
	Encode(stored[:], &block, o)
	return Decode(stored[:]), bits.TrailingZeros8(stored[0])
}

func squaredError(a, b Block) (sum float64) {
	for i := range a {
		d := rgbaOf(a[i]).minus(rgbaOf(b[i]))
		sum += float64(d.dot(d))
	}
	return sum
}

// onLine returns texels that lie between two random ones, at most reach apart in each channel.
func onLine(random *rand.Rand, reach int) (block Block) {
	var along [16]int
	for i := range along {
		along[i] = random.IntN(101)
	}
	for c := range 4 {
		from := random.IntN(256)
		to := min(max(from+random.IntN(2*reach+1)-reach, 0), 255)
		for i := range block {
			block[i][c] = uint8(from + (to-from)*along[i]/100)
		}
	}
	return block
}

func opaque(block Block) Block {
	for i := range block {
		block[i][alpha] = 255
	}
	return block
}

// divided gives each subset of a random partition its own line.
func divided(random *rand.Rand, subsets, reach int) (block Block) {
	p := partitions[subsets][random.IntN(len(partitions[subsets]))]
	lines := [...]Block{onLine(random, reach), onLine(random, reach), onLine(random, reach)}
	for i := range block {
		block[i] = lines[p.subsetOf(i)][i]
	}
	return block
}

// withApart gives one channel a line of its own.
func withApart(random *rand.Rand, channel, reach int) Block {
	block := onLine(random, reach)
	for i, texel := range onLine(random, reach) {
		block[i][channel] = texel[channel]
	}
	return block
}

// anyBlock mixes what pictures hold: slopes, edges, noise, masks with 0 and 255, grey and opaque blocks.
func anyBlock(random *rand.Rand) Block {
	block := divided(random, 1+random.IntN(3), 1<<random.IntN(9)-1)
	for c := range 4 {
		kind := random.IntN(10)
		for i := range block {
			if kind < 3 && random.IntN(3) == 0 {
				block[i][c] = [...]uint8{0, 255, uint8(random.Uint32())}[random.IntN(kind+1)]
			}
		}
	}
	if random.IntN(4) == 0 {
		for i, t := range block {
			block[i] = [4]uint8{t[0], t[0], t[0], t[alpha]}
		}
	}
	if random.IntN(2) == 0 {
		return opaque(block)
	}
	return block
}

func all(block Block, holds func(texel [4]uint8) bool) bool {
	for _, texel := range block {
		if !holds(texel) {
			return false
		}
	}
	return true
}

func isGrey(t [4]uint8) bool   { return t[0] == t[1] && t[1] == t[2] }
func isOpaque(t [4]uint8) bool { return t[alpha] == 255 }

func checkPromises(t *testing.T, block Block, o Options) (mode int) {
	got, mode := roundTrip(block, o)
	cut := o.Cut
	if all(block, isGrey) && !all(got, isGrey) || all(block, isOpaque) && !all(got, isOpaque) {
		t.Fatalf("with %+v, %v became %v", cut, block, got)
	}
	var exact [4]bool
	if exact[0] = all(block, isGrey) && all(block, isOpaque); cut.Level > 0 {
		exact[cut.Channel] = true
	} else {
		exact[alpha] = true
	}
	for i, texel := range block {
		for c, v := range texel {
			if exact[c] && (v == 0 || v == 255) && got[i][c] != v || c == cut.Channel && (v < cut.Level) != (got[i][c] < cut.Level) {
				t.Fatalf("with %+v, texel %d of %v became %v", cut, i, block, got[i])
			}
		}
	}
	return mode
}

func TestMasksKeepTheirExtremesAndTheirCutInEveryMode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var used [len(modes)]int
	for i := range 12000 {
		block, cut := anyBlock(random), Cut{}
		if i%2 == 0 {
			cut.Channel = random.IntN(4)
			cut.Level = block[random.IntN(16)][cut.Channel]
		}
		used[checkPromises(t, block, Options{i%3 == 0, cut})]++
	}
	for mode, count := range used {
		if count < 20 {
			t.Errorf("only %d blocks took mode %d", count, mode)
		}
	}
}

func FuzzEncode(f *testing.F) {
	f.Add([]byte("\x00\x00\x00\xff\xff\xff\xff\xff\x80\x7f\x01\x00"), uint8(alpha), uint8(128))
	f.Fuzz(func(t *testing.T, samples []byte, channel, level uint8) {
		var block Block
		for i := range 64 * min(len(samples), 1) {
			block[i/4][i%4] = samples[i%len(samples)]
		}
		checkPromises(t, block, Options{channel&4 != 0, Cut{int(channel % 4), level}})
	})
}

func TestFlatBlocksAreExact(t *testing.T) {
	for v := range 256 {
		for _, texel := range [][4]uint8{{uint8(v), uint8(v), uint8(v), 255}, {uint8(v), uint8(255 - v), uint8(7 * v), uint8(3 * v)}} {
			var block Block
			for i := range block {
				block[i] = texel
			}
			for _, cut := range []Cut{{}, {0, uint8(v)}, {0, uint8(v + 1)}, {alpha, 128}} {
				if got, _ := roundTrip(block, Options{true, cut}); got != block {
					t.Errorf("with %+v, %v became %v", cut, texel, got[0])
				}
			}
		}
	}
}

// Even steps over a span leave a root-mean-square error of span / (steps √12), and ends on a grid of
// some stride leave less than stride / √12. Each kind of block has a mode with the steps and stride given.
func TestErrorIsWithinThatOfTheModeThatSuits(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, c := range []struct {
		name          string
		steps, stride float64
		draw          func(reach int) Block
	}{
		{"one line", 16, 2, func(reach int) Block { return onLine(random, reach) }},
		{"two lines", 8, 4, func(reach int) Block { return opaque(divided(random, 2, reach)) }},
		{"two lines with alpha", 4, 8, func(reach int) Block { return divided(random, 2, reach) }},
		{"three lines", 4, 8, func(reach int) Block { return opaque(divided(random, 3, reach)) }},
		{"alpha apart", 4, 2, func(reach int) Block { return withApart(random, alpha, reach) }},
		{"green apart", 4, 2, func(reach int) Block { return opaque(withApart(random, 1, reach)) }},
	} {
		for _, reach := range []int{3, 30, 120} {
			const blocks = 300
			var sum float64
			for range blocks {
				block := c.draw(reach)
				got, _ := roundTrip(block, Options{})
				sum += squaredError(block, got)
			}
			span := float64(reach) / math.Sqrt(3) // the root-mean-square of the spans
			if got, most := math.Sqrt(sum/(64*blocks)), math.Hypot(span/c.steps, c.stride)/math.Sqrt(12); got > most {
				t.Errorf("%s, reach %d: off by %.2f, want at most %.2f", c.name, reach, got, most)
			}
		}
	}
}

func TestAColorKeepsItsBrightnessBetterThanData(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	sums := map[bool]float64{}
	for range 500 {
		block := opaque(withApart(random, 2*random.IntN(2), 20))
		for _, color := range []bool{false, true} {
			got, _ := roundTrip(block, Options{Color: color})
			for i := range got {
				sums[color] += math.Pow(float64(rgbaOf(got[i]).minus(rgbaOf(block[i])).dot(rgba{2126, 7152, 722, 0})), 2)
			}
		}
	}
	if gain := 10 * math.Log10(sums[false]/sums[true]); gain < 0.5 {
		t.Errorf("luma gains %.2f dB", gain)
	}
}

// The search's own sum of errors is what the stored bits decode to, so they are packed as they were meant.
func TestEveryModeDecodesToWhatWasFitted(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range 4000 {
		block, m := anyBlock(random), &modes[i%len(modes)]
		if m.alphaBits == 0 {
			block = opaque(block)
		}
		s := newSearch(&block, Options{})
		s.try(encoding{mode: i % len(modes), partition: random.IntN(1 << m.partitionBits), apart: random.IntN(4), swapped: random.IntN(1<<m.swapBits) == 1})
		if s.best.cost == impossible {
			continue
		}
		var stored [Bytes]byte
		s.best.pack(stored[:])
		if got := squaredError(block, Decode(stored[:])); got != float64(s.best.cost>>costBits) {
			t.Fatalf("%+v of %v decodes with the error %v", s.best, block, got)
		}
	}
}

func TestSameBytesEverywhere(t *testing.T) {
	random, hash := rand.New(rand.NewPCG(4, 4)), sha256.New()
	for i := range 3000 {
		block, stored := anyBlock(random), make([]byte, Bytes)
		Encode(stored, &block, Options{i%3 == 0, Cut{alpha, uint8(i % 2 * 128)}})
		hash.Write(stored)
	}
	if got, want := fmt.Sprintf("%.8x", hash.Sum(nil)), "90d29926a78a9ace"; got != want {
		t.Errorf("the blocks hash to %q, want %q", got, want)
	}
}

// BenchmarkEncode reports the time of a block, and the PSNR of all four channels.
func BenchmarkEncode(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, c := range []struct {
		name string
		draw func() Block
	}{
		{"flat", func() Block { return onLine(random, 0) }},
		{"smooth", func() Block { return opaque(onLine(random, 12)) }},
		{"edges", func() Block { return opaque(divided(random, 2, 40)) }},
		{"alpha", func() Block { return withApart(random, alpha, 60) }},
	} {
		var blocks [1024]Block
		sum := 1.0 // which keeps an exact picture's PSNR finite
		for i := range blocks {
			blocks[i] = c.draw()
			got, _ := roundTrip(blocks[i], Options{})
			sum += squaredError(blocks[i], got)
		}
		b.Run(c.name, func(b *testing.B) {
			var stored [Bytes]byte
			for i := 0; b.Loop(); i++ {
				Encode(stored[:], &blocks[i%len(blocks)], Options{})
			}
			b.ReportMetric(10*math.Log10(255*255*64*float64(len(blocks))/sum), "dB")
		})
	}
}
