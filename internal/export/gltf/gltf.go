// Package gltf writes one material on one mesh as a binary glTF 2.0 file.
package gltf

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"math"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Image is a PNG or JPEG file. The zero Image is a map that the material lacks.
type Image struct {
	Name      string
	MediaType string
	Data      []byte
}

// Material is a metallic-roughness material.
type Material struct {
	Name                             string
	BaseColor, ORM, Normal, Emissive Image
	Transparent                      bool        // BaseColor's alpha is coverage, and the back shows through it
	Cutoff                           float32     // above 0, the least alpha that shows of a Transparent material, which is then not blended
	EmissionStrength                 float32     // a factor on Emissive, if it is above 1
	Clamped                          tiling.Axes // along these the images do not repeat
}

// What a material without the map looks like.
const plainGrey, plainRoughness = 0.5, 0.5

// Numbers that glTF takes from OpenGL.
const (
	unsignedInt        = 5125
	float              = 5126
	linear             = 9729
	linearMipmapLinear = 9987
	clampToEdge        = 33071
	arrayBuffer        = 34962
	elementArrayBuffer = 34963
)

// file is a document and the pieces of its one buffer.
type file struct {
	document
	pieces [][]byte
	length int
}

// Write writes a .glb file. The mesh must have UVs and tangents.
func Write(w io.Writer, m *mesh.Mesh, material Material) error {
	f := &file{document: document{
		Asset:  asset{Version: "2.0", Generator: "texgraph"},
		Scenes: []scene{{Nodes: []int{0}}},
		Nodes:  []node{{Name: material.Name, Translation: m.Origin}},
	}}
	f.addMesh(m)
	f.addMaterial(material)
	f.Buffers = []buffer{{f.length}}
	text, err := json.Marshal(f.document)
	if err != nil {
		return err
	}
	for len(text)%4 != 0 {
		text = append(text, ' ')
	}
	const header, chunkHeader = 12, 8
	total := header + 2*chunkHeader + len(text) + f.length
	if int64(total) > math.MaxUint32 {
		return errors.New("a .glb file holds at most 4 GB")
	}
	le := binary.LittleEndian
	start := le.AppendUint32(le.AppendUint32([]byte("glTF"), 2), uint32(total))
	start = append(append(le.AppendUint32(start, uint32(len(text))), "JSON"...), text...)
	start = append(le.AppendUint32(start, uint32(f.length)), "BIN\x00"...)
	for _, piece := range append([][]byte{start}, f.pieces...) {
		if _, err := w.Write(piece); err != nil {
			return err
		}
	}
	return nil
}

func (f *file) addView(data []byte, target int) int {
	f.BufferViews = append(f.BufferViews, bufferView{ByteOffset: f.length, ByteLength: len(data), Target: target})
	padding := make([]byte, -len(data)&3)
	f.pieces, f.length = append(f.pieces, data, padding), f.length+len(data)+len(padding)
	return len(f.BufferViews) - 1
}

func (f *file) addMesh(m *mesh.Mesh) {
	attribute := func(kind string, of func(v mesh.Vertex) []float32) int {
		var data []byte
		for _, v := range m.Vertices {
			for _, x := range of(v) {
				data = binary.LittleEndian.AppendUint32(data, math.Float32bits(x))
			}
		}
		f.Accessors = append(f.Accessors, accessor{BufferView: f.addView(data, arrayBuffer), ComponentType: float, Count: len(m.Vertices), Type: kind})
		return len(f.Accessors) - 1
	}
	var p primitive
	p.Attributes = attributes{
		Position: attribute("VEC3", func(v mesh.Vertex) []float32 { return []float32{v.Position.X, v.Position.Y, v.Position.Z} }),
		Normal:   attribute("VEC3", func(v mesh.Vertex) []float32 { return []float32{v.Normal.X, v.Normal.Y, v.Normal.Z} }),
		Tangent:  attribute("VEC4", func(v mesh.Vertex) []float32 { return []float32{v.Tangent.X, v.Tangent.Y, v.Tangent.Z, v.Sign} }),
		UV:       attribute("VEC2", func(v mesh.Vertex) []float32 { return []float32{v.UV.X, v.UV.Y} }),
	}
	low, high := m.Bounds()
	positions := &f.Accessors[p.Attributes.Position]
	positions.Min, positions.Max = []float32{low.X, low.Y, low.Z}, []float32{high.X, high.Y, high.Z}

	var indices []byte
	for _, triangle := range m.Triangles {
		for _, corner := range triangle {
			indices = binary.LittleEndian.AppendUint32(indices, corner)
		}
	}
	p.Indices = len(f.Accessors)
	f.Accessors = append(f.Accessors, accessor{BufferView: f.addView(indices, elementArrayBuffer), ComponentType: unsignedInt, Count: 3 * len(m.Triangles), Type: "SCALAR"})
	f.Meshes = []model{{Primitives: []primitive{p}}}
}

func (f *file) addTexture(m Image) *reference {
	if m.Data == nil {
		return nil
	}
	f.Textures = append(f.Textures, texture{Source: len(f.Images)})
	f.Images = append(f.Images, image{Name: m.Name, MimeType: m.MediaType, BufferView: f.addView(m.Data, 0)})
	return &reference{Index: len(f.Textures) - 1}
}

func (f *file) addMaterial(from Material) {
	m := material{Name: from.Name, PBR: pbr{MetallicFactor: 1, RoughnessFactor: 1}}
	m.PBR.BaseColorTexture = f.addTexture(from.BaseColor)
	m.OcclusionTexture = f.addTexture(from.ORM)
	m.PBR.MetallicRoughnessTexture = m.OcclusionTexture
	m.NormalTexture = f.addTexture(from.Normal)
	m.EmissiveTexture = f.addTexture(from.Emissive)
	if len(f.Textures) > 0 {
		s := sampler{MagFilter: linear, MinFilter: linearMipmapLinear}
		if from.Clamped.Along(0) {
			s.WrapS = clampToEdge
		}
		if from.Clamped.Along(1) {
			s.WrapT = clampToEdge
		}
		f.Samplers = []sampler{s}
	}
	grey := float32(plainGrey)
	if m.EmissiveTexture != nil {
		m.EmissiveFactor, grey = []float32{1, 1, 1}, 0 // grey would wash out a glow
	}
	if m.PBR.BaseColorTexture == nil {
		m.PBR.BaseColorFactor = []float32{grey, grey, grey, 1}
	}
	if m.OcclusionTexture == nil {
		m.PBR.MetallicFactor, m.PBR.RoughnessFactor = 0, plainRoughness
	}
	if from.Transparent {
		m.AlphaMode, m.DoubleSided = "BLEND", true
	}
	if from.Transparent && from.Cutoff > 0 {
		m.AlphaMode, m.AlphaCutoff = "MASK", from.Cutoff
	}
	if from.EmissionStrength > 1 {
		m.Extensions.Emission.Strength, f.ExtensionsUsed = from.EmissionStrength, []string{"KHR_materials_emissive_strength"}
	}
	f.Materials = []material{m}
}
