package mesh

import (
	"bytes"
	"math"
	"reflect"
	"strings"
	"testing"

	utf "golang.org/x/text/encoding/unicode"

	"github.com/texgraph/texgraph/internal/solid/geom"
)

const (
	quadLists = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nvn 0 0 1\n"
	quadFace  = "f 1/1/1 2/2/1 3/3/1 4/4/1\n"
	quad      = quadLists + quadFace
	cubeOBJ   = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n" +
		"f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n"
)

func parse(t testing.TB, text string) *Mesh {
	t.Helper()
	m, err := ParseOBJ("model.obj", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestOBJQuad(t *testing.T) {
	m := parse(t, quad)
	want := Vertex{Position: geom.V3(1, 0, 0), Normal: geom.V3(0, 0, 1), UV: geom.V2(1, 1), Tangent: geom.V3(1, 0, 0), Sign: 1}
	if !m.HasUV || len(m.Triangles) != 2 || m.Vertices[1] != want {
		t.Errorf("got %+v", m)
	}
}

func TestOBJAsProgramsSaveIt(t *testing.T) {
	utf16 := func(order utf.Endianness, bom utf.BOMPolicy) string {
		text, _ := utf.UTF16(order, bom).NewEncoder().String(strings.ReplaceAll(quad, "\n", "\r\n"))
		return text
	}
	for name, text := range map[string]string{
		"CRLF":             strings.ReplaceAll(quad, "\n", "\r\n"),
		"CR":               strings.ReplaceAll(quad, "\n", "\r"),
		"BOM":              "\ufeff" + quad,
		"UTF-16 LE":        utf16(utf.LittleEndian, utf.UseBOM),
		"UTF-16 BE":        utf16(utf.BigEndian, utf.UseBOM),
		"UTF-16, no BOM":   utf16(utf.LittleEndian, utf.IgnoreBOM),
		"Windows-1252":     "# mod\xe8le\no caf\xe9\n" + quad,
		"tabs":             strings.ReplaceAll(quad, " ", " \t"),
		"no last newline":  strings.TrimSpace(quad),
		"comments":         strings.ReplaceAll(quad, "\n", " # a, b\n\n"),
		"groups":           "mtllib C:\\maps\\\n" + quadLists + "o a\ng b c\nusemtl d\ns 1\nl 1 2\n" + quadFace,
		"negative indices": quadLists + "f -4/-4/-1 -3/-3/-1 -2/-2/-1 -1/-1/-1\nv 9 9 9\n",
		"continued line":   quadLists + "f 1/1/1 2/2/1 \\\r\n  3/3/1\\\n4/4/1\n",
		"faces first":      quadFace + quadLists,
		"no normals":       quadLists + "f 1/1 2/2 3/3 4/4\n",
		"NaN normal":       strings.Replace(quad, "vn 0 0 1", "vn -nan(ind) -nan(ind) -nan(ind)", 1),
		"old NaN normal":   strings.Replace(quad, "vn 0 0 1", "vn -1.#IND00 -1.#IND00 1.#QNAN0", 1),
		"long normal":      strings.Replace(quad, "vn 0 0 1", "vn 0 0 4", 1),
		"colors and w":     strings.NewReplacer("v 1 1 0", "v +1 1e0 .0 0.5 0.5 0.5", "vt 1 1", "vt 1 1 0").Replace(quad),
	} {
		got, err := ParseOBJ("model.obj", []byte(text))
		if err != nil || !reflect.DeepEqual(got, parse(t, quad)) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestOBJErrorsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                 "no faces",
		"v 0 0 0\nv 0,5 1,0 0,0\n":         `model.obj:2:3: "0,5" has a comma`,
		"v 0 0 nan\n":                      `model.obj:1:7: "nan" is not a number`,
		"newmtl wood\nKd 1 1 1\n":          "MTL file",
		`{\rtf1 v 0 0 0}`:                  "rich text",
		"v 0 0\n":                          "needs 3 numbers",
		quadLists + "f 1 2 5\n":            "model.obj:10:7: there is no vertex 5",
		quadLists + "f 0 1 2\n":            "there is no vertex 0",
		quadLists + "f 1/9 2/1 3/1\n":      "there is no UV 9",
		quadLists + "f 1 2\n":              "at least 3 corners",
		quadLists + "f 1/1 2/2 3":          "only some corners",
		quadLists + "f 1 2 x\n":            "not a corner",
		"v 1 1 1\nf 1 1 1\n":               "no size",
		"version https://git-lfs.github\n": "Git LFS pointer",
		"glTF\x02\x00\x00\x00":             "a glTF file",
		"\x89PNG\r\n\x1a\n\x00\x00x":       "binary file",
	} {
		if _, err := ParseOBJ("model.obj", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestConcavePolygonsKeepTheirArea(t *testing.T) {
	const comb = "v 0 0 0\nv 5 0 0\nv 5 3 0\nv 4 3 0\nv 4 1 0\nv 3 1 0\nv 3 3 0\nv 2 3 0\nv 2 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\n"
	corners := strings.Fields("1 2 3 4 5 6 7 8 9 10 11 12 1 2 3 4 5 6 7 8 9 10 11")
	for first := range 12 {
		m := parse(t, comb+"f "+strings.Join(corners[first:first+12], " "))
		var area float32
		for i := range m.Triangles {
			a, b, c := m.Corners(i)
			area += b.Position.Sub(a.Position).Cross(c.Position.Sub(a.Position)).Length() / 2
		}
		if area != 11 {
			t.Errorf("from corner %d the triangles' area is %v, want 11", first, area)
		}
	}
}

func TestMissingNormalsFollowSmoothingGroups(t *testing.T) {
	for prefix, vertices := range map[string]int{"": 24, "s off\n": 24, "s 1\n": 8} {
		m := parse(t, prefix+cubeOBJ)
		if len(m.Vertices) != vertices || m.HasUV {
			t.Errorf("%q: %d vertices, want %d; HasUV is %v", prefix, len(m.Vertices), vertices, m.HasUV)
		}
		want := map[int]float64{24: 0.5, 8: math.Sqrt(0.75)}[vertices]
		for _, v := range m.Vertices {
			if out := v.Position.Sub(geom.V3(0.5, 0.5, 0.5)).Dot(v.Normal); !(math.Abs(float64(out)-want) <= 1e-5) {
				t.Errorf("%q: the normal at %v is %v", prefix, v.Position, v.Normal)
			}
		}
	}
}

func TestWrittenOBJReadsBack(t *testing.T) {
	m := shape(t, "cylinder", 16)
	var file bytes.Buffer
	if err := m.WriteOBJ(&file); err != nil {
		t.Fatal(err)
	}
	back := parse(t, file.String())
	for i := range m.Triangles {
		for corner := range 3 {
			want, got := m.Vertices[m.Triangles[i][corner]], back.Vertices[back.Triangles[i][corner]]
			if got.Position != want.Position || got.UV.Sub(want.UV).Length() > 1e-6 || got.Normal.Sub(want.Normal).Length() > 1e-6 {
				t.Fatalf("wrote %+v, read %+v", want, got)
			}
		}
	}
}

func FuzzParseOBJ(f *testing.F) {
	for _, seed := range []string{quad, cubeOBJ, "s 1\n" + quadLists + "f -1/1 \\\n 2/2 4/1 3/3 1/4\n"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := ParseOBJ("fuzz.obj", data)
		if err != nil {
			return
		}
		for i := range m.Triangles {
			a, b, c := m.Corners(i)
			for _, v := range []*Vertex{a, b, c} {
				if !(math.Abs(float64(v.Normal.Length()*v.Tangent.Length())-1) < 1e-3) || v.Sign*v.Sign != 1 {
					t.Fatalf("bad vertex %+v", *v)
				}
			}
		}
	})
}
