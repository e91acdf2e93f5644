package preview

import (
	"encoding/binary"
	"encoding/json"
	"math"
	"net/http"
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/picture/pix"
)

// A frame is two little-endian 32-bit lengths, a JSON header {kind, data}, and a payload. The page
// reads them in frames.js.
type frameKind string

const (
	beginFrame    frameKind = "begin"    // work has begun on a revision
	picturesFrame frameKind = "pictures" // pictureSet: the bands that follow belong to these
	bandFrame     frameKind = "band"     // bandPlace, and its floats plane by plane
	showFrame     frameKind = "show"     // their key, if they may be held; with no pictures before it, those held are still right
	blankFrame    frameKind = "blank"    // why the node cannot be shown
	graphFrame    frameKind = "graph"    // panel
	problemsFrame frameKind = "problems" // []problem, which replace all earlier ones
	diagramFrame  frameKind = "diagram"  // an SVG
	stepsFrame    frameKind = "steps"    // the step of each param that takes only whole numbers
	doneFrame     frameKind = "done"     // nothing more comes until a file changes
	shapeFrame    frameKind = "shape"    // shapeHeader, its vertices and its triangles
)

// frameWriter may be used from many goroutines. Once the page has gone it drops what it is given,
// and the request's context ends.
type frameWriter struct {
	mu     sync.Mutex
	w      http.ResponseWriter
	floats []byte
}

func newFrameWriter(w http.ResponseWriter) *frameWriter {
	w.Header().Set("Content-Type", "application/octet-stream")
	return &frameWriter{w: w}
}

func (f *frameWriter) send(kind frameKind, data any, payload []byte) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.write(kind, data, payload)
	_ = http.NewResponseController(f.w).Flush()
}

type bandPlace struct {
	Picture int `json:"picture"`
	Y       int `json:"y"`
}

func (f *frameWriter) sendBand(picture, y int, band *pix.Image) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.floats = f.floats[:0]
	for c := range band.Planes {
		for row := range band.Height {
			f.floats = appendFloats(f.floats, band.Row(c, row)...)
		}
	}
	f.write(bandFrame, bandPlace{picture, y}, f.floats)
	return nil
}

func (f *frameWriter) write(kind frameKind, data any, payload []byte) {
	header, err := json.Marshal(struct {
		Kind frameKind `json:"kind"`
		Data any       `json:"data"`
	}{kind, data})
	if err != nil {
		panic(err) // no header holds a NaN
	}
	lengths := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, uint32(len(header))), uint32(len(payload)))
	_, _ = f.w.Write(append(lengths, header...))
	_, _ = f.w.Write(payload)
}

func appendFloats(data []byte, values ...float32) []byte {
	start := len(data)
	data = slices.Grow(data, 4*len(values))[:start+4*len(values)]
	for i, x := range values {
		binary.LittleEndian.PutUint32(data[start+4*i:], math.Float32bits(x))
	}
	return data
}
