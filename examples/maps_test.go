package examples_test

import (
	"math"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestLavaReadsWhatStripAndVolumeWrite(t *testing.T) {
	centred := func(field rendertest.Field, texels float64) rendertest.Field {
		centre := func(x float64) float64 { return (math.Floor(x*texels) + 0.5) / texels }
		return func(u, v, w float64) []float64 { return field(centre(u), centre(v), centre(w)) }
	}
	const step = 0.51 / 255
	rendertest.Agree(t, "maps/volume.png", step, centred(probe(t, "lava.yaml", "crust.r"), 32), centred(probe(t, "volume.yaml", "depth"), 32))
	// A step in the slope of the ramp is rounded off between two texels of the strip.
	crust, strip := probe(t, "lava.yaml", "crust.r"), probe(t, "strip.yaml", "saturate(color)")
	rendertest.Agree(t, "maps/strip.64x1.rgb", 0.025, probe(t, "lava.yaml", "base_color"), func(u, v, w float64) []float64 {
		return strip(crust(u, v, w)[0], 0, 0)
	})
}

func TestContoursAreADecalOnAModulatedPhoto(t *testing.T) {
	photo, land := probe(t, "contours.yaml", "land.photo"), probe(t, "contours.yaml", "[land.shade, land.height]")
	ink := probe(t, "contours.yaml", "ink.at(vec2(level.st.x, 0))")
	rendertest.Agree(t, "the two stages", 1e-5, probe(t, "contours.yaml", "base_color"), func(u, v, w float64) []float64 {
		return decal(scaled(photo(u, v, w), land(u, v, w)[0]), ink(u, v, w))
	})
	lines := 0
	for _, p := range rendertest.Points(3000) {
		// How far the height is from the nearest contour's, in the spacing of contours.
		off := math.Abs(math.Remainder(12*land(p[0], p[1], 0)[1]-0.5, 1))
		alpha := ink(p[0], p[1], 0)[3]
		if off < 0.002 && alpha < 0.3 || off > 0.15 && alpha > 0 {
			t.Fatalf("%v from a contour, the ink's alpha is %v", off, alpha)
		}
		if off < 0.002 {
			lines++
		}
	}
	if lines < 3 {
		t.Errorf("only %d points lie on a contour", lines)
	}
}

func TestChromaDepthRunsFromRedToBlue(t *testing.T) {
	// A flat picture is 2 + w from the eye, and faces it.
	lit := 0.15 + 0.85*rendertest.Unit(-1, 2, 3)[2]
	rendertest.Agree(t, "the color", 5e-5, probe(t, "chromadepth.yaml", "base_color", "near", "2.1", "far", "2.9"), func(_, _, w float64) []float64 {
		return scaled(rendertest.Hue(240*min(max((w-0.1)/0.8, 0), 1)), lit)
	})
}

func TestChromeShowsWhatTheSurfaceReflects(t *testing.T) {
	rendertest.Agree(t, "the ray", 1e-5, probe(t, "chrome.yaml", "ray.at(mirror)"), func(u, v, w float64) []float64 {
		return rendertest.Unit(u-0.5, 0.5-v, 2+w)
	})
}

func TestBillboardIsCutOutByZeroAlpha(t *testing.T) {
	m := rendertest.Images(t, "billboard.yaml", compile.Options{Width: 256})[0]
	if len(m.Planes) != 4 {
		t.Fatalf("the picture has %d channels", len(m.Planes))
	}
	shares := map[float32]float64{}
	for y := range m.Height {
		row := m.Row(3, y)
		if row[0] != 0 || row[m.Width-1] != 0 || y > 32 && row[m.Width/2] != 1 {
			t.Fatalf("row %d is not clear at its ends and solid in its middle", y)
		}
		for _, alpha := range row {
			shares[alpha] += 1.0 / (256 * 256)
		}
	}
	if shares[1] < 0.15 || shares[0]+shares[1] < 0.95 {
		t.Errorf("%.2f of the card is clear and %.2f is solid", shares[0], shares[1])
	}
}

func TestCloudCastsItsAlphaAsAShadow(t *testing.T) {
	ground, cloud := probe(t, "cloud.yaml", "land.photo * land.shade"), probe(t, "cloud.yaml", "cloud")
	veiled := 0
	rendertest.Agree(t, "the scene", 1e-4, probe(t, "cloud.yaml", "base_color", "sun", "[0.125, 0.25]", "gloom", "0.5"), func(u, v, w float64) []float64 {
		over := cloud(u, v, w)
		if over[3] > 0 && over[3] < 1 {
			veiled++
		}
		return decal(scaled(ground(u, v, w), 1-0.5*cloud(u-0.125, v-0.25, w)[3]), over)
	})
	if veiled < 25 {
		t.Errorf("the cloud is translucent at only %d points", veiled)
	}
}
