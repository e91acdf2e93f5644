package target_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/picture/encode"
)

const tresString = `"(?:[^"\\\n]|\\["\\bfnrt]|\\u[0-9a-f]{4})*"`

// The lines of a Godot resource, as far as a material needs them.
var (
	tresHeader   = regexp.MustCompile(`^\[gd_resource type="(\w+)" format=3\]$`)
	tresTexture  = regexp.MustCompile(`^\[ext_resource type="Texture2D" path=(` + tresString + `) id="(\w+)"\]$`)
	tresProperty = regexp.MustCompile(`^(\w+) = (?:ExtResource\("(\w+)"\)|(` + tresString + `)|(true|false|[\d.]+|Color\([\d., ]+\)))$`)
)

// readTres returns a material's type and properties, with each texture as its path.
func readTres(t *testing.T, data []byte) map[string]string {
	t.Helper()
	unquote := func(quoted string) (text string) {
		if err := json.Unmarshal([]byte(quoted), &text); err != nil {
			t.Fatal(err)
		}
		return text
	}
	head, body, _ := strings.Cut(string(data), "\n[resource]\n")
	properties, unused := map[string]string{}, map[string]string{}
	for i, line := range strings.Split(head, "\n") {
		if parts := tresHeader.FindStringSubmatch(line); parts != nil && i == 0 {
			properties["type"] = parts[1]
		} else if parts := tresTexture.FindStringSubmatch(line); parts != nil {
			unused[parts[2]] = unquote(parts[1])
		} else if line != "" {
			t.Fatalf("a stray line %q in:\n%s", line, data)
		}
	}
	for line := range strings.SplitSeq(strings.TrimSuffix(body, "\n"), "\n") {
		switch parts := tresProperty.FindStringSubmatch(line); {
		case parts == nil || parts[2] != "" && unused[parts[2]] == "":
			t.Fatalf("a stray line %q in:\n%s", line, data)
		case parts[3] != "":
			properties[parts[1]] = unquote(parts[3])
		default:
			properties[parts[1]] = unused[parts[2]] + parts[4]
			delete(unused, parts[2])
		}
	}
	if len(unused) > 0 {
		t.Fatalf("nothing uses %v", unused)
	}
	return properties
}

func TestGodotMaterial(t *testing.T) {
	for graph, want := range map[string]map[string]string{
		"tile: true\n" + everything: {
			"type": "ORMMaterial3D", "resource_name": "test", "transparency": "1", "cull_mode": "2", "albedo_texture": "test_base_color.png",
			"orm_texture": "test_orm.png", "ao_enabled": "true", "emission_enabled": "true", "emission_texture": "test_emissive.png",
			"normal_enabled": "true", "normal_texture": "test_normal.png",
			"heightmap_enabled": "true", "heightmap_scale": "1.0", "heightmap_texture": "test_height.png",
		},
		// Without its texture, an ORMMaterial3D would be wholly rough.
		"outputs: {base_color: u}": {
			"type": "StandardMaterial3D", "resource_name": "test", "albedo_texture": "test_base_color.png", "roughness": "0.5", "texture_repeat": "false",
		},
		"tile: true\noutputs: {ao: 1}": {
			"type": "ORMMaterial3D", "resource_name": "test", "orm_texture": "test_orm.png", "ao_enabled": "true",
			"albedo_color": fmt.Sprintf("Color(%.3f, %.3[1]f, %.3[1]f, 1)", srgb(0.5, 0, 0, 0)[0]),
		},
	} {
		if got := readTres(t, export(t, "godot", graph)["test.tres"]); !maps.Equal(got, want) {
			t.Errorf("%s\ngives %v\nwant  %v", graph, got, want)
		}
	}
}

type mtlxElement struct {
	XMLName    xml.Name
	Name       string        `xml:"name,attr"`
	Type       string        `xml:"type,attr"`
	Value      string        `xml:"value,attr"`
	Node       string        `xml:"nodename,attr"`
	ColorSpace string        `xml:"colorspace,attr"`
	Children   []mtlxElement `xml:",any"`
}

// readMtlx returns what reaches each input of the material and its shaders, as in
// "normalmap(image(a.png))". Names must be legal and unique, wires well typed, and every node used.
func readMtlx(t *testing.T, data []byte) map[string]string {
	t.Helper()
	var root mtlxElement
	if err := xml.Unmarshal(data, &root); err != nil || root.XMLName.Local != "materialx" {
		t.Fatalf("%v in:\n%s", err, data)
	}
	nodes, inputs, used := map[string]mtlxElement{}, map[string]string{}, 0
	for _, n := range root.Children {
		if _, twice := nodes[n.Name]; twice || !regexp.MustCompile(`^[A-Za-z_]\w*$`).MatchString(n.Name) {
			t.Fatalf("a node is called %q", n.Name)
		}
		nodes[n.Name] = n
	}
	var describe func(n mtlxElement) string
	describe = func(n mtlxElement) string {
		var values []string
		used++
		for _, input := range n.Children {
			value := strings.TrimSuffix(input.Value+" "+input.ColorSpace, " ")
			if input.Node != "" {
				if nodes[input.Node].Type != input.Type {
					t.Fatalf("%s is no %s in:\n%s", input.Node, input.Type, data)
				}
				value = describe(nodes[input.Node])
			}
			if values = append(values, value); n.Type == "surfaceshader" || input.Type == "displacementshader" {
				inputs[input.Name] = value
			}
		}
		return n.XMLName.Local + "(" + strings.Join(values, ", ") + ")"
	}
	if last := describe(root.Children[len(root.Children)-1]); !strings.HasPrefix(last, "surfacematerial(standard_surface(") || used != len(nodes) {
		t.Fatalf("%s uses %d of %d nodes", last, used, len(nodes))
	}
	return inputs
}

func TestMaterialXSurface(t *testing.T) {
	for _, c := range []struct {
		graph  string
		format encode.Format
		want   map[string]string
	}{
		{"tile: true\n" + everything, encode.PNG, map[string]string{
			"base": "1", "base_color": "image(test_base_color.png srgb_texture)", "specular_roughness": "image(test_roughness.png)",
			"metalness": "image(test_metallic.png)", "emission": "1", "emission_color": "image(test_emissive.png srgb_texture)",
			"opacity": "multiply(1, 1, 1, image(test_opacity.png))", "thin_walled": "true", "normal": "normalmap(image(test_normal.png))",
			"displacementshader": "displacement(image(test_height.png), 0.01)",
		}},
		{"outputs: {base_color: u}", encode.EXR, map[string]string{
			"base": "1", "base_color": "image(test_base_color.exr lin_rec709, clamp, clamp)", "specular_roughness": "0.5",
		}},
		{"tile: true\noutputs: {emissive: u}", encode.EXR, map[string]string{
			"base": "1", "base_color": "0, 0, 0", "specular_roughness": "0.5", "emission": "1", "emission_color": "image(test_emissive.exr lin_rec709)",
		}},
	} {
		if got := readMtlx(t, exportAs(t, "materialx", c.graph, "test", c.format)["test.mtlx"]); !maps.Equal(got, c.want) {
			t.Errorf("%s\ngives %v\nwant  %v", c.graph, got, c.want)
		}
	}
}

func TestMaterialsAreSoundForAnyOutputs(t *testing.T) {
	for _, graph := range subsets() {
		for name, read := range map[string]func(*testing.T, []byte) map[string]string{"godot": readTres, "materialx": readMtlx} {
			p, err := plan(t, name, graph, outfile.Destination{Path: ".", Options: encode.Options{Format: encode.PNG}})
			if err != nil {
				t.Fatal(err)
			}
			var text bytes.Buffer
			if err := p.Materials[0].Write(&text, target.Rendered{}); err != nil {
				t.Fatal(err)
			}
			uses := fmt.Sprint(read(t, text.Bytes()))
			for _, f := range p.Files {
				if !strings.Contains(uses, f.Path) && f.Path != "test_ao.png" { // Standard Surface has no AO
					t.Fatalf("%s does not use %s:\n%s", name, f.Path, &text)
				}
			}
		}
	}
}

func TestMaterialFilesAgreeOnEdgesAndSides(t *testing.T) {
	for _, c := range []struct {
		graph             string
		clamped, twoSided bool
	}{
		{everything, true, true},
		{"tile: true\n" + everything, false, true},
		{"outputs: {base_color: u, ao: v}", true, false},
		{"tile: true\noutputs: {base_color: u, opacity: 1}", false, false},
		{"outputs: {opacity: u}", true, true},
		{"outputs:\n  base_color: rgb(u, u, u, v)", true, true},
	} {
		g, tres := readGLB(t, export(t, "gltf", c.graph)["test.glb"]), readTres(t, export(t, "godot", c.graph)["test.tres"])
		mtlx := string(export(t, "materialx", c.graph)["test.mtlx"])
		images := strings.Count(mtlx, "<image ")
		for file, got := range map[string][3]bool{
			".glb":  {g.Samplers[0].WrapS == clampToEdge, g.Samplers[0].WrapT == clampToEdge, g.Materials[0].DoubleSided},
			".tres": {tres["texture_repeat"] == "false", tres["texture_repeat"] == "false", tres["cull_mode"] == "2"},
			".mtlx": {
				strings.Count(mtlx, `"uaddressmode" type="string" value="clamp"`) == images,
				strings.Count(mtlx, `"vaddressmode" type="string" value="clamp"`) == images,
				readMtlx(t, []byte(mtlx))["thin_walled"] == "true",
			},
		} {
			if want := [3]bool{c.clamped, c.clamped, c.twoSided}; got != want {
				t.Errorf("%s\nthe %s clamps u, clamps v and is two-sided: %v, want %v", c.graph, file, got, want)
			}
		}
	}
}

func TestAGraphThatTilesOneWayIsClampedTheOther(t *testing.T) {
	for tile, want := range map[string][2]bool{"u": {false, true}, "v": {true, false}} {
		graph := "tile: " + tile + "\noutputs: {base_color: u}"
		s, mtlx := readGLB(t, export(t, "gltf", graph)["test.glb"]).Samplers[0], string(export(t, "materialx", graph)["test.mtlx"])
		if got := [2]bool{s.WrapS == clampToEdge, s.WrapT == clampToEdge}; got != want {
			t.Errorf("tile: %s: the .glb clamps u and v: %v", tile, got)
		}
		if got := [2]bool{strings.Contains(mtlx, "uaddressmode"), strings.Contains(mtlx, "vaddressmode")}; got != want {
			t.Errorf("tile: %s: the .mtlx clamps u and v: %v", tile, got)
		}
		if repeat := readTres(t, export(t, "godot", graph)["test.tres"])["texture_repeat"]; repeat != "" {
			t.Errorf("tile: %s: texture_repeat is %s", tile, repeat)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{"a&amp;b 'c' ${id} ${end} ]é\u2028", "9 lives"}
	if runtime.GOOS != "windows" {
		names = append(names, "\"]\n[sub_resource type=\"GDScript\"]\\", `"><include href="x">`, "tab\tand\rreturn")
	}
	const graph = "tile: true\noutputs: {base_color: u}"
	for _, name := range names {
		picture := name + "_base_color.png"
		if got := readTres(t, exportAs(t, "godot", graph, name, encode.PNG)[name+".tres"]); got["resource_name"] != name || got["albedo_texture"] != picture {
			t.Errorf("the .tres of %q has %q", name, got)
		}
		if got := readMtlx(t, exportAs(t, "materialx", graph, name, encode.PNG)[name+".mtlx"]); got["base_color"] != "image("+picture+" srgb_texture)" {
			t.Errorf("the .mtlx of %q has %q", name, got)
		}
		if got := readGLB(t, exportAs(t, "gltf", graph, name, encode.PNG)[name+".glb"]).Materials[0].Name; got != name {
			t.Errorf("the .glb of %q has %q", name, got)
		}
		var got map[string]string
		err := json.Unmarshal(exportAs(t, documentedTarget(t), graph, name, encode.PNG)[name+".material.json"], &got)
		if err != nil || !maps.Equal(got, map[string]string{"name": name, "albedo": name + "_albedo.png"}) {
			t.Errorf("the JSON of %q has %q: %v", name, got, err)
		}
	}
}
