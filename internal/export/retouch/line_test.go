package retouch_test

import (
	"bytes"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/export/retouch"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// leaves needs every kind of retouching, and has several bands.
const leaves = v2 + `size: [24, 200]
tile: true
nodes:
  leaf: "sin(u * 19) * sin(v * 43) > 0.3 ? 1 : 0"
outputs:
  base_color: {value: "rgb(u, v, 0.3) * (u > 0.3 ? leaf : 0)", dither: true}
  opacity: {value: "u > 0.3 ? leaf * (0.6 + v) : 0", cutoff: 0.5}
  normal: vec3(sin(u * 50), 0, 1)
  roughness: 0.2 * v
  emissive: rgb(5 * v, u, 0)
  height: u
`

func TestFilesAreTheSameHoweverTheyAreMade(t *testing.T) {
	plane, err := mesh.Shape("plane", 2)
	if err != nil {
		t.Fatal(err)
	}
	defer func(usual int64) { retouch.MostHeld = usual }(retouch.MostHeld)
	for _, target := range []string{"", "godot"} {
		for _, bake := range []*job.Bake{nil, {Mesh: plane}} {
			j := jobOf(t, leaves, encode.DDS, target)
			j.Bake, j.Render.Jobs, retouch.MostHeld = bake, 1, 1<<30
			want := write(t, j)
			var progress []float64
			j.Render.Jobs, retouch.MostHeld = 5, 0
			j.Render.Progress = func(done float64) { progress = append(progress, done) }
			if !maps.EqualFunc(write(t, j), want, bytes.Equal) {
				t.Errorf("for %q, baked %t: rendering twice on five threads gives other files", target, bake != nil)
			}
			if !slices.IsSorted(progress) || progress[len(progress)-1] != 1 {
				t.Errorf("for %q, baked %t: the progress is %v", target, bake != nil, progress)
			}
			for name := range want {
				if j.Compile.Only = []string{name}; name[0] != '.' {
					if got := write(t, j); len(got) != 1 || !bytes.Equal(got[name], want[name]) {
						t.Errorf("for %q, baked %t: %s is not the same alone", target, bake != nil, name)
					}
				}
			}
		}
	}
}

func fingerprints(t *testing.T, j job.Job) map[string]ir.Digest {
	t.Helper()
	plan, err := j.Plan()
	if err != nil {
		t.Fatal(err)
	}
	all := map[string]ir.Digest{}
	for i, f := range plan.Files {
		all[plan.Program.Output(f.Output).Name] = plan.Fingerprint(i)
	}
	return all
}

func TestAFingerprintChangesExactlyWhenItsFileDoes(t *testing.T) {
	for _, c := range []struct {
		format encode.Format
		target string
	}{{encode.PNG, ""}, {encode.DDS, ""}, {encode.DDS, "godot"}, {encode.DDSBC1, "unreal"}, {encode.EXR, "godot"}} {
		before := jobOf(t, leaves, c.format, c.target)
		files, keys := write(t, before), fingerprints(t, before)
		for _, edit := range [][2]string{
			{"sin(u * 50)", "sin(u * 40)"}, {"0.6 + v", "0.4 + v"}, {"cutoff: 0.5", "cutoff: 0.8"}, {"dither: true", "dither: false"}, {"5 * v", "6 * v"}, {"height: u", "height: v"},
		} {
			after := jobOf(t, strings.Replace(leaves, edit[0], edit[1], 1), c.format, c.target)
			written := write(t, after)
			for name, key := range fingerprints(t, after) {
				if changed := !bytes.Equal(written[name], files[name]); changed != (key != keys[name]) {
					t.Errorf("%v, with %s: %s has changed: %t, but not so its fingerprint", c, edit[1], name, changed)
				}
			}
		}
	}
}

// Lock and diff take a Run's bands for the numbers in its files.
func TestBandsAreWhatTheFilesHold(t *testing.T) {
	j := jobOf(t, leaves, encode.PNG, "gltf")
	written := write(t, j)
	r, err := j.Start()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	var mu sync.Mutex
	rows := 0
	err = r.Bands(t.Context(), func(output, y int, band *pix.Image) error {
		if out := r.Program.Output(output); out.Space == pix.SRGB {
			mu.Lock()
			defer mu.Unlock()
			texels, width := readPNG(t, written[out.Name])
			codes := make([]byte, width*out.Channels)
			for row := range band.Height {
				pix.QuantiseRow(codes, band, row, out.Space, 8)
				for x, c := range texels[(y+row)*width:][:width] {
					if got := codes[x*out.Channels:][:3]; !bytes.Equal(got, []byte{c.R, c.G, c.B}) {
						t.Errorf("%s is %v at %d, %d, and its file %v", out.Name, got, x, y+row, c)
						return nil
					}
				}
				rows++
			}
		}
		return nil
	})
	if err != nil || rows != 400 {
		t.Errorf("%d rows: %v", rows, err)
	}
}

func TestALargePictureIsNotHeld(t *testing.T) {
	j := jobOf(t, leaves, encode.DDS, "godot")
	j.Compile.Width, j.Compile.Height = 16384, 16384
	plan, err := j.Plan()
	if err != nil {
		t.Fatal(err)
	}
	if line := retouch.NewLine(plan.Program, plan.Files, 1<<40); line.Renders() != 2 || line.MemoryBytes() > 32<<20 {
		t.Errorf("it is rendered %d times, in %d bytes", line.Renders(), line.MemoryBytes())
	}
}

func TestACutoffNeedsCoverage(t *testing.T) {
	for _, output := range []string{"roughness: {value: u", "normal: {value: 'vec3(u, v, 1)'", "flow: {value: uv"} {
		problems := rendertest.Problems(t, "outputs:\n  "+output+", cutoff: 0.5}", compile.Options{})
		if p := problems[0]; p.Pos.Line != 2 || !strings.Contains(p.Message, "no coverage") {
			t.Errorf("%s gives %v", output, problems)
		}
	}
}
