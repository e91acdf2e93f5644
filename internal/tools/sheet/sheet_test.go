package sheet

import (
	"context"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

func TestParseList(t *testing.T) {
	for text, want := range map[string]string{
		"0.2, 0.5,0.8":          "0.2|0.5|0.8",
		"-1..1,7, 3 .. 4":       "-1|0|1|7|3|4",
		"#a04030,#fff":          "#a04030|#fff",
		"[4, 8],[6,12]":         "[4, 8]|[6,12]",
		"rgb(1, 0, 0),'a,b'":    "rgb(1, 0, 0)|'a,b'",
		"../a.png,bob's.png,c":  "../a.png|bob's.png|c",
		"1,,2":                  "has an empty value",
		"5..1":                  "runs backwards",
		"0.2..0.8":              "not a range of whole numbers",
		"1..99999999999":        "not a range of whole numbers",
		"-999999999..999999999": "at most 400 cells",
	} {
		values, err := ParseList(text)
		if got := strings.Join(values, "|"); got != want && (err == nil || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s gives %q, %v", text, got, err)
		}
	}
}

const tinted = `texgraph: 2
params: {red: 0, green: 0}
presets: {leaf: {green: 0.8}}
nodes: {grain: {type: noise}}
outputs: {base_color: "srgb(red, green, grain)"}
`

const cellSide = 24

func newSheet(t *testing.T, graphs ...string) (*Sheet, outfile.Destination) {
	s, folder := &Sheet{View: job.View{Options: view.Defaults(), Shape: "sphere"}}, t.TempDir()
	s.View.Width, s.View.Height = cellSide, cellSide
	s.Job.Compile.Width = 16
	for i, text := range graphs {
		s.Graphs = append(s.Graphs, filepath.Join(folder, string(rune('a'+i))+".yaml"))
		if err := os.WriteFile(s.Graphs[i], []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return s, outfile.Destination{Path: filepath.Join(folder, "sheet.png"), Single: true, Options: encode.Options{Format: encode.PNG}}
}

func readPNG(t *testing.T, path string) image.Image {
	f, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	m, err := png.Decode(f)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// locate returns where a picture lies within another, pixel for pixel.
func locate(whole, part image.Image) (at image.Point, found bool) {
	same := func(a, b color.Color) bool { return color.NRGBAModel.Convert(a) == color.NRGBAModel.Convert(b) }
	for at.Y = range whole.Bounds().Dy() {
		for at.X = range whole.Bounds().Dx() {
			i := 0
			for i < cellSide*cellSide && same(whole.At(at.X+i%cellSide, at.Y+i/cellSide), part.At(i%cellSide, i/cellSide)) {
				i++
			}
			if i == cellSide*cellSide {
				return at, true
			}
		}
	}
	return at, false
}

func TestEachCellIsItsOwnViewInItsOwnPlace(t *testing.T) {
	s, to := newSheet(t, tinted)
	reds, err := ParseValues("red", []string{"0.2", "1"})
	if err != nil {
		t.Fatal(err)
	}
	s.Presets, s.Vary, s.Seeds = []string{AllPresets}, []Variation{{"red", reds}}, []float32{1, 2, 3}
	if result, err := s.Write(t.Context(), to); err != nil || result.Cells != 12 || len(result.Problems) > 0 {
		t.Fatal(result, err)
	}
	whole := readPNG(t, to.Path)
	var places []image.Point
	for i := range 12 {
		j, err := s.Job.Load(job.Loader(nil), s.Graphs[0])
		if err != nil {
			t.Fatal(err)
		}
		j.Compile.Preset, j.Compile.Seed = []string{"", "leaf"}[i/6], &s.Seeds[i%3]
		j.Compile.Set = []graphfile.Input{{Name: "red", Value: reds[i/3%2]}}
		run, err := s.View.Start(j)
		if err == nil {
			_, err = s.View.Write(t.Context(), run, to, "")
			run.Close()
		}
		if err != nil {
			t.Fatal(err)
		}
		at, found := locate(whole, readPNG(t, to.Path))
		if places = append(places, at); !found || at.X != places[i%3].X || at.Y != places[i/3*3].Y ||
			i%3 > 0 && at.X <= places[i-1].X || i >= 3 && at.Y <= places[i-3].Y {
			t.Fatalf("cell %d: found %v, among %v", i, found, places)
		}
	}
}

func TestABrokenGraphIsAMarkedCell(t *testing.T) {
	s, to := newSheet(t, tinted, "texgraph: 2\noutputs: {base_color: nope}", "texgraph: [")
	result, err := s.Write(t.Context(), to)
	if err != nil || result.Failed != 2 || !result.Problems.HasErrors() {
		t.Fatal(result, err)
	}
	whole, red := readPNG(t, to.Path), 0
	for i := range whole.Bounds().Dx() * whole.Bounds().Dy() {
		if r, g, b, _ := whole.At(i%whole.Bounds().Dx(), i/whole.Bounds().Dx()).RGBA(); r > 2*g && r > 2*b {
			red++
		}
	}
	if red <= cellSide*cellSide || red > 2*cellSide*cellSide {
		t.Errorf("%d pixels are red", red)
	}
}

func TestAnInterruptLeavesTheEarlierSheet(t *testing.T) {
	s, to := newSheet(t, tinted, tinted)
	if err := os.WriteFile(to.Path, []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, when := range []float64{0.5, 1} {
		ctx, stop := context.WithCancel(t.Context())
		s.Report = func(done float64) {
			if done == when {
				stop()
			}
		}
		_, err := s.Write(ctx, to)
		stop()
		left, _ := os.ReadDir(filepath.Dir(to.Path))
		if data, _ := os.ReadFile(to.Path); err == nil || string(data) != "earlier" || len(left) != 3 {
			t.Errorf("stopped at %v: %v, and left %v", when, err, left)
		}
	}
}

func TestNamesAreShortAndDistinct(t *testing.T) {
	s := Sheet{Graphs: []string{"lib/stone/a.yaml", "lib/wood/a.yaml", "lib/b.yaml", "lib/./b.json"}}
	if title, names := s.names(); title != "lib" || !slices.Equal(names, []string{"stone/a", "wood/a", "b.yaml", "b.json"}) {
		t.Errorf("got %q and %q", title, names)
	}
}
