package survey

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/decode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

func TestScannedMaterialsAreToldApart(t *testing.T) {
	// Grass has short normals, and the metal's relief is the faintest.
	for _, set := range []string{"grass", "rusted_metal", "stone_wall"} {
		path := needs.Shared(t, "reference/"+set+"/normal_gl.jpg")
		m := read(t, path)
		expect := func(as string, layout Layout, greenDown bool) {
			if got := of(m); got.Layout != layout || got.GreenDown != greenDown || got.Grey {
				t.Errorf("%s %s: %+v", path, as, got)
			}
		}
		expect("as it is", Packed, false)
		for i, green := range m.Planes[1] {
			m.Planes[1][i] = 1 - green
		}
		expect("flipped", Packed, true)
		clear(m.Planes[2])
		expect("flipped, with no blue", TwoChannels, true)
		if got := of(read(t, filepath.Join(filepath.Dir(path), "color.jpg"))); got.Layout != NoNormals {
			t.Errorf("the color beside %s: %+v", path, got)
		}
	}
}

func read(t *testing.T, path string) *pix.Image {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	p, err := decode.Decode(path, data, decode.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p.Image
}

// Flakes of paint tilt at random, and are the normals of no relief.
func TestRandomNormalsOfAnySizeHaveNoGreenDown(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		m := pix.New(1+random.IntN(40), 1+random.IntN(40), 3)
		for i := range m.Planes[0] {
			m.Planes[0][i], m.Planes[1][i], m.Planes[2][i] = 0.45+0.1*random.Float32(), 0.45+0.1*random.Float32(), 1
		}
		if got := of(m); got.GreenDown || got.Layout != Packed {
			t.Errorf("%dx%d: %+v", m.Width, m.Height, got)
		}
	}
}

func of(m *pix.Image) Traits { return Of(&Picture{m.Width, m.Height, len(m.Planes), m.At}) }
