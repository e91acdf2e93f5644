package diagram

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// svgElement is any element, as an XML reader sees it.
type svgElement struct {
	XMLName    xml.Name
	Attributes []xml.Attr   `xml:",any,attr"`
	Text       string       `xml:",chardata"`
	Children   []svgElement `xml:",any"`
}

func (e svgElement) attribute(name string) string {
	if i := slices.IndexFunc(e.Attributes, func(a xml.Attr) bool { return a.Name.Local == name }); i >= 0 {
		return e.Attributes[i].Value
	}
	return ""
}

func (e svgElement) walk(visit func(svgElement)) {
	visit(e)
	for _, child := range e.Children {
		child.walk(visit)
	}
}

func painted(t *testing.T, source string, o compile.Options) *Diagram {
	t.Helper()
	doc, err := rendertest.Load(source)
	if err != nil {
		t.Fatal(err)
	}
	d := New(job.Job{Graph: doc, Compile: o})
	if err := d.Paint(t.Context()); err != nil {
		t.Fatal(err)
	}
	return d
}

func parseSVG(t *testing.T, d *Diagram) (root svgElement) {
	t.Helper()
	if err := xml.Unmarshal(d.SVG(), &root); err != nil {
		t.Fatal(err)
	}
	return root
}

// boxIn returns a box's thumbnail, or nil, and its last line of text.
func boxIn(t *testing.T, root svgElement, id string) (thumb image.Image, text string) {
	t.Helper()
	i := slices.IndexFunc(root.Children, func(e svgElement) bool { return e.attribute("data-id") == id })
	if i < 0 {
		t.Fatalf("there is no box %s", id)
	}
	for _, e := range root.Children[i].Children {
		if e.XMLName.Local == "text" {
			text = e.Text
		}
		if encoded, ok := strings.CutPrefix(e.attribute("href"), "data:image/png;base64,"); ok {
			var err error
			if thumb, err = png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded))); err != nil {
				t.Fatal(err)
			}
		}
	}
	return thumb, text
}

const small = `
params: {tint: "#336699", level: 0.25}
presets: {high: {level: 1}}
nodes:
  roughness: tint
  flat: level
  wide: 10 * u - 5
  faint: u / 100
  cells: {type: worley, at: p * level, jitter: level}
outputs:
  roughness: flat + 0 * cells.f2
  faint: faint
`

func TestWiresAreThoseOfTheGraph(t *testing.T) {
	d := painted(t, small, compile.Options{})
	var wires []string
	for _, e := range parseSVG(t, d).Children {
		if e.attribute("class") == "wire" {
			wires = append(wires, fmt.Sprintf("%q -> %q", e.attribute("data-from"), e.attribute("data-to")))
		}
	}
	want := []string{
		`"node:cells" -> "output:roughness"`, `"node:faint" -> "output:faint"`, `"node:flat" -> "output:roughness"`,
		`"param:level" -> "node:cells"`, `"param:level" -> "node:flat"`, `"param:tint" -> "node:roughness"`,
	}
	if slices.Sort(wires); !slices.Equal(wires, want) {
		t.Errorf("the SVG has the wires\n%s", strings.Join(wires, "\n"))
	}
	dot := string(d.DOT())
	for _, wire := range append(want, `"node:cells" [label="at, jitter"]`) {
		if !strings.Contains(dot, wire) || strings.Count(dot, "->") != len(want) {
			t.Errorf("%s is not once among the wires of\n%s", wire, dot)
		}
	}
}

func TestThumbnailsShowEachValue(t *testing.T) {
	root := parseSVG(t, painted(t, small, compile.Options{Preset: "high"}))
	for _, c := range []struct {
		id, text string
		want     color.NRGBA // a quarter of the way across
	}{
		{"node:roughness", "tint", color.NRGBA{0x33, 0x66, 0x99, 255}}, // no output's type applies to a node
		{"node:flat", "1", color.NRGBA{255, 255, 255, 255}},
		{"node:wide", "-4.98 to 4.98", color.NRGBA{64, 64, 64, 255}},
		{"node:faint", "1.95e-05 to 0.00998", color.NRGBA{64, 64, 64, 255}},
		{"output:faint", "faint", color.NRGBA{1, 1, 1, 255}},
	} {
		thumb, text := boxIn(t, root, c.id)
		if thumb == nil {
			t.Fatalf("%s has no thumbnail", c.id)
		}
		got := color.NRGBAModel.Convert(thumb.At(thumb.Bounds().Dx()/4, 9)).(color.NRGBA)
		near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 1 }
		if !near(got.R, c.want.R) || !near(got.G, c.want.G) || !near(got.B, c.want.B) || text != c.text {
			t.Errorf("%s shows %v and %q, want %v and %q", c.id, got, text, c.want, c.text)
		}
	}
}

func TestOneBadThumbnailSpoilsNoOther(t *testing.T) {
	const good = "tile: true\noutputs: {out: clouds}\nnodes:\n  clouds: {type: noise}\n"
	alone := parseSVG(t, painted(t, good, compile.Options{}))
	root := parseSVG(t, painted(t, good+"  odd: {type: noise, scale: 2.5}\n  lost: {type: image, path: lost.png}\n", compile.Options{}))
	want, _ := boxIn(t, alone, "node:clouds")
	if got, _ := boxIn(t, root, "node:clouds"); got == nil || !bytes.Equal(got.(*image.Gray).Pix, want.(*image.Gray).Pix) {
		t.Error("a sound node's thumbnail has changed")
	}
	if thumb, _ := boxIn(t, root, "node:odd"); thumb == nil {
		t.Error("a node that cannot tile has no thumbnail")
	}
	if thumb, _ := boxIn(t, root, "node:lost"); thumb != nil {
		t.Error("a missing image has a thumbnail")
	}
}

func TestTextStaysText(t *testing.T) {
	const markup = `"><b a='&lt;'>\N`
	d := painted(t, fmt.Sprintf("description: %q\nparams: {label: %q}\noutputs: {out: u < v && v > 0.5}\n", markup+"\x01", markup), compile.Options{})
	var texts []string
	parseSVG(t, d).walk(func(e svgElement) {
		if texts = append(texts, e.Text); e.XMLName.Local == "b" {
			t.Error("text has become an element")
		}
	})
	for _, want := range []string{markup, markup + " ", "u < v && v > 0.5"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	if want := `[label="label\n\"><b a='&amp;lt;'>\\N", `; !bytes.Contains(d.DOT(), []byte(want)) {
		t.Errorf("%s is not in\n%s", want, d.DOT())
	}
}

func TestTheSameGraphGivesTheSameBytes(t *testing.T) {
	const wood = "../../../examples/wood.yaml"
	if !bytes.Equal(painted(t, wood, compile.Options{}).SVG(), painted(t, wood, compile.Options{}).SVG()) {
		t.Error("two diagrams of one graph differ")
	}
}
