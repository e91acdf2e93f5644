package target_test

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	glowing = "texgraph: 2\noutputs:\n  emissive: rgb(4, 1, 0.25)\n"
	// A studio's targets, of which only one carries the strength.
	dim    = "target: 1\nmaps: {glow: emissive.rgb}\nmaterials: [{extension: .txt, escape: json, template: '${file.glow}'}]"
	bright = "target: 1\nmaps: {glow: emissive.rgb}\nmaterials: [{extension: .txt, escape: json, template: '${file.glow} ${emission_strength}'}]"
)

func exportWarning(t *testing.T, targetSource, graph string, format encode.Format, only ...string) (folder, string) {
	t.Helper()
	j := jobOf(t, targetSource, graph, outfile.Destination{Path: t.TempDir(), Options: encode.Options{Format: format}})
	j.Compile.Only = only
	return write(t, j)
}

func TestMaterialFilesCarryTheEmissionsStrength(t *testing.T) {
	for name, strengthOf := range map[string]func(folder) string{
		"gltf": func(f folder) string {
			g := readGLB(t, f["test.glb"])
			return strconv.Itoa(int(g.Materials[0].Extensions[g.ExtensionsUsed[0]].EmissiveStrength))
		},
		"godot":     func(f folder) string { return readTres(t, f["test.tres"])["emission_energy_multiplier"] },
		"materialx": func(f folder) string { return readMtlx(t, f["test.mtlx"])["emission"] },
		bright:      func(f folder) string { return strings.Fields(string(f["test.txt"]))[1] },
	} {
		written, warnings := exportWarning(t, name, glowing, encode.PNG)
		strength, err := strconv.ParseFloat(strengthOf(written), 64)
		if err != nil || warnings != "" {
			t.Fatalf("%s: %v %s", name, err, warnings)
		}
		texel, _ := stored(written.picture(t, map[bool]string{true: "glow", false: "emissive"}[name == bright]), 3, 3)
		for c, want := range []float64{4, 1, 0.25} {
			if got := pix.SRGBToLinear(texel[c]) * strength; math.Abs(got/want-1) > 0.01 {
				t.Errorf("%s: channel %d gives off %v, want %v", name, c, got, want)
			}
		}
	}
}

func TestEmissionThatNoFileCarriesGetsAWarning(t *testing.T) {
	for _, c := range []struct {
		target, graph, warning string
		only                   []string
	}{
		{"unreal", glowing, "png clips to 1", nil},
		{dim, glowing, "png clips to 1", nil},
		{"gltf", strings.Replace(glowing, "2", "1", 1), "png clips to 1", nil},
		{"godot", glowing + "slices: 2", "png clips to 1", nil},
		{"gltf", glowing, "divided by 4,", []string{"emissive"}},
	} {
		if _, warnings := exportWarning(t, c.target, c.graph, encode.PNG, c.only...); !strings.Contains(warnings, c.warning) {
			t.Errorf("%s, %s: the warnings are %q", c.target, c.graph, warnings)
		}
	}
}

func TestEmissionThatFitsIsNotScaled(t *testing.T) {
	for graph, format := range map[string]encode.Format{glowing: encode.EXR, "texgraph: 2\noutputs: {emissive: 0.5 * u}": encode.PNG} {
		written, _ := exportWarning(t, "godot", graph, format)
		old, _ := exportWarning(t, "godot", strings.Replace(graph, "2", "1", 1), format)
		for name, data := range written {
			if string(data) != string(old[name]) {
				t.Errorf("%s: %s differs from version 1's", graph, name)
			}
		}
	}
}

func TestMaterialFilesAskForAnAlphaTest(t *testing.T) {
	for _, graph := range []string{
		"outputs: {base_color: v, opacity: {value: u, cutoff: 0.3}}",
		"outputs: {base_color: {value: v, cutoff: 0.3}, opacity: u}",
		"outputs: {base_color: {value: 'rgb(1, 1, 1, u)', cutoff: 0.3}}",
	} {
		graph = "tile: true\n" + graph
		if m := readGLB(t, export(t, "gltf", graph)["test.glb"]).Materials[0]; m.AlphaMode != "MASK" || m.AlphaCutoff != 0.3 {
			t.Errorf("%s\nthe .glb has %s at %v", graph, m.AlphaMode, m.AlphaCutoff)
		}
		if tres := readTres(t, export(t, "godot", graph)["test.tres"]); tres["transparency"] != "2" || tres["alpha_scissor_threshold"] != "0.3" {
			t.Errorf("%s\nthe .tres has %v", graph, tres)
		}
		if got := readMtlx(t, export(t, "materialx", graph)["test.mtlx"])["opacity"]; got != "multiply(1, 1, 1, ifgreatereq(image(test_opacity.png), 0.3, 1, 0))" {
			t.Errorf("%s\nthe .mtlx has %s", graph, got)
		}
	}
}

func TestACutOutStaysOneThroughFilters(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"leaf.yaml": "outputs: {base_color: v, height: u, opacity: {value: u, cutoff: 0.3}}",
		"wet.yaml": `nodes:
  leaf: {type: ./leaf.yaml, at: uv * 2}
  dark: {type: material, from: leaf, roughness: 0.1, relief: 0.1}
  done: {type: finish, input: dark}
outputs: done`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("texgraph: 2\n"+text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if m := readGLB(t, export(t, "gltf", filepath.Join(dir, "wet.yaml"))["test.glb"]).Materials[0]; m.AlphaMode != "MASK" || m.AlphaCutoff != 0.3 {
		t.Errorf("the .glb has %s at %v", m.AlphaMode, m.AlphaCutoff)
	}
}

func TestAScatteredOpacityIsPackedOnce(t *testing.T) {
	const panes = `texgraph: 2
nodes:
  glass: {type: material, base_color: "#ffffff", opacity: 0.5}
  panes: {type: scatter, stamp: glass, scale: 1, jitter: 0, size: 0.7}
outputs: {base_color: panes.base_color, opacity: panes.opacity}`
	picture := export(t, "gltf", panes).picture(t, "base_color")
	middle, _ := stored(picture, side/2, side/2)
	if corner, _ := stored(picture, 0, 0); middle != [4]float64{1, 1, 1, 128.0 / 255} || corner != [4]float64{1, 1, 1, 0} {
		t.Errorf("the middle is %v, and the corner %v", middle, corner)
	}
}

func TestMaterialFilesTakeThePhysicalRelief(t *testing.T) {
	const sizes = "target: 1\nmaterials: [{extension: .txt, escape: json, template: '${width_metres} ${relief} ${relief_metres}'}]"
	for physical, want := range map[string][3]string{
		"physical: {width: 2, relief: 0.07}": {"3.5", "0.07", "2 0.035 0.07"},
		"physical: {width: 2}":               {"1.0", "0.01", "2 0.03 0.06"},
	} {
		graph := physical + "\ntile: true\noutputs: {height: u}"
		displacement := readMtlx(t, export(t, "materialx", graph)["test.mtlx"])["displacementshader"]
		got := [3]string{
			readTres(t, export(t, "godot", graph)["test.tres"])["heightmap_scale"],
			strings.Trim(displacement[strings.LastIndexByte(displacement, ' '):], " )"),
			string(export(t, sizes, graph)["test.txt"]),
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", physical, got, want)
		}
	}
}
