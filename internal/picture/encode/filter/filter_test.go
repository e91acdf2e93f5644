package filter

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

// plainPredict is the predictor as the PNG specification defines it.
func plainPredict(k kind, left, above, corner byte) byte {
	a, b, c := int(left), int(above), int(corner)
	if k != paeth {
		return byte([...]int{sub: a, up: b, average: (a + b) / 2}[k])
	}
	miss := func(v int) int { return max(a+b-c-v, v-(a+b-c)) }
	switch {
	case miss(a) <= miss(b) && miss(a) <= miss(c):
		return left
	case miss(b) <= miss(c):
		return above
	}
	return corner
}

func TestEveryNeighbourhood(t *testing.T) {
	var row, corner, wide, words [256]byte
	for i := range corner {
		row[i], corner[i] = byte(7*i), byte(i)
	}
	for pair := range 1 << 16 {
		left, above := bytes.Repeat([]byte{byte(pair)}, 256), bytes.Repeat([]byte{byte(pair >> 8)}, 256)
		for k, n := range [...]int{sub: 16, up: 16, average: 16, paeth: 256} {
			kind(k).applyWide(wide[:n], row[:], left, above, corner[:])
			kind(k).applyWords(words[:n], row[:], left, above, corner[:])
			for i := range n {
				if want := row[i] - plainPredict(kind(k), left[i], above[i], corner[i]); wide[i] != want || words[i] != want {
					t.Fatalf("filter %d with %d, %d, %d: %d and %d, want %d", k, left[i], above[i], i, wide[i], words[i], want)
				}
			}
		}
	}
}

func TestEveryRowLength(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, texelBytes := range []int{1, 2, 3, 4, 6, 8} {
		for size := texelBytes; size < 80; size += texelBytes {
			// Each starts with the texel of zeros that lies left of the picture.
			row, above := make([]byte, texelBytes+size), make([]byte, texelBytes+size)
			_, _ = random.Read(row[texelBytes:]) // it cannot fail
			_, _ = random.Read(above[texelBytes:])
			for k := none; k <= paeth; k++ {
				got := make([]byte, size)
				k.apply(got, row[texelBytes:], above[texelBytes:], texelBytes)
				for i := range got {
					if want := row[texelBytes+i] - plainPredict(k, row[i], above[texelBytes+i], above[i]); got[i] != want {
						t.Fatalf("filter %d, byte %d of %d, %d a texel: %d, want %d", k, i, size, texelBytes, got[i], want)
					}
				}
			}
		}
	}
}

func TestChoiceFollowsTheGrain(t *testing.T) {
	const side = 100
	stripes := rand.New(rand.NewPCG(1, 1)).Perm(side)
	upright, level := make([]byte, side*side), make([]byte, side*side)
	for i := range upright {
		upright[i], level[i] = byte(stripes[i%side]), byte(stripes[i/side])
	}
	for name, rows := range map[string][]byte{"upright": upright, "level": level} {
		dst := make([]byte, side*(side+1))
		Rows(dst, rows, nil, side, 1)
		if zeros := bytes.Count(dst, []byte{0}); zeros < (side-1)*(side-1) || kind(dst[0]) > sub {
			t.Errorf("%s stripes leave %d zeros, and start with filter %d", name, zeros, dst[0])
		}
	}
}
