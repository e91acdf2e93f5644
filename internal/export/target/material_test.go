package target_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/testing/needs"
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
			"type": "ORMMaterial3D", "resource_name": "test", "transparency": "1", "albedo_texture": "test_base_color.png",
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
		{everything, encode.PNG, map[string]string{
			"base": "1", "base_color": "image(test_base_color.png srgb_texture)", "specular_roughness": "image(test_roughness.png)",
			"metalness": "image(test_metallic.png)", "emission": "1", "emission_color": "image(test_emissive.png srgb_texture)",
			"opacity": "convert(image(test_opacity.png))", "normal": "normalmap(image(test_normal.png))",
			"displacementshader": "displacement(image(test_height.png), 0.01)",
		}},
		{"outputs: {base_color: u}", encode.EXR, map[string]string{"base": "1", "base_color": "image(test_base_color.exr lin_rec709)", "specular_roughness": "0.5"}},
		{"outputs: {emissive: u}", encode.EXR, map[string]string{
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
			if err := p.Materials[0].Write(&text, nil); err != nil {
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

// glb is the part of a .glb that holds its material.
type glb struct {
	Materials []struct {
		Name, AlphaMode string
		PBR             struct {
			BaseColorTexture, MetallicRoughnessTexture struct{ Index int }
		} `json:"pbrMetallicRoughness"`
		NormalTexture, OcclusionTexture, EmissiveTexture struct{ Index int }
	}
	Textures    []struct{ Source int }
	Images      []struct{ BufferView int }
	BufferViews []struct{ ByteOffset, ByteLength int }
	buffer      []byte
}

func readGLB(t *testing.T, data []byte) (g glb) {
	t.Helper()
	end := 20 + binary.LittleEndian.Uint32(data[12:])
	if err := json.Unmarshal(data[20:end], &g); err != nil {
		t.Fatal(err)
	}
	g.buffer = data[end+8:]
	return g
}

func TestGLBHoldsEachMapInItsPlace(t *testing.T) {
	written := export(t, "gltf", everything)
	g := readGLB(t, written["test.glb"])
	m := g.Materials[0]
	for _, use := range []struct {
		texture int
		file    string
	}{
		{m.PBR.BaseColorTexture.Index, "base_color"}, {m.PBR.MetallicRoughnessTexture.Index, "orm"}, {m.OcclusionTexture.Index, "orm"},
		{m.NormalTexture.Index, "normal"}, {m.EmissiveTexture.Index, "emissive"},
	} {
		if view := g.BufferViews[g.Images[g.Textures[use.texture].Source].BufferView]; !bytes.Equal(g.buffer[view.ByteOffset:][:view.ByteLength], written["test_"+use.file+".png"]) {
			t.Errorf("texture %d is not %s", use.texture, use.file)
		}
	}
	opaque := readGLB(t, export(t, "gltf", "outputs: {base_color: u}")["test.glb"]).Materials[0]
	if m.AlphaMode != "BLEND" || opaque.AlphaMode != "" {
		t.Errorf("the alpha modes are %q and %q", m.AlphaMode, opaque.AlphaMode)
	}
	_, err := plan(t, "gltf", everything, outfile.Destination{Path: ".", Options: encode.Options{Format: encode.TGA}})
	if err == nil || !strings.Contains(err.Error(), "holds only png and jpeg") {
		t.Errorf("TGA gives %v", err)
	}
}

func TestGLTFValidatorFindsNothing(t *testing.T) {
	const script = `
import { readFileSync } from "node:fs";
import validator from "gltf-validator";
for (const file of process.argv.slice(1)) {
  const { issues, info } = await validator.validateBytes(new Uint8Array(readFileSync(file)));
  const faults = issues.messages.filter((m) => m.severity <= 1); // errors and warnings
  console.log(faults.length || !info.totalTriangleCount ? file + JSON.stringify(faults) : "valid");
}`
	var paths []string
	dir := t.TempDir()
	add := func(name, target, graph string, format encode.Format) {
		paths = append(paths, filepath.Join(dir, name+".glb"))
		if err := os.WriteFile(paths[len(paths)-1], exportAs(t, target, graph, name, format)[name+".glb"], 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, shape := range mesh.Shapes {
		add(shape, "{target: 1, maps: {orm: [ao, roughness, metallic]}, glb: "+shape+"}", everything, encode.PNG)
	}
	for _, output := range []string{"base_color", "roughness", "emissive", "opacity", "height"} {
		add(output, "gltf", "outputs: {"+output+": u}", encode.PNG)
	}
	add("everything", "gltf", everything, encode.PNG)
	add("jpeg", "gltf", everything, encode.JPEG)
	add("deep", "gltf", "outputs: {base_color: {value: u, depth: 16}, ao: {value: v, depth: 16}}", encode.PNG)
	add("material", "gltf", filepath.Join(needs.Root(t), "graphs", "materials", "lava.yaml"), encode.PNG)
	out, err := needs.NodeScript(t, "gltf-validator", script, paths...).CombinedOutput()
	if err != nil || string(out) != strings.Repeat("valid\n", len(paths)) {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestNamesStayText(t *testing.T) {
	names := []string{"a&amp;b 'c' ${id} ${end} ]é\u2028", "9 lives"}
	if runtime.GOOS != "windows" {
		names = append(names, "\"]\n[sub_resource type=\"GDScript\"]\\", `"><include href="x">`, "tab\tand\rreturn")
	}
	const graph = "outputs: {base_color: u}"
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
