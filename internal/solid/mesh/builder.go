package mesh

import (
	"strings"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

// How a polygon without normals is smoothed. A positive number is a smoothing group.
const (
	byAngle = 0 // with its neighbours, unless they meet at a crease
	flat    = -1
)

// creaseCosine is the cosine of the sharpest bend that byAngle smooths: just under 60°.
const creaseCosine = 0.51

// A builder makes a mesh from polygons whose corners may lack normals.
type builder struct {
	mesh     *Mesh
	corners  map[cornerKey]uint32
	fans     map[fanKey]uint32
	fanOf    []uint32 // for each vertex
	groups   map[string]uint32
	leaders  map[geom.Vec3][]geom.Vec3 // the first face normal of each byAngle fan at a position
	polygons int
	clipper  earClipper
}

// fanKey names the faces around one position that share a computed normal there.
type fanKey struct {
	position         geom.Vec3
	smoothing, which int
}

type cornerKey struct {
	position, normal geom.Vec3
	uv               geom.Vec2
	fan              uint32
}

func newBuilder() *builder {
	return &builder{
		mesh: &Mesh{}, corners: map[cornerKey]uint32{}, fans: map[fanKey]uint32{},
		groups: map[string]uint32{}, leaders: map[geom.Vec3][]geom.Vec3{},
	}
}

// smoothingGroup returns the smoothing that an OBJ file's s statement asks for.
func (b *builder) smoothingGroup(name string) int {
	if name == "0" || strings.EqualFold(name, "off") {
		return flat
	}
	n, _ := number(b.groups, name)
	return int(n) + 1
}

func (b *builder) addPolygon(corners []Vertex, smoothing int) {
	b.polygons++
	normal := polygonNormal(corners)
	indices := make([]uint32, len(corners))
	for i, v := range corners {
		var fan uint32 // 0 gathers the vertices that have a normal already
		if v.Normal == (geom.Vec3{}) {
			fan, _ = number(b.fans, fanKey{v.Position, smoothing, b.whichFan(v.Position, normal, smoothing)})
			fan++
		}
		var isNew bool
		if indices[i], isNew = number(b.corners, cornerKey{v.Position, v.Normal, v.UV, fan}); isNew {
			b.mesh.Vertices, b.fanOf = append(b.mesh.Vertices, v), append(b.fanOf, fan)
		}
	}
	b.clipper.cut(corners, normal, func(i, j, k int) {
		b.mesh.Triangles = append(b.mesh.Triangles, [3]uint32{indices[i], indices[j], indices[k]})
	})
}

func (b *builder) whichFan(position, normal geom.Vec3, smoothing int) int {
	switch {
	case smoothing == flat:
		return b.polygons
	case smoothing != byAngle || normal == geom.Vec3{}:
		return 0
	}
	leaders := b.leaders[position]
	for i, leader := range leaders {
		if leader.Dot(normal) > creaseCosine {
			return i
		}
	}
	b.leaders[position] = append(leaders, normal)
	return len(leaders)
}

// finish fills in the missing normals, and the tangents.
func (b *builder) finish() *Mesh {
	if len(b.fans) > 0 {
		normals := b.mesh.meanNormals(b.fanOf, len(b.fans)+1)
		for i, fan := range b.fanOf {
			if fan > 0 {
				b.mesh.Vertices[i].Normal = normals[fan]
			}
		}
	}
	b.mesh.setTangents()
	return b.mesh
}
