package patterns_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

const hillSide = 32

// hillNormal is that of the height sin(2πu)·sin(2πv) / 10, with v running down.
func hillNormal(i int) [3]float32 {
	su, cu := math.Sincos(2 * math.Pi * (float64(i%hillSide) + 0.5) / hillSide)
	sv, cv := math.Sincos(2 * math.Pi * (float64(i/hillSide) + 0.5) / hillSide)
	x, y := -0.2*math.Pi*cu*sv, 0.2*math.Pi*su*cv
	length := math.Sqrt(x*x + y*y + 1)
	return [3]float32{float32(x / length), float32(y / length), float32(1 / length)}
}

// hillFiles saves the hills in several layouts, and returns their folder.
func hillFiles(t *testing.T) string {
	dir := t.TempDir()
	for name, layout := range map[string]func(x, y, z float32) []float32{
		"gl":    func(x, y, z float32) []float32 { return []float32{x, y, z} },
		"dx":    func(x, y, z float32) []float32 { return []float32{x, 1 - y, z} },
		"rg":    func(x, y, _ float32) []float32 { return []float32{x, y, 0} },
		"rg_dx": func(x, y, _ float32) []float32 { return []float32{x, 1 - y, 0} },
		"la":    func(x, y, _ float32) []float32 { return []float32{x, y} },
		"ag":    func(x, y, _ float32) []float32 { return []float32{1, y, y, x} },
		"grey":  func(x, _, _ float32) []float32 { return []float32{x} },
		"grey3": func(x, _, _ float32) []float32 { return []float32{x, x, x} },
		"mask":  func(x, _, _ float32) []float32 { return []float32{float32(math.Round(float64(x)))} },
		"photo": func(x, y, _ float32) []float32 { return []float32{x, y / 2, x / 4} },
	} {
		m := pix.New(hillSide, hillSide, len(layout(0, 0, 0)))
		for i := range m.Planes[0] {
			n := hillNormal(i)
			for c, v := range layout(n[0]/2+0.5, n[1]/2+0.5, n[2]/2+0.5) {
				m.Planes[c][i] = v
			}
		}
		rendertest.WritePNG(t, filepath.Join(dir, name+".png"), m, pix.Data)
		if name == "grey" {
			raw := make([]byte, 0, 3*len(m.Planes[0]))
			for _, v := range m.Planes[0] {
				raw = append(raw, byte(255*v), byte(255*v), byte(255*v))
			}
			if err := os.WriteFile(filepath.Join(dir, "grey8.32x32.rgb"), raw, 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	return dir
}

func TestEveryLayoutOfANormalMapGivesTheSameNormals(t *testing.T) {
	dir := hillFiles(t)
	for name, settings := range map[string]string{"gl": "green: up", "dx": "green: down", "rg": "channels: 2", "rg_dx": "channels: 2, green: down", "la": "channels: 2", "ag": "channels: 2"} {
		for _, filter := range []string{"linear", "mipmap"} {
			m := rendertest.Image(t, imageGraph(filepath.Join(dir, name+".png"), "space: normal, filter: "+filter+", "+settings), hillSide)
			for i := range m.Planes[0] {
				for c, want := range hillNormal(i) {
					if got := m.Planes[c][i]; math.Abs(float64(got-want)) > 1e-4 {
						t.Fatalf("%s, %s: channel %d of texel %d is %v, not %v", name, filter, c, i, got, want)
					}
				}
			}
		}
	}
}

func TestAnImageThatCannotBeWhatItIsTakenForGetsAWarning(t *testing.T) {
	const nodes = `
  bumps: {type: bump_to_normal, height: i.x}
  flipped: normal(i.x, -i.y, i.z)
  both: {type: normal_combine, base: "normal(0.1, 0.1, 1)", detail: i.xyz}
  mended: {type: normal_combine, base: "normal(0.1, 0.1, 1)", detail: flipped}
  soft: {type: blur, input: i.xyz}
  copies: {type: scatter, stamp: i.x}
  relief: {type: bump_to_normal, height: luminance(i.rgb)}
outputs: `
	dir := hillFiles(t)
	for _, c := range []struct{ image, outputs, fix string }{
		{"grey.png", "height: i.r", "space: data"},
		{"grey.png", "normal: bumps", "space: data"},
		{"grey.png", "height: soft.x, base_color: i", "space: data"},
		{"grey.png", "height: i.at(uv * 2).r / 2", "space: data"},
		{"grey.png", "height: copies", "space: data"},
		{"grey8.32x32.rgb", "roughness: 1 - i.r", "space: data"},
		{"grey8.32x32.rgb", "height: 'max(i.r, v)', base_color: 'step(v, i.r)'", "space: data"},
		{"grey8.32x32.rgb", "height: i.r, base_color: i.r / 2", "space: data"},
		{"grey.png", "height: 'pow(i.r, 1.7)'", "space: data"},
		{"ag.png, space: normal", "normal: i", "say channels: 2"},
		{"rg.png, space: data", "normal: i.xyz * 2 - 1", "space: normal and channels: 2"},
		{"photo.png, space: normal, channels: 2", "normal: i", "remove space: normal"},
		{"photo.png", "roughness: i.g, base_color: i.r", "space: data"},
		{"gl.png, space: data", "normal: i.xyz", "space: normal"},
		{"gl.png, space: data", "normal: flipped", "space: normal"},
		{"gl.png, space: data", "normal: both", "space: normal"},
		{"gl.png, space: data", "normal: soft", "space: normal"},
		{"gl.png", "normal: i.xyz", "space: normal"},
		{"gl.png", "normal: i.xyz * 2 - 1", "space: normal"},
		{"rg.png, space: data", "normal: i.xyz", "space: normal and channels: 2"},
		{"rg.png, space: normal", "normal: i", "say channels: 2"},
		{"rg_dx.png, space: normal", "normal: i", "channels: 2 and green: down"},
		{"rg_dx.png, space: normal, channels: 2", "normal: i", "say green: down"},
		{"dx.png, space: normal", "normal: i", "say green: down"},
		{"dx.png, space: normal", "normal: both", "say green: down"},
		{"grey3.png, space: normal", "normal: i", "bump_to_normal"},
		{"photo.png, space: normal", "normal: i", "remove space: normal"},

		{"grey.png", "base_color: i", ""},
		{"grey.png", "height: u", ""},
		{"grey.png, space: data", "height: i.r, normal: bumps", ""},
		{"grey.png, space: srgb", "height: i.r", ""},
		{"mask.png", "opacity: i.r", ""},
		{"grey8.32x32.rgb", "base_color: i, normal: relief", ""},
		{"grey8.32x32.rgb", "base_color: i, normal: bumps, roughness: 1 - i.r", ""},
		{"grey.png", "height: to_srgb(i).x", ""},
		{"grey.png", "height: 'pow(i.r, 1 / 2.2)'", ""},
		{"dx.png, space: normal, at: [u, 1 - v]", "normal: i", ""},
		{"photo.png", "base_color: i, height: i.r", ""},
		{"photo.png", "normal: relief", ""},
		{"gl.png", "base_color: i", ""},
		{"gl.png, space: data", "normal: i.xyz * 2 - 1", ""},
		{"gl.png, space: data", "normal: 'mix(-1, 1, soft)'", ""},
		{"gl.png, space: data", "copy: i", ""},
		{"gl.png, space: normal", "normal: both", ""},
		{"dx.png, space: normal", "normal: flipped", ""},
		{"dx.png, space: normal", "normal: mended", ""},
		{"dx.png, space: normal", "normal: 'soft * vec3(1, -1, 1)'", ""},
		{"dx.png, space: normal", "ao: i.z", ""},
		{"dx.png, space: normal, green: up", "normal: i", ""},
	} {
		source := "nodes:\n  i: {type: image, path: " + filepath.ToSlash(dir) + "/" + c.image + "}" + nodes + "{" + c.outputs + "}"
		got := rendertest.Lower(t, source, compile.Options{}).Warnings()
		if c.fix == "" && len(got) > 0 || c.fix != "" && (len(got) != 1 || got[0].Pos.Line != 2 || !strings.Contains(got[0].Fix, c.fix)) {
			t.Errorf("%s as %s should give %q, and gives:\n%v", c.image, c.outputs, c.fix, got)
		}
	}
}
