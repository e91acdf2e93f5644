package target_test

import (
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// storedAs writes each output in every one of a list of formats, as a library does.
func storedAs(t *testing.T, formats string) outfile.Destination {
	var files []encode.Options
	for format := range strings.FieldsSeq(formats) {
		files = append(files, encode.Options{Format: encode.Format(format)})
	}
	return outfile.Destination{Path: t.TempDir(), Storage: func(string) ([]encode.Options, int) { return files, 0 }}
}

// lossCase wants one warning that holds some text, or none.
type lossCase struct{ target, formats, outputs, want string }

func checkLosses(t *testing.T, cases []lossCase) {
	t.Helper()
	for _, c := range cases {
		_, got := write(t, jobOf(t, c.target, "outputs:\n  "+c.outputs, storedAs(t, c.formats)))
		if strings.Count(got, "\n") != min(len(c.want), 1) || !strings.Contains(got, c.want) {
			t.Errorf("%s as %s for %s\nwarns %q\nwant  %q", c.outputs, c.formats, c.target, got, c.want)
		}
	}
}

func TestClippingIsTold(t *testing.T) {
	const oneTexel = "(u < 0.06 && v < 0.06 ? 1 : 0)"
	checkLosses(t, []lossCase{
		{"gltf", "png", "emissive: rgb(4, 1, 0.25)", "emissive reaches 4, which png clips to 1; divide it by its peak"},
		{"plain", "exr jpeg", "emissive: rgb(2, 1, 4)", "emissive reaches 4, which jpeg clips to 1"},
		{"plain", "dds-bc1", "base_color: rgb(0, 2, 0)", "base_color reaches 2, which dds-bc1 clips to 1"},
		{"plain", "r16", "height: 2 * u - 1", "height reaches -0.938, which r16 clips to 0"},
		{"plain", "ktx2", "flow: '[0, 0, 0, 3]'", "flow reaches 3, which ktx2 clips to 1"},
		{"plain", "exr", "land: 100000", "which exr clips to 65504; give it depth 32"},
		{"plain", "dds-bc5", "normal: normal([0, 0.6, -0.8])", "reaches -0.8, which dds-bc5 clips to 0"},
		{"plain", "ktx2-bc5", "normal: normal([0, 0.6, -0.8])", "reaches -0.8, which ktx2-bc5 clips to 0"},
		{"{target: 1, maps: {slope: [normal.x, normal.y]}}", "png", "normal: normal([-0.6, 0, 0.8])", "slope reaches -0.6"},
		{"{target: 1, maps: {power: 4 * roughness}}", "png", "roughness: 0.5", "power reaches 2"},

		// A light may be small. Elsewhere a few texels may go a little too far.
		{"plain", "png", "emissive: '1.2 * " + oneTexel + "'", "reaches 1.2"},
		{"plain", "png", "base_color: '1.2 * " + oneTexel + "'", ""},
		{"plain", "png", "height: '1.05 * step(u, 0.2)'", "reaches 1.05"},
		{"plain", "png", "height: 1.015", ""},
		{"plain", "png", "height: '3 * " + oneTexel + "'", "reaches 3"},
		{"plain", "png", "emissive: 1.001", ""},

		// These lose nothing.
		{"plain", "exr pfm", "emissive: rgb(4, 1, -2)", ""},
		{"plain", "exr", "land: {value: 100000, depth: 32}", ""},
		{"plain", "png dds", "normal: normal([-0.6, 0, -0.8])", ""},
		{"plain", "png", "base_color: rgb(9, 9, 9, 0)", ""},
		{"plain", "png", "base_color: rgb(1, 1, 1, 2)", ""},
		{"plain", "png", "roughness: 3 * u - 1", ""},
		{"unity-urp", "png", "roughness: 3 * u - 1\n  metallic: 2\n  opacity: 2 * v", ""},
		{"unity-urp", "png", "roughness: 2", ""},
	})
}

func TestPackingLossesAreTold(t *testing.T) {
	const shallow = "{target: 1, maps: {pit: {value: 1 - height, depth: 8}}}"
	checkLosses(t, []lossCase{
		{"gltf", "png", "emissive: rgb(u, 0, 0, u)", "the target gltf leaves out the alpha of emissive"},
		{"{target: 1, maps: {albedo: base_color.rgb}}", "png", "base_color: rgb(1, 0, 0, u)", "leaves out the alpha of base_color"},
		{"materialx", "png", "base_color: rgb(1, 0, 0, u)", ""},
		{"plain", "png", "emissive: rgb(1, 0, 0, u)", ""},
		{shallow, "png", "height: {value: u, depth: 16}", "gives pit depth 8, and the graph asks for 16"},
		{shallow, "png", "height: u", ""},
	})
}

func TestFilesThatAnEngineCannotLoadAreTold(t *testing.T) {
	const flat = "normal: normal([0, 0, 1])"
	checkLosses(t, []lossCase{
		{"godot", "ktx2", flat, "the target godot cannot load the output normal as 8-bit ktx2; write it as png"},
		{"godot", "ktx2", "roughness: u", "the output orm as 8-bit ktx2"},
		{"godot", "dds", "height: u", "the output height as 16-bit dds"},
		{"godot", "pfm", "height: {value: u, depth: 32}", "write it as exr"},
		{"godot", "ktx2", "height: {value: u, depth: 8}", ""},
		{"godot", "dds-bc5", flat, ""},
		{"godot", "ktx2-bc5", flat, ""},
		{"godot", "dds-bc7", "base_color: rgb(u, v, 0)", ""},
		{"godot", "ktx2-bc7", "base_color: rgb(u, v, 0)", "the output base_color as 8-bit ktx2-bc7"},
		{"unity-urp", "dds-bc7", flat, ""},
		{"godot", "ktx2 tga", flat, ""},
		{"godot", "pfm", "roughness: u\n  wear: u", "the output orm"},
		{"materialx", "dds-bc5", flat, "the output normal as 8-bit dds-bc5"},
		{"unreal", "ktx2", flat, "the target unreal cannot load"},
		{"unity-hdrp", "r16", "height: u", ""},
		{"gltf", "exr", "height: u", ""}, // the .glb does not use it
		{"plain", "pfm", flat, ""},
		{"{target: 1, loads: [{format: png, depth: 16}]}", "png", "ao: u", "lists under loads"},
		{"{target: 1, loads: [{format: [png, exr], depth: 16}]}", "png", "ao: u", "write it as exr"},
		{"{target: 1, loads: [{format: dds-bc5, space: data}, tga]}", "dds-bc5", flat, "write it as tga"},
		{"{target: 1, loads: [{format: dds-bc5, space: data}, tga]}", "dds-bc5", "ao: u", ""},
	})
}

func TestMaterialsNameTheFirstFileThatLoads(t *testing.T) {
	const graph = "tile: true\noutputs:\n  normal: normal([0, 0, 1])\n  height: {value: u, depth: 8}"
	written, _ := write(t, jobOf(t, "godot", graph, storedAs(t, "pfm ktx2 tga png")))
	tres := readTres(t, written["test.tres"])
	written, _ = write(t, jobOf(t, "materialx", graph, storedAs(t, "dds-bc5 png")))
	got := map[string]string{"normal": tres["normal_texture"], "height": tres["heightmap_texture"], "mtlx": readMtlx(t, written["test.mtlx"])["normal"]}
	if want := map[string]string{"normal": "test_normal.tga", "height": "test_height.ktx2", "mtlx": "normalmap(image(test_normal.png))"}; !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBuiltInMaterialsLoseNothing(t *testing.T) {
	graphs, _ := filepath.Glob(filepath.Join(needs.Root(t), "graphs", "materials", "*.yaml"))
	if len(graphs) == 0 {
		t.Fatal("there are no materials")
	}
	for i, graph := range graphs {
		j := jobOf(t, target.Names()[i%len(target.Names())], graph, storedAs(t, "png"))
		j.Compile.Width = 64
		if _, warnings := write(t, j); warnings != "" {
			t.Errorf("%s: %s", graph, warnings)
		}
	}
}
