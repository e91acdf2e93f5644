package diff_test

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/library/diff"
)

// report is a page as a lenient parser finds it.
type report struct {
	text     string
	pictures map[string][]image.Image // by their alt text
}

// readReport fails for anything that could run, or load another file.
func readReport(t *testing.T, r *diff.Result) report {
	t.Helper()
	var page bytes.Buffer
	if err := r.WriteReport(&page); err != nil {
		t.Fatal(err)
	}
	if text := page.String(); !strings.Contains(text, "default-src 'none'") || strings.Contains(text, "url(") || strings.Contains(text, "@import") {
		t.Fatal("the page may load other files")
	}
	elements := strings.Fields("html head meta title style body nav main section h1 h2 h3 p a b i span small label input div pre ul li details summary figure figcaption img")
	attributes := strings.Fields("lang charset name content http-equiv class id type href src alt")
	found, decoder := report{pictures: map[string][]image.Image{}}, xml.NewDecoder(&page)
	decoder.Strict, decoder.AutoClose = false, xml.HTMLAutoClose
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			found.text += string(token)
		case xml.StartElement:
			values := map[string]string{}
			for _, a := range token.Attr {
				if values[a.Name.Local] = a.Value; !slices.Contains(attributes, a.Name.Local) || a.Name.Local == "href" && a.Value[0] != '#' {
					t.Fatalf("the page has %s=%q", a.Name.Local, a.Value)
				}
			}
			if !slices.Contains(elements, token.Name.Local) {
				t.Fatalf("the page has a <%s>", token.Name.Local)
			}
			if token.Name.Local == "img" {
				kind, data, _ := strings.Cut(values["src"], ";base64,")
				m, format, err := image.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(data)))
				if err != nil || kind != "data:image/"+format {
					t.Fatalf("%.40s: %v", kind, err)
				}
				found.pictures[values["alt"]] = append(found.pictures[values["alt"]], m)
			}
		}
	}
}

func reportOf(t *testing.T, before, after string) report {
	t.Helper()
	return readReport(t, compare(t, tree{"a.yaml": before}, tree{"a.yaml": after}, diff.Options{Pictures: true}))
}

// code returns a pixel of the page's first picture of a kind, in 8 bits.
func (r report) code(kind string, x, y int) (rgba [4]int) {
	for c, v := range straight(r.pictures[kind][0].At(x, y)) {
		rgba[c] = v >> 8
	}
	return rgba
}

// marks returns where the first difference is not black.
func (r report) marks() (points []image.Point) {
	size := r.pictures["difference"][0].Bounds().Size()
	for i := range size.X * size.Y {
		if c := r.code("difference", i%size.X, i/size.X); c != [4]int{3: 255} {
			points = append(points, image.Pt(i%size.X, i/size.X))
		}
	}
	return points
}

func TestOneTexelIsVisible(t *testing.T) {
	const head = "size: [2048, 512]\noutputs:\n  x: "
	r := reportOf(t, head+"0.4", head+"0.4 + 0.004 * step(length(floor(uv * [2048, 512]) - [1203, 42]), 0) + 0.6 * step(u + v, 0.002)")
	if got := r.marks(); !slices.Equal(got, []image.Point{{0, 0}, {300, 10}}) || r.code("difference", 300, 10)[2] < 100 {
		t.Errorf("the marks are at %v, and the faint one is %v", got, r.code("difference", 300, 10))
	}
	if size := r.pictures["after"][0].Bounds().Size(); size != image.Pt(512, 128) || r.code("before", 0, 0)[0] != 102 || r.code("after", 0, 0)[0] <= 102 {
		t.Errorf("%v pixels, from %v to %v", size, r.code("before", 0, 0), r.code("after", 0, 0))
	}
}

func TestPackedAlphaIsShownBelow(t *testing.T) {
	r := reportOf(t, "size: 4\noutputs: {x: [1, 0.4, 0, 0]}", "size: 4\noutputs: {x: [1, 0.4, 0, 0.2]}")
	if r.code("before", 0, 3) != [4]int{255, 102, 0, 255} || r.code("after", 0, 4) != [4]int{51, 51, 51, 255} || !strings.Contains(r.text, "alpha below") {
		t.Errorf("%v above %v", r.code("before", 0, 3), r.code("after", 0, 4))
	}
}

func TestAVolumeIsASheetOfSlices(t *testing.T) {
	const head = "size: 1\nslices: 6\noutputs:\n  x: "
	r := reportOf(t, head+"0", head+"step(abs(w - 0.58), 0.05)") // the fourth slice
	if got := r.marks(); !slices.Equal(got, []image.Point{{1, 1}}) || r.code("after", 1, 1)[0] != 255 || r.pictures["after"][0].Bounds().Size() != image.Pt(2, 3) {
		t.Errorf("the marks are at %v in %v", got, r.pictures["after"][0].Bounds())
	}
}

func TestOnlyTheLargestChangesHavePictures(t *testing.T) {
	const graph = "size: 1\noutputs:\n  x: %d / 255"
	before, after := tree{}, tree{}
	for i := 1; i <= 205; i++ {
		name := fmt.Sprint(i, ".yaml")
		before[name], after[name], after["new"+name] = fmt.Sprintf(graph, 0), fmt.Sprintf(graph, i), fmt.Sprintf(graph, i)
	}
	r := readReport(t, compare(t, before, after, diff.Options{Pictures: true}))
	if len(r.pictures["after"]) != 200 || len(r.pictures["added"]) != 200 || strings.Count(r.text, "not shown") != 5 {
		t.Fatalf("%d changed and %d added pictures", len(r.pictures["after"]), len(r.pictures["added"]))
	}
	for i, m := range r.pictures["after"] {
		if got := straight(m.At(0, 0))[0] >> 8; got != 205-i {
			t.Fatalf("picture %d has the code %d", i, got)
		}
	}
}

func TestANoisyPictureIsSmall(t *testing.T) {
	const noisy = "size: 512\nnodes: {n: {type: fbm, scale: 40, channels: 3}}\noutputs: {base_color: n}\nseed: "
	r := reportOf(t, noisy+"1", noisy+"2")
	if _, isJPEG := r.pictures["after"][0].(*image.YCbCr); !isJPEG {
		t.Errorf("it is a %T", r.pictures["after"][0])
	}
}

func TestNamesStayText(t *testing.T) {
	name := "a&lt;b 'c' {{.}} é"
	if runtime.GOOS != "windows" {
		name += `"><img src=x onerror=go()><script>`
	}
	const small, label = "size: 2\noutputs: ", "</title><script>go()</script>"
	before := tree{name + "1.yaml": small + "{x: u, y: v}", name + "2.yaml": small + "{x: 0}", name + "3.yaml": small + "{x: 1}"}
	after := tree{name + "1.yaml": small + "{x: v, y: v}", name + "4.yaml": small + "{x: 0}", name + "5.yaml": small + "{x: u}", "bad.yaml": small + `{x: "<iframe>"}`}
	result, err := diff.Compare(t.Context(), before.side(t, label), after.side(t, label), diff.Options{Pictures: true})
	if err != nil {
		t.Fatal(err)
	}
	r := readReport(t, result)
	for _, want := range []string{label + " → " + label, name + "1 changed", name + "1_y", name + "2_x → " + name + "4_x", name + "3 removed", name + "5 added", `"<iframe>"`} {
		if !strings.Contains(r.text, want) {
			t.Errorf("the page does not say %s", want)
		}
	}
}
