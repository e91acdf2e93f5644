package nodes_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// placing is a turn, a mirror and a whole number of repeats.
type placing struct {
	degrees, hand float64
	repeats       int
}

func randomPlacing(random *rand.Rand, square bool) placing {
	p := placing{360 * random.Float64(), float64(1 - 2*random.IntN(2)), 1 + random.IntN(4)}
	if square {
		p.degrees = 90 * math.Floor(p.degrees/90)
	}
	return p
}

// point returns the at. A field that does not tile is cut, so that it is read within its square.
func (p placing) point(tiles bool) string {
	sin, cos := math.Sincos(p.degrees * math.Pi / 180)
	sin, cos = sin*float64(p.repeats), cos*float64(p.repeats)
	point := fmt.Sprintf("vec2(%.6f * u + %.6f * v, %.6f * u + %.6f * v)", p.hand*cos, -p.hand*sin, sin, cos)
	if !tiles {
		return "fract(" + point + ")"
	}
	return point
}

// storedAndLive returns a graph with a kind's example and a normal made of it, each placed live and through a buffer.
func storedAndLive(t *testing.T, k *kind.Kind, p placing) string {
	graph, shown, _ := strings.Cut(k.ExampleGraph(), "outputs:\n  out: ")
	doc, err := rendertest.Load(k.ExampleGraph())
	if err != nil {
		t.Fatal(err)
	}
	shown = strings.TrimSpace(shown)
	typing := doc.Analyse(compile.Options{}).TypeOf(compile.Named(shown))
	normal := "{type: bump_to_normal, depth: 0.03, height: " + map[bool]string{false: shown + ".x", true: shown}[typing.Type == value.Number] + "}"
	if typing.Type == value.Normal {
		normal = shown
	} else if strings.Contains(strings.Join(typing.Fields, " "), "normal") {
		normal = shown + ".normal"
	}
	if typing.Fields != nil {
		shown += "." + typing.Fields[0]
	}
	return graph + fmt.Sprintf(`  the_normal: %s
  stored_value: {type: buffer, input: %s}
  stored_normal: {type: buffer, input: the_normal}
  where: %q
outputs:
  live_value: %[2]s.at(where)
  live_normal: the_normal.at(where)
  value: stored_value.at(where)
  normal: stored_normal.at(where)
`, normal, shown, p.point(k.Tiles))
}

// difference returns the root mean square of a picture's differences from another that is moved
// some texels along the diagonal. Colors are weighted by their alpha.
func difference(x, y *pix.Image, moved int) float64 {
	at := func(m *pix.Image, c, i, j int) float64 {
		if c < 3 && len(m.Planes) == 4 {
			return float64(m.At(c, i, j)) * float64(m.At(3, i, j))
		}
		return float64(m.At(c, i, j))
	}
	sum := 0.0
	for c := range min(len(x.Planes), len(y.Planes)) {
		for j := range x.Height - moved {
			for i := range x.Width - moved {
				d := at(x, c, i, j) - at(y, c, i+moved, j+moved)
				sum += d * d
			}
		}
	}
	return math.Sqrt(sum / float64(x.Width*x.Height))
}

func TestAStoredFieldEqualsTheSupersampledLiveOne(t *testing.T) {
	const size = 96
	for _, k := range rendertest.Kinds().All() {
		t.Run(k.Name, func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(13, uint64(crc32.ChecksumIEEE([]byte(k.Name)))))
			plain := len(rendertest.Lower(t, k.ExampleGraph(), compile.Options{}).Passes) == 0
			for round := range 3 {
				// Filtering may cost less than moving the picture by one texel would, and leave a faint moiré. After
				// a quarter turn the samples fall on the stored texels, so it costs next to nothing, unless the
				// example has raster nodes of its own, which more samples change.
				texels, moire := 0.8, 0.02
				if round == 0 && plain {
					texels, moire = 0.1, 1e-4
				}
				p := randomPlacing(random, round == 0)
				graph := storedAndLive(t, k, p)
				live := rendertest.Images(t, graph, compile.Options{Width: size, Samples: p.repeats, Only: []string{"live_value", "live_normal"}})
				stored := rendertest.Images(t, graph, compile.Options{Width: size, Only: []string{"value", "normal"}})
				for n, what := range []string{"value", "normal"} {
					off, step := difference(live[n], stored[n], 0), difference(live[n], live[n], 1)
					if off > texels*step+moire {
						t.Errorf("%+v: the stored %s is off by %.4f, and one texel's step is %.4f", p, what, off, step)
					}
				}
			}
		})
	}
}
