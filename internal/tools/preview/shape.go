package preview

import (
	"encoding/binary"
	"net/http"
	"strconv"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/solid/view"
)

// shapeHeader says how view shows a shape.
type shapeHeader struct {
	Vertices int        `json:"vertices"` // each is a position, normal, UV, tangent and sign
	Camera   [2]float64 `json:"camera"`
	Light    [2]float64 `json:"light"`
	Relief   float32    `json:"relief"`
}

// serveShape sends the mesh that view draws for a shape.
func serveShape(w http.ResponseWriter, r *http.Request) {
	aspect, _ := strconv.ParseFloat(r.FormValue("aspect"), 32)
	if !(aspect >= 0.5/limits.Side && aspect <= limits.Side) {
		http.Error(w, "the aspect is out of range", http.StatusBadRequest)
		return
	}
	m, camera, err := view.Shape(r.FormValue("name"), float32(aspect))
	if err != nil {
		http.Error(w, err.Error(), http.StatusNotFound)
		return
	}
	var payload []byte
	for _, v := range m.Vertices {
		payload = appendFloats(payload, v.Position.X, v.Position.Y, v.Position.Z, v.Normal.X, v.Normal.Y, v.Normal.Z,
			v.UV.X, v.UV.Y, v.Tangent.X, v.Tangent.Y, v.Tangent.Z, v.Sign)
	}
	for _, triangle := range m.Triangles {
		for _, corner := range triangle {
			payload = binary.LittleEndian.AppendUint32(payload, corner)
		}
	}
	o := view.Defaults()
	header := shapeHeader{len(m.Vertices), [2]float64{camera.Yaw, camera.Pitch}, [2]float64{o.Light.Yaw, o.Light.Pitch}, o.Relief}
	newFrameWriter(w).send(shapeFrame, header, payload)
}
