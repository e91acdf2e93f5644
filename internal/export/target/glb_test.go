package target_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

const clampToEdge = 33071

// glb is the part of a .glb that holds its material and mesh.
type glb struct {
	ExtensionsUsed []string
	Materials      []struct {
		Name, AlphaMode string
		AlphaCutoff     float64
		Extensions      map[string]struct{ EmissiveStrength float64 }
		DoubleSided     bool
		PBR             struct {
			BaseColorTexture, MetallicRoughnessTexture struct{ Index int }
		} `json:"pbrMetallicRoughness"`
		NormalTexture, OcclusionTexture, EmissiveTexture struct{ Index int }
	}
	Nodes  []struct{ Translation [3]float64 }
	Meshes []struct {
		Primitives []struct {
			Attributes map[string]int
			Indices    int
		}
	}
	Accessors   []struct{ BufferView, Count int }
	Samplers    []struct{ WrapS, WrapT int }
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
	add("glowing", "gltf", glowing+"  opacity: {value: u, cutoff: 0.3}", encode.PNG)
	add("jpeg", "gltf", everything, encode.JPEG)
	add("deep", "gltf", "outputs: {base_color: {value: u, depth: 16}, ao: {value: v, depth: 16}}", encode.PNG)
	add("material", "gltf", filepath.Join(needs.Root(t), "graphs", "materials", "lava.yaml"), encode.PNG)
	add("tiled", "gltf", "tile: true\n"+everything, encode.PNG)
	paths = append(paths, filepath.Join(dir, "baked.glb"))
	if written, _ := bake(t, "gltf", awkwardMesh); os.WriteFile(paths[len(paths)-1], written["test.glb"], 0o600) != nil {
		t.Fatal("cannot save the baked mesh")
	}
	out, err := needs.NodeScript(t, "gltf-validator", script, paths...).CombinedOutput()
	if err != nil || string(out) != strings.Repeat("valid\n", len(paths)) {
		t.Errorf("%v\n%s", err, out)
	}
}

func accessor[T any](t *testing.T, g glb, index int) []T {
	t.Helper()
	values := make([]T, g.Accessors[index].Count)
	if _, err := binary.Decode(g.buffer[g.BufferViews[g.Accessors[index].BufferView].ByteOffset:], binary.LittleEndian, values); err != nil {
		t.Fatal(err)
	}
	return values
}

// corners returns the vertices of the model's triangles, three by three.
func (g glb) corners(t *testing.T) (corners []mesh.Vertex) {
	t.Helper()
	p := g.Meshes[0].Primitives[0]
	positions, normals := accessor[geom.Vec3](t, g, p.Attributes["POSITION"]), accessor[geom.Vec3](t, g, p.Attributes["NORMAL"])
	uvs, tangents := accessor[geom.Vec2](t, g, p.Attributes["TEXCOORD_0"]), accessor[[4]float32](t, g, p.Attributes["TANGENT"])
	for _, i := range accessor[uint32](t, g, p.Indices) {
		along := tangents[i]
		corners = append(corners, mesh.Vertex{Position: positions[i], Normal: normals[i], UV: uvs[i], Tangent: geom.V3(along[0], along[1], along[2]), Sign: along[3]})
	}
	return corners
}

// A sampler that clamps would smear the picture's edge over whatever lay outside 0..1.
func TestClampedShapesShowTheWholePicture(t *testing.T) {
	for _, shape := range mesh.Shapes {
		var areas [2]float64
		for i, graph := range []string{"tile: true\noutputs: {base_color: u}", "outputs: {base_color: u}"} {
			corners := readGLB(t, export(t, "{target: 1, glb: "+shape+"}", graph)["test.glb"]).corners(t)
			for k := 0; k < len(corners); k += 3 {
				a, b, c := corners[k].UV, corners[k+1].UV, corners[k+2].UV
				areas[i] += float64(b.Sub(a).Cross(c.Sub(a))) / 2
				if i == 1 && (min(a.X, a.Y, b.X, b.Y, c.X, c.Y) < -1e-6 || max(a.X, a.Y, b.X, b.Y, c.X, c.Y) > 1+1e-6) {
					t.Fatalf("the %s has a triangle with the UVs %v %v %v", shape, a, b, c)
				}
			}
		}
		if math.Abs(areas[1]/areas[0]-1) > 0.01 {
			t.Errorf("the %s shows %v pictures if they tile, and %v if not", shape, areas[0], areas[1])
		}
	}
}

// awkwardMesh has a bent quad with normals of its own, a mirrored triangle, and one with no area.
const awkwardMesh = `v 0 0 0
v 2 0 0
v 2 1 0.5
v 0 1 0
v -1 0 1
vt 0.1 0.1
vt 0.5 0.1
vt 0.5 0.9
vt 0.1 0.9
vt 0.6 0.1
vt 0.6 0.9
vt 0.9 0.1
vn 0 0.6 0.8
vn 0 0 3
f 1/1/1 2/2/2 3/3/2 4/4/1
f 1/5 4/6 5/7
f 1/1 2/2 2/2
`

func bake(t *testing.T, targetSource, obj string) (folder, *mesh.Mesh) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.obj")
	if err := os.WriteFile(path, []byte(obj), 0o600); err != nil {
		t.Fatal(err)
	}
	m, err := mesh.LoadOBJ(path)
	if err != nil {
		t.Fatal(err)
	}
	j := jobOf(t, targetSource, everything, outfile.Destination{Path: t.TempDir(), Options: encode.Options{Format: encode.PNG}})
	j.Bake = &job.Bake{File: path, Mesh: m}
	written, _ := write(t, j)
	return written, m
}

func TestBakedMapsLieOnTheirMesh(t *testing.T) {
	// The bake wraps a UV that lies outside 0..1, so there the sampler must too.
	for obj, clamped := range map[string]bool{awkwardMesh: true, strings.Replace(awkwardMesh, "vt 0.9 0.1", "vt 1.05 0.1", 1): false} {
		written, m := bake(t, "gltf", obj)
		g := readGLB(t, written["test.glb"])
		corners := g.corners(t)
		if len(corners) != 3*len(m.Triangles) {
			t.Fatalf("the .glb has %d triangles, and the mesh %d", len(corners)/3, len(m.Triangles))
		}
		for i, got := range corners {
			if want := m.Vertices[m.Triangles[i/3][i%3]]; got != want {
				t.Errorf("corner %d is %v, want %v", i, got, want)
			}
		}
		godot, _ := bake(t, "godot", obj)
		if repeat := readTres(t, godot["test.tres"])["texture_repeat"]; (g.Samplers[0].WrapS == clampToEdge) != clamped || (repeat == "false") != clamped {
			t.Errorf("the .glb wraps by %d and texture_repeat is %q; want clamped to be %t", g.Samplers[0].WrapS, repeat, clamped)
		}
	}
}

func TestAFarMeshKeepsItsPlaceAndShape(t *testing.T) {
	want := [][3]float64{{4500000.1, 300, -5400000.1}, {4500001.3, 300, -5400000.1}, {4500000.1, 301, -5400000.7}}
	var obj string
	for _, p := range want {
		obj += fmt.Sprintf("v %f %f %f\n", p[0], p[1], p[2])
	}
	written, _ := bake(t, "gltf", obj+"vt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n")
	g := readGLB(t, written["test.glb"])
	for i, corner := range g.corners(t) {
		for axis, x := range corner.Position.Array() {
			if got := float64(x) + g.Nodes[0].Translation[axis]; math.Abs(got-want[i][axis]) > 1e-6 {
				t.Errorf("corner %d lies at %f on axis %d, want %f", i, got, axis, want[i][axis])
			}
		}
	}
}
