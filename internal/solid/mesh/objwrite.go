package mesh

import (
	"bufio"
	"io"
	"strconv"
)

// WriteOBJ writes the mesh as a Wavefront OBJ file. Vertices at one position are written once, so
// a closed surface stays closed in a modelling program.
func (m *Mesh) WriteOBJ(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(text []byte) { _, _ = out.Write(append(text, '\n')) } // Flush reports any failure
	numbers := func(keyword string, values ...float32) {
		text := append(out.AvailableBuffer(), keyword...)
		for _, x := range values {
			text = strconv.AppendFloat(append(text, ' '), float64(x)+0, 'f', -1, 32)
		}
		line(text)
	}
	place, _ := m.Weld()
	written := uint32(0)
	for i, v := range m.Vertices {
		if place[i] != written {
			continue
		}
		if written++; m.Origin == (Origin{}) {
			numbers("v", v.Position.X, v.Position.Y, v.Position.Z)
			continue
		}
		text := append(out.AvailableBuffer(), 'v')
		for axis, x := range v.Position.Array() {
			text = strconv.AppendFloat(append(text, ' '), m.Origin[axis]+float64(x), 'f', -1, 64)
		}
		line(text)
	}
	if m.HasUV {
		for _, v := range m.Vertices {
			numbers("vt", v.UV.X, 1-v.UV.Y)
		}
	}
	for _, v := range m.Vertices {
		numbers("vn", v.Normal.X, v.Normal.Y, v.Normal.Z)
	}
	for _, t := range m.Triangles {
		text := append(out.AvailableBuffer(), 'f')
		for _, v := range t {
			text = append(strconv.AppendUint(append(text, ' '), uint64(place[v])+1, 10), '/')
			if m.HasUV {
				text = strconv.AppendUint(text, uint64(v)+1, 10)
			}
			text = strconv.AppendUint(append(text, '/'), uint64(v)+1, 10)
		}
		line(text)
	}
	return out.Flush()
}
