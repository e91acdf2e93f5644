package gltf

// document is the part of glTF's JSON that Write uses. Indices that are always 0 are still written.
type document struct {
	Asset          asset        `json:"asset"`
	ExtensionsUsed []string     `json:"extensionsUsed,omitempty"`
	Scene          int          `json:"scene"`
	Scenes         []scene      `json:"scenes"`
	Nodes          []node       `json:"nodes"`
	Meshes         []model      `json:"meshes"`
	Materials      []material   `json:"materials"`
	Textures       []texture    `json:"textures,omitempty"`
	Images         []image      `json:"images,omitempty"`
	Samplers       []sampler    `json:"samplers,omitempty"`
	Accessors      []accessor   `json:"accessors"`
	BufferViews    []bufferView `json:"bufferViews"`
	Buffers        []buffer     `json:"buffers"`
}

type asset struct {
	Version   string `json:"version"`
	Generator string `json:"generator"`
}

type scene struct {
	Nodes []int `json:"nodes"`
}

type node struct {
	Name        string     `json:"name"`
	Mesh        int        `json:"mesh"`
	Translation [3]float64 `json:"translation,omitzero"`
}

type model struct {
	Primitives []primitive `json:"primitives"`
}

type primitive struct {
	Attributes attributes `json:"attributes"`
	Indices    int        `json:"indices"`
	Material   int        `json:"material"`
}

type attributes struct {
	Position int `json:"POSITION"`
	Normal   int `json:"NORMAL"`
	Tangent  int `json:"TANGENT"`
	UV       int `json:"TEXCOORD_0"`
}

type material struct {
	Name             string     `json:"name"`
	PBR              pbr        `json:"pbrMetallicRoughness"`
	NormalTexture    *reference `json:"normalTexture,omitempty"`
	OcclusionTexture *reference `json:"occlusionTexture,omitempty"`
	EmissiveTexture  *reference `json:"emissiveTexture,omitempty"`
	EmissiveFactor   []float32  `json:"emissiveFactor,omitempty"`
	AlphaMode        string     `json:"alphaMode,omitempty"`
	AlphaCutoff      float32    `json:"alphaCutoff,omitempty"`
	DoubleSided      bool       `json:"doubleSided,omitempty"`
	Extensions       extensions `json:"extensions,omitzero"`
}

type extensions struct {
	Emission struct {
		Strength float32 `json:"emissiveStrength"`
	} `json:"KHR_materials_emissive_strength"`
}

type pbr struct {
	BaseColorFactor          []float32  `json:"baseColorFactor,omitempty"`
	BaseColorTexture         *reference `json:"baseColorTexture,omitempty"`
	MetallicFactor           float32    `json:"metallicFactor"`
	RoughnessFactor          float32    `json:"roughnessFactor"`
	MetallicRoughnessTexture *reference `json:"metallicRoughnessTexture,omitempty"`
}

type reference struct {
	Index int `json:"index"`
}

type texture struct {
	Sampler int `json:"sampler"`
	Source  int `json:"source"`
}

type image struct {
	Name       string `json:"name"`
	MimeType   string `json:"mimeType"`
	BufferView int    `json:"bufferView"`
}

type sampler struct {
	MagFilter int `json:"magFilter"`
	MinFilter int `json:"minFilter"`
	WrapS     int `json:"wrapS,omitempty"`
	WrapT     int `json:"wrapT,omitempty"`
}

type accessor struct {
	BufferView    int       `json:"bufferView"`
	ComponentType int       `json:"componentType"`
	Count         int       `json:"count"`
	Type          string    `json:"type"`
	Min           []float32 `json:"min,omitempty"`
	Max           []float32 `json:"max,omitempty"`
}

type bufferView struct {
	Buffer     int `json:"buffer"`
	ByteOffset int `json:"byteOffset"`
	ByteLength int `json:"byteLength"`
	Target     int `json:"target,omitempty"`
}

type buffer struct {
	ByteLength int `json:"byteLength"`
}
