package filter

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/base/simd"
)

// plainPredict is the predictor as the PNG specification defines it.
func plainPredict(k Kind, left, above, corner byte) byte {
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
	for level := range simd.Each() {
		t.Run(level.String(), testEveryNeighbourhood)
	}
}

func testEveryNeighbourhood(t *testing.T) {
	var row, corner, got [256]byte
	for i := range corner {
		row[i], corner[i] = byte(7*i), byte(i)
	}
	for pair := range 1 << 16 {
		left, above := bytes.Repeat([]byte{byte(pair)}, 256), bytes.Repeat([]byte{byte(pair >> 8)}, 256)
		for k, n := range [...]int{sub: 32, up: 32, average: 32, paeth: 256} {
			Kind(k).applyWide(got[:n], row[:], left, above, corner[:])
			for i := range n {
				if want := row[i] - plainPredict(Kind(k), left[i], above[i], corner[i]); got[i] != want {
					t.Fatalf("filter %d with %d, %d, %d: %d, want %d", k, left[i], above[i], i, got[i], want)
				}
			}
		}
	}
}

func TestEveryRowLength(t *testing.T) {
	for level := range simd.Each() {
		t.Run(level.String(), testEveryRowLength)
	}
}

func testEveryRowLength(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, texelBytes := range []int{1, 2, 3, 4, 6, 8} {
		for size := texelBytes; size < 210; size += texelBytes {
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
		k := new(Chooser).Choose(side, side, 1, func(dst []byte, x, y int) { copy(dst, rows[y*side+x:]) })
		var above []byte
		for y := range side {
			row := rows[y*side:][:side]
			k.Row(dst[y*(side+1):], row, above, 1)
			above = row
		}
		if zeros := bytes.Count(dst, []byte{0}); zeros < (side-1)*(side-1) || Kind(dst[0]) > sub {
			t.Errorf("%s stripes leave %d zeros, and start with filter %d", name, zeros, dst[0])
		}
	}
}
