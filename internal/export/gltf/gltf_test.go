package gltf_test

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/export/gltf"
	"github.com/texgraph/texgraph/internal/solid/geom"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// file is a .glb, read by the specification's names. The tests of targets run gltf-validator.
type file struct {
	Meshes []struct {
		Primitives []struct {
			Attributes map[string]int
			Indices    int
		}
	}
	Materials []struct {
		PBRMetallicRoughness struct {
			BaseColorFactor                 []float32
			MetallicFactor, RoughnessFactor float32
		}
		EmissiveFactor []float32
	}
	Accessors   []struct{ BufferView, Count int }
	BufferViews []struct{ ByteOffset int }
	buffer      []byte
}

func write(t *testing.T, shape string, material gltf.Material) *file {
	t.Helper()
	m, err := mesh.Shape(shape, 64)
	if err != nil {
		t.Fatal(err)
	}
	var written bytes.Buffer
	if err := gltf.Write(&written, m, material); err != nil {
		t.Fatal(err)
	}
	data := written.Bytes()
	end := 20 + binary.LittleEndian.Uint32(data[12:])
	f := &file{buffer: data[end+8:]}
	if err := json.Unmarshal(data[20:end], f); err != nil {
		t.Fatal(err)
	}
	return f
}

func read[T any](t *testing.T, f *file, accessor int) []T {
	t.Helper()
	values := make([]T, f.Accessors[accessor].Count)
	if _, err := binary.Decode(f.buffer[f.BufferViews[f.Accessors[accessor].BufferView].ByteOffset:], binary.LittleEndian, values); err != nil {
		t.Fatal(err)
	}
	return values
}

// In glTF, front faces wind anticlockwise, UVs start at the image's top left, and a normal map's x
// is right and its y up. So the tangent follows +u, and cross(normal, tangent) * w follows -v.
func TestTangentsFollowTheImage(t *testing.T) {
	type tangent struct {
		Direction geom.Vec3
		W         float32
	}
	for _, shape := range mesh.Shapes {
		f := write(t, shape, gltf.Material{})
		p := f.Meshes[0].Primitives[0]
		positions, normals := read[geom.Vec3](t, f, p.Attributes["POSITION"]), read[geom.Vec3](t, f, p.Attributes["NORMAL"])
		uvs, tangents := read[geom.Vec2](t, f, p.Attributes["TEXCOORD_0"]), read[tangent](t, f, p.Attributes["TANGENT"])
		for corners := range slices.Chunk(read[uint32](t, f, p.Indices), 3) {
			e1, e2 := positions[corners[1]].Sub(positions[corners[0]]), positions[corners[2]].Sub(positions[corners[0]])
			d1, d2 := uvs[corners[1]].Sub(uvs[corners[0]]), uvs[corners[2]].Sub(uvs[corners[0]])
			area := d1.X*d2.Y - d2.X*d1.Y
			right := e1.Scale(d2.Y / area).Sub(e2.Scale(d1.Y / area)).Unit()
			down := e2.Scale(d1.X / area).Sub(e1.Scale(d2.X / area)).Unit()
			for _, i := range corners {
				n, along := normals[i], tangents[i]
				up := n.Cross(along.Direction).Scale(along.W)
				if e1.Cross(e2).Unit().Dot(n) < 0.98 || along.Direction.Dot(right) < 0.98 || up.Dot(down) > -0.98 || along.W != 1 {
					t.Fatalf("%s at %v: normal %v and tangent %v, where the image runs right %v and down %v", shape, positions[i], n, along, right, down)
				}
			}
		}
		for i, at := range positions { // a model's front is +z, and its top +y
			if want := geom.V2(at.X+0.5, 0.5-at.Y); shape == "plane" && uvs[i] != want {
				t.Errorf("the plane has the UV %v at %v", uvs[i], at)
			}
		}
	}
}

// A texture is multiplied by its factor, and a factor stands alone where there is no texture.
func TestFactors(t *testing.T) {
	image := gltf.Image{MediaType: "image/png", Data: []byte("odd")}
	for _, c := range []struct {
		material            gltf.Material
		base, emissive      []float32
		metallic, roughness float32
	}{
		{gltf.Material{}, []float32{0.5, 0.5, 0.5, 1}, nil, 0, 0.5},
		{gltf.Material{BaseColor: image, ORM: image}, nil, nil, 1, 1},
		{gltf.Material{Emissive: image}, []float32{0, 0, 0, 1}, []float32{1, 1, 1}, 0, 0.5},
	} {
		m := write(t, "plane", c.material).Materials[0]
		if pbr := m.PBRMetallicRoughness; !slices.Equal(pbr.BaseColorFactor, c.base) || !slices.Equal(m.EmissiveFactor, c.emissive) ||
			pbr.MetallicFactor != c.metallic || pbr.RoughnessFactor != c.roughness {
			t.Errorf("%+v gives %+v", c.material, m)
		}
	}
}
