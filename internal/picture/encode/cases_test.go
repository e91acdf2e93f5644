package encode

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// testCase is a picture and the way it is stored.
type testCase struct {
	picture
	image *pix.Image
	path  string // once saved
}

func (c testCase) String() string {
	return fmt.Sprintf("%s_%s_c%d_d%d_%s_mips-%v", c.Format, c.Space, c.Channels, c.Depth, c.size(), c.Mips)
}

// newCase draws slopes that differ in every channel and direction, so that any flip or swap shows.
// They are gentle enough for the lossy formats, and the same on every platform.
func newCase(spec pix.Spec, o Options) testCase {
	c := testCase{picture: picture{spec, o}}
	c.image = pix.New(c.Width, c.rows(), c.Channels)
	for channel, plane := range c.image.Planes {
		for i := range plane {
			x, y := i%c.Width, i/c.Width
			across, down := 1000*x/c.Width, 1000*y/c.rows()
			parts := [...]int{500 + 3*across + down, 6000 - across - 4*down, 5000 + 2*across + 2*down, 9500 - 2*across - 6*down}[channel]
			plane[i] = float32(parts+(x*x+7*y)%13) / 10000
		}
	}
	return c
}

// everyCase returns each format with each channel count, depth and space that it accepts. The size
// leaves part blocks and part strips. Textures also come as volumes and with mips.
func everyCase() (cases []testCase) {
	for _, format := range Formats() {
		for _, space := range []pix.Space{pix.Data, pix.SRGB, pix.Normal} {
			for _, depth := range []int{8, 16, 32} {
				for channels := 1; channels <= 4; channels++ {
					spec := pix.Spec{Width: 29, Height: 22, Channels: channels, Depth: depth, Space: space, Tile: tiling.All[channels%2*3]}
					for _, o := range []Options{{Format: format}, {Format: format, Mips: true}, {Format: format, Mips: format.HoldsMips() && channels != 4, Slices: 5}} {
						if Check(spec, o) == nil && (o.Slices == 0 || depth == 8 || channels == 3) {
							cases = append(cases, newCase(spec, o))
						}
					}
				}
			}
		}
	}
	return cases
}

func (c testCase) bytes(t testing.TB) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := Encode(&file, c.image, c.Spec, c.Options); err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	return file.Bytes()
}

// saveCases writes the wanted cases to files, and returns them and their paths.
func saveCases(t *testing.T, wanted func(testCase) bool) (cases []testCase, paths []string) {
	dir := t.TempDir()
	for _, c := range everyCase() {
		if wanted(c) {
			c.path = filepath.Join(dir, FileName(c.String(), c.Spec, c.Options))
			if err := os.WriteFile(c.path, c.bytes(t), 0o666); err != nil {
				t.Fatal(err)
			}
			cases, paths = append(cases, c), append(paths, c.path)
		}
	}
	if len(cases) == 0 {
		t.Fatal("no case is wanted")
	}
	return cases, paths
}

func (c testCase) isBlocks() bool { return strings.Contains(string(c.Format), "-bc") }

// is reports whether the case has blocks of one kind, such as "bc1", in either kind of file.
func (c testCase) is(blocks string) bool { return strings.HasSuffix(string(c.Format), blocks) }

func (c testCase) inKTX2() bool { return c.Format.Extension() == ".ktx2" }

// number says how docs/formats.md stores the case's samples.
func (c testCase) number() sample {
	plainTexture := c.Format == KTX2 || c.Format == DDS
	switch {
	case c.Format == PFM, c.Depth == 32:
		return single
	case c.Format == EXR, plainTexture && c.Depth == 16 && c.Space == pix.SRGB:
		return half
	case c.Format == R16, c.Depth == 16 && (plainTexture || c.Format == PNG):
		return whole16
	}
	return whole8
}

// stored returns the red, green, blue and alpha that a file should hold for a texel, before rounding.
func (c testCase) stored(m *pix.Image, x, y int) [4]float64 {
	want, color := [4]float64{3: 1}, c.Space == pix.SRGB
	if c.Channels%2 == 0 {
		want[3] = float64(m.At(c.Channels-1, x, y))
	}
	for i := range 3 {
		v := float64(m.At(i*(c.Channels/3), x, y))
		switch {
		case c.Space == pix.Normal:
			v = v/2 + 0.5
		case color && c.Format == EXR:
			v *= want[3]
		case color && !c.number().isFloat() && !c.is("bc4") && !c.is("bc5"):
			v = 1.055*math.Pow(v, 1/2.4) - 0.055
		}
		want[i] = v
	}
	switch {
	case c.is("bc1") && color && want[3] < 0.5:
		return [4]float64{}
	case c.is("bc4"), c.Format == R16:
		return [4]float64{want[0], want[0], want[0], 1}
	case c.is("bc5") && c.Channels == 2:
		return [4]float64{want[0], want[3], 0, 1}
	case c.is("bc5"):
		return [4]float64{want[0], want[1], 0, 1}
	case c.is("bc1"), c.Format == PFM, c.Format == JPEG, c.Format == Raw:
		want[3] = 1
	}
	return want
}

// tolerance is half a step of the stored numbers, or what a lossy format may lose at a mip level,
// where the slopes grow steeper.
func (c testCase) tolerance(level int) float64 {
	switch {
	case c.Format == JPEG:
		return 5.0 / 255
	case c.is("bc4"), c.is("bc5"):
		return float64(3+3*level) / 255
	case c.is("bc7"):
		return float64(int(9)<<level) / 255
	case c.isBlocks():
		return float64(int(12)<<level) / 255
	}
	return 1e-6 + [...]float64{whole8: 0.5 / 255, whole16: 0.5 / 65535, half: 1.0 / 4096, single: 0}[c.number()]
}

// reading is one mip level as a reader saw it: interleaved samples, with whole numbers scaled to 0..1.
type reading struct {
	Width, Rows, Channels int
	Samples               []float64
}

// compare checks the levels that a reader saw, from the top down.
func (c testCase) compare(t *testing.T, levels ...reading) {
	t.Helper()
	m, slices := c.image, c.slices()
	for level, r := range levels {
		if level > 0 {
			m, slices = pix.HalveVolume(m, slices, c.Space, c.Tile), max(slices/2, 1)
		}
		if r.Width != m.Width || r.Rows != m.Height || len(r.Samples) != r.Width*r.Rows*r.Channels {
			t.Errorf("%v: level %d is %dx%d with %d samples, want %dx%d", c, level, r.Width, r.Rows, len(r.Samples), m.Width, m.Height)
			return
		}
		for i := range r.Width * r.Rows {
			s, want := r.Samples[i*r.Channels:], c.stored(m, i%r.Width, i/r.Width)
			got := [4]float64{s[0], s[r.Channels/3], s[r.Channels/3*2], 1}
			if c.is("bc5") {
				got = [4]float64{s[0], s[1], 0, 1} // readers differ on the blue that is not there
			} else if r.Channels%2 == 0 {
				got[3] = s[r.Channels-1]
			}
			for k := range got {
				if !(math.Abs(got[k]-want[k]) <= c.tolerance(level)) {
					t.Errorf("%v: level %d, texel %d,%d is %.5f, want %.5f", c, level, i%r.Width, i/r.Width, got, want)
					return
				}
			}
		}
	}
}

// compareChain is compare for a reader that sees every level.
func (c testCase) compareChain(t *testing.T, levels []reading) {
	t.Helper()
	want := 1
	if c.Mips {
		want += int(math.Log2(float64(max(c.Width, c.Height, c.Slices))))
	}
	if len(levels) != want {
		t.Errorf("%v: %d levels, want %d", c, len(levels), want)
	}
	c.compare(t, levels...)
}
