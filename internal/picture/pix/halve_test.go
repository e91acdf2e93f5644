package pix

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
)

func randomImage(width, height, channels int) *Image {
	random := rand.New(rand.NewPCG(uint64(width), uint64(height)))
	m := New(width, height, channels)
	for _, plane := range m.Planes {
		for i := range plane {
			plane[i] = random.Float32()
		}
	}
	return m
}

// plainWeights gives each old texel's share of new texel i. It walks the footprint in fine steps,
// and spreads each over the old texel it lies in and that one's neighbours.
func plainWeights(i, size int, wrap bool) []float64 {
	weights := make([]float64, size)
	for step := range size {
		for offset, share := range [...]float64{0.25, 0.5, 0.25} {
			j := (i*size+step)/max(size/2, 1) + offset - 1
			if wrap {
				j = (j + size) % size
			}
			weights[min(max(j, 0), size-1)] += share / float64(size)
		}
	}
	return weights
}

func TestHalveMatchesBruteForce(t *testing.T) {
	for _, size := range [][3]int{{1, 1, 1}, {2, 1, 1}, {3, 2, 1}, {1, 7, 1}, {4, 4, 1}, {12, 10, 1}, {11, 9, 1}, {6, 5, 4}, {4, 1, 7}} {
		for _, wrap := range tiling.All {
			width, height, slices := size[0], size[1], size[2]
			m := randomImage(width, height*slices, 2)
			data, color := HalveVolume(m, slices, Data, wrap), HalveVolume(m, slices, SRGB, wrap)
			rows := max(height/2, 1)
			if data.Width != max(width/2, 1) || data.Height != rows*max(slices/2, 1) {
				t.Fatalf("%v halves to %dx%d", size, data.Width, data.Height)
			}
			for i := range data.Planes[0] {
				x, y := i%data.Width, i/data.Width
				wx, wy, wz := plainWeights(x, width, wrap.Along(0)), plainWeights(y%rows, height, wrap.Along(1)), plainWeights(y/rows, slices, wrap == tiling.Both)
				var grey, alpha, covered float64
				for j, v := range m.Planes[0] {
					weight, a := wx[j%width]*wy[j/width%height]*wz[j/width/height], float64(m.Planes[1][j])
					grey, alpha, covered = grey+weight*float64(v), alpha+weight*a, covered+weight*a*float64(v)
				}
				got := []float32{data.Planes[0][i], data.Planes[1][i], color.Planes[0][i], color.Planes[1][i]}
				for k, want := range []float64{grey, alpha, covered / alpha, alpha} {
					if !(math.Abs(float64(got[k])-want) <= 1e-6) {
						t.Fatalf("%v, wrap %v, texel %d,%d: value %d is %v, want %v", size, wrap, x, y, k, got[k], want)
					}
				}
			}
		}
	}
}

func TestTheLastMipIsTheMean(t *testing.T) {
	for _, wrap := range tiling.All {
		m := randomImage(45, 27, 1)
		var mean float64
		for _, v := range m.Planes[0] {
			mean += float64(v) / (45 * 27)
		}
		for m.Width > 1 {
			m = Halve(m, Data, wrap)
		}
		if got := m.At(0, 0, 0); !(math.Abs(float64(got)-mean) <= 1e-6) {
			t.Errorf("wrap %v: the last mip is %v, and the mean %v", wrap, got, mean)
		}
	}
}

func TestWhiteDiscStaysWhite(t *testing.T) {
	m := New(50, 37, 4)
	for i := range m.Planes[0] {
		if cover := min(12-math.Hypot(float64(i%50-25), float64(i/50-18)), 1); cover > 0 {
			m.Planes[0][i], m.Planes[1][i], m.Planes[2][i], m.Planes[3][i] = 1, 1, 1, float32(cover)
		}
	}
	for m.Width > 1 {
		m = Halve(m, SRGB, tiling.None)
		for i, alpha := range m.Planes[3] {
			if alpha > 0 && (m.Planes[0][i] != 1 || m.Planes[2][i] != 1) {
				t.Fatalf("at width %d, a texel with alpha %v is %v", m.Width, alpha, m.Planes[0][i])
			}
		}
	}
	if m.Planes[3][0] == 0 {
		t.Error("the disc has vanished")
	}
}

func TestHalvedNormalsHaveUnitLength(t *testing.T) {
	m := Halve(randomImage(9, 8, 3), Normal, tiling.Both)
	for i, x := range m.Planes[0] {
		y, z := m.Planes[1][i], m.Planes[2][i]
		if square := x*x + y*y + z*z; !(math.Abs(float64(square)-1) <= 1e-6) {
			t.Fatalf("normal %d has a squared length of %v", i, square)
		}
	}
	opposed := New(2, 1, 3)
	copy(opposed.Planes[0], []float32{1, -1})
	if got := Halve(opposed, Normal, tiling.None).Planes; !reflect.DeepEqual(got, [][]float32{{0}, {0}, {1}}) {
		t.Errorf("opposed normals give %v", got)
	}
}

func TestHalverIgnoresOrder(t *testing.T) {
	const width, height, slices = 10, 13, 5
	m := randomImage(width, height*slices, 4)
	want := HalveVolume(m, slices, SRGB, tiling.Both)
	got, h := New(want.Width, want.Height, 4), NewHalver(width, height, slices, SRGB, tiling.Both)
	for _, y := range rand.New(rand.NewPCG(3, 4)).Perm(m.Height) {
		row := New(width, 1, 4)
		for c := range row.Planes {
			copy(row.Planes[c], m.Row(c, y))
		}
		for _, band := range h.Add(y, row) {
			got.Paste(band.Y, band.Image)
		}
	}
	if !reflect.DeepEqual(got, want) || len(h.waiting) > 0 {
		t.Errorf("shuffled rows give another picture, with %d rows still waiting", len(h.waiting))
	}
}

func BenchmarkHalve(b *testing.B) {
	m := randomImage(2048, 2048, 4)
	for _, space := range spaces {
		b.Run(space.String(), func(b *testing.B) {
			for b.Loop() {
				Halve(m, space, tiling.Both)
			}
		})
	}
}
