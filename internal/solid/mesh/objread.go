package mesh

import (
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/solid/geom"
)

// LoadOBJ reads a Wavefront OBJ file. All its objects and groups become one mesh.
func LoadOBJ(path string) (*Mesh, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	tooLarge := fmt.Errorf("%s: a mesh file may have at most %d MB", path, limits.MeshBytes>>20)
	if info, err := file.Stat(); err == nil && info.Size() > limits.MeshBytes {
		return nil, tooLarge
	}
	data, err := io.ReadAll(io.LimitReader(file, limits.MeshBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > limits.MeshBytes {
		return nil, tooLarge
	}
	return ParseOBJ(path, data)
}

// ParseOBJ is LoadOBJ for a file's bytes; name is for messages.
func ParseOBJ(name string, data []byte) (*Mesh, error) {
	source, err := objSource(name, data)
	if err != nil {
		return nil, err
	}
	r, err := readOBJ(source, Origin{})
	if err == nil && r.builder.mesh.isFar() {
		r, err = readOBJ(source, r.middle())
	}
	if err != nil {
		return nil, err
	}
	m := r.builder.finish()
	if low, high := m.Bounds(); high.Sub(low).Length() < 1/limits.MeshCoordinate {
		return nil, diag.Errorf(diag.Pos{Source: source}, "the mesh has no size: all its vertices lie at one point")
	}
	return m, nil
}

// readOBJ reads the faces, with positions measured from an origin.
func readOBJ(source *diag.Source, origin Origin) (*objReader, error) {
	r := &objReader{source: source, builder: newBuilder()}
	r.builder.mesh.Origin = origin
	// Coordinates are read first, as a face may name a vertex that comes after it.
	for _, read := range []func(keyword word, args []word) error{r.readCoordinates, r.readFaces} {
		for words := range statements(source.Text) {
			if err := read(words[0], words[1:]); err != nil {
				return nil, err
			}
		}
	}
	switch whole := (diag.Pos{Source: source}); {
	case len(r.builder.mesh.Triangles) > 0:
		return r, nil
	case strings.Contains(source.Text, "newmtl "):
		return nil, diag.Errorf(whole, "this is a mesh's MTL file, which has no faces").WithFix("Give the OBJ file beside it.")
	default:
		return nil, diag.Errorf(whole, "the mesh has no faces").WithFix("Export polygons, rather than points, lines or NURBS.")
	}
}

// middle returns that of the box around the vertices that faces use, in full precision.
func (r *objReader) middle() (middle Origin) {
	low, high := Origin{math.Inf(1), math.Inf(1), math.Inf(1)}, Origin{math.Inf(-1), math.Inf(-1), math.Inf(-1)}
	used := r.used
	for words := range statements(r.source.Text) {
		if !strings.EqualFold(words[0].text, "v") {
			continue
		}
		for axis := 0; axis < len(middle) && used[0]; axis++ {
			x := words[1+axis].number()
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
		used = used[1:]
	}
	for axis := range middle {
		middle[axis] = float64((low[axis] + high[axis]) / 2)
	}
	return middle
}

// The lists that a face's corner can refer to, in the order of v/vt/vn.
const (
	positionList = iota
	uvList
	normalList
)

var (
	listKeywords = []string{"v", "vt", "vn"}
	listItems    = [...]string{"vertex", "UV", "normal"}
)

type objReader struct {
	source    *diag.Source
	lists     [3][]geom.Vec3
	used      []bool // for each position, whether a face has it
	passed    [3]int // how many of each list come before the current face
	triangles int
	smoothing int // the current smoothing group, or flat, or byAngle
	corners   []Vertex
	builder   *builder
}

// readCoordinates stores v, vt and vn statements, and checks the limits before faces are built.
func (r *objReader) readCoordinates(keyword word, args []word) error {
	name := strings.ToLower(keyword.text)
	if name == "f" {
		if len(args) > limits.FaceCorners {
			return keyword.errorf(r.source, "a face may have at most %d corners", limits.FaceCorners)
		}
		if r.triangles += max(len(args)-2, 0); r.triangles > limits.Triangles {
			return keyword.errorf(r.source, "a mesh may have at most %d triangles", limits.Triangles)
		}
	}
	list := slices.Index(listKeywords, name)
	if list < 0 {
		return nil
	}
	var numbers [3]float32
	for i, arg := range args[:min(len(args), 3)] { // a weight or a vertex color may follow
		x, err := strconv.ParseFloat(arg.text, 32)
		switch {
		case err == nil && math.Abs(x) <= limits.MeshCoordinate:
			if origin := r.builder.mesh.Origin; list == positionList && origin != (Origin{}) {
				x = arg.number() - origin[i]
			}
			numbers[i] = float32(x)
		case strings.Contains(arg.text, ","):
			return arg.errorf(r.source, "%q has a comma, but OBJ numbers have a decimal point and spaces between them", arg.text).
				WithFix("Export again with the system's number format set to English, or replace the commas.")
		case list == normalList && (err == nil || strings.Contains(strings.ToLower(arg.text), "nan") || strings.Contains(arg.text, "1.#")):
			// Exporters write these for faces with no area. A zero normal is computed afresh.
			r.lists[list] = append(r.lists[list], geom.Vec3{})
			return nil
		default:
			return arg.errorf(r.source, "%q is not a number within ±%g", arg.text, limits.MeshCoordinate)
		}
	}
	if needed := [...]int{3, 1, 3}[list]; len(args) < needed {
		return keyword.errorf(r.source, "a %s needs %d numbers, but this has %d", listItems[list], needed, len(args))
	}
	r.lists[list] = append(r.lists[list], geom.V3(numbers[0], numbers[1], numbers[2]))
	if list == positionList {
		r.used = append(r.used, false)
	}
	return nil
}

func (r *objReader) readFaces(keyword word, args []word) error {
	name := strings.ToLower(keyword.text)
	if list := slices.Index(listKeywords, name); list >= 0 {
		r.passed[list]++
	}
	switch {
	case name == "s" && len(args) > 0:
		r.smoothing = r.builder.smoothingGroup(args[0].text)
	case name == "f":
		if len(args) < 3 {
			return keyword.errorf(r.source, "a face needs at least 3 corners, but this has %d", len(args))
		}
		r.corners = r.corners[:0]
		mapped := 0
		for _, arg := range args {
			corner, hasUV, err := r.readCorner(arg)
			if err != nil {
				return err
			}
			if hasUV {
				mapped++
			}
			r.corners = append(r.corners, corner)
		}
		if mapped > 0 && mapped < len(args) {
			return keyword.errorf(r.source, "only some corners of this face have UVs").WithFix("The file may have been cut short.")
		}
		r.builder.mesh.HasUV = r.builder.mesh.HasUV || mapped > 0
		r.builder.addPolygon(r.corners, r.smoothing)
	}
	return nil
}

// readCorner reads v, v/vt, v//vn or v/vt/vn.
func (r *objReader) readCorner(arg word) (corner Vertex, hasUV bool, err error) {
	var values [3]geom.Vec3
	rest := arg.text
	for list, items := range r.lists {
		var text string
		text, rest, _ = strings.Cut(rest, "/")
		if list != positionList && (text == "" || text == "0") {
			continue
		}
		n, err := strconv.Atoi(text)
		if err != nil || list == normalList && rest != "" {
			return corner, false, arg.errorf(r.source, "%q is not a corner of a face", arg.text).
				WithFix("A corner is written v, v/vt, v//vn or v/vt/vn, with whole numbers.")
		}
		index := n - 1
		if n < 0 {
			index = r.passed[list] + n
		}
		if index < 0 || index >= len(items) {
			if list != positionList && len(items) == 0 {
				continue // some exporters write every index, whichever lists they were asked for
			}
			return corner, false, arg.errorf(r.source, "there is no %s %d: the file has %d, counted from 1", listItems[list], n, len(items))
		}
		if values[list] = items[index]; list == positionList {
			r.used[index] = true
		}
		hasUV = hasUV || list == uvList
	}
	uv := geom.V2(values[uvList].X, 1-values[uvList].Y)
	return Vertex{Position: values[positionList], UV: uv, Normal: values[normalList].Unit()}, hasUV, nil
}
