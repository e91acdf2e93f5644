package raster

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// grounds are fields that leave a search different amounts of work.
var grounds = []struct {
	name string
	at   func(u, v float64, random *rand.Rand) float64
}{
	{"smooth", func(u, v float64, _ *rand.Rand) float64 {
		return math.Sin(2*math.Pi*(u+v))*math.Cos(2*math.Pi*(u-2*v)) + 0.2*math.Sin(2*math.Pi*(5*u+3*v))
	}},
	{"noise", func(_, _ float64, random *rand.Rand) float64 { return random.Float64() - 0.5 }},
	{"mask", func(u, v float64, _ *rand.Rand) float64 {
		return math.Floor(min(math.Hypot(math.Remainder(u+0.3, 0.7), math.Remainder(v-0.2, 0.9))/0.05, 1))
	}},
	{"ramp", func(u, v float64, _ *rand.Rand) float64 { return 0.8*u - 0.6*v }},
	{"cone", func(u, v float64, _ *rand.Rand) float64 { return math.Hypot(u-0.5, v-0.5) }},
	{"rough ramp", func(u, v float64, random *rand.Rand) float64 { return u + v + 0.03*random.Float64() }},
	{"specks", func(_, _ float64, random *rand.Rand) float64 {
		if random.IntN(8000) > 0 {
			return math.Copysign(0, random.Float64()-0.5)
		}
		return random.Float64() - 0.5
	}},
}

func ground(kind, width, height int, random *rand.Rand) *pix.Image {
	return field(width, height, func(u, v float64) float64 { return grounds[kind].at(u, v, random) })
}

// checkLargeDiscs compares every texel with a sweep of the whole disc, and some with a walk over its texels.
func checkLargeDiscs(t *testing.T, cases int) {
	random, searched := rand.New(rand.NewPCG(5, 6)), 0
	for i := range cases {
		env := Env{Wrap: tiling.All[i%4], Aspect: []float32{0, 1, 0.4}[i%3], Jobs: 1 + i%2}
		src := ground(i%len(grounds), 100+random.IntN(250), 150+random.IntN(200), random)
		radius, order := (75+120*random.Float32())/float32(src.Width), ascending
		if random.IntN(2) == 0 {
			radius, order = -radius, descending
		}
		xs, ys := env.sides(src)
		d, plane := env.disc(src, radius), env.newKeyPlane(xs, ys, 0)
		if body, _ := d.searched(xs, ys); !body.empty() {
			searched++
		}
		order.toKeys(plane.keys, src.Planes[0])
		got, keys, whole := must(Dilate(env, src, radius)), make([]uint32, xs.n), newSweeper(plane, d)
		for y := range ys.n {
			if order.toKeys(keys, got.Row(0, y)); !slices.Equal(keys, whole.sweep(y, rowRange{})) {
				t.Fatalf("case %d: row %d differs from a sweep", i, y)
			}
			if x, want := random.IntN(xs.n), uint32(0); y%50 == 0 {
				for dy := 1 - len(d); dy < len(d); dy++ {
					row, chord := plane.row(y+dy), d[max(dy, -dy)]
					for dx := -chord; dx <= chord; dx++ {
						want = max(want, row[xs.index(x+dx)])
					}
				}
				if keys[x] != want {
					t.Fatalf("case %d: texel %d, %d has the key %#x, want %#x", i, x, y, keys[x], want)
				}
			}
		}
	}
	if 2*searched < cases {
		t.Errorf("only %d of %d cases are searched", searched, cases)
	}
}

func TestLargeDiscsAreExact(t *testing.T) { checkLargeDiscs(t, 84) }

// A speck must grow to the very disc, wherever it lies in its tile.
func TestASpeckGrowsToTheDisc(t *testing.T) {
	const side = 330
	for i := range 32 {
		env, src := Env{Aspect: []float32{1, 0.6, 1.7}[i%3]}, pix.New(side, side, 1)
		x0, y0, radius := 150+i, 150+i*7%32, (124+float32(i)*0.61)/side
		src.Row(0, y0)[x0] = 1
		d := env.disc(src, radius)
		near(t, must(Dilate(env, src, radius)), draw(side, side, func(x, y int) float64 {
			if max(x-x0, x0-x) <= d.chord(max(y-y0, y0-y)) {
				return 1
			}
			return 0
		}), 0)
	}
}
