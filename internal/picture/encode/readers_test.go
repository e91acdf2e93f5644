package encode

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	_ "image/jpeg"
	_ "image/png"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

// output runs a reader, which must have no complaint.
func output(t *testing.T, cmd *exec.Cmd) []byte {
	t.Helper()
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v\n%.2000s\n%.2000s", cmd.Path, err, &complaints, out)
	}
	return out
}

// jsonLines decodes one value for each case from a reader's output.
func jsonLines[T any](t *testing.T, cmd *exec.Cmd, cases []testCase) []T {
	t.Helper()
	values, decoder := make([]T, len(cases)), json.NewDecoder(bytes.NewReader(output(t, cmd)))
	for i := range values {
		if err := decoder.Decode(&values[i]); err != nil {
			t.Fatalf("%v: %v", cases[i], err)
		}
	}
	return values
}

func readWithGo(t *testing.T, file []byte) reading {
	t.Helper()
	m, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	r := reading{Width: m.Bounds().Dx(), Rows: m.Bounds().Dy(), Channels: 4}
	for i := range r.Width * r.Rows {
		texel := m.At(i%r.Width, i/r.Width)
		c := color.NRGBA64Model.Convert(texel).(color.NRGBA64)
		if n, ok := texel.(color.NRGBA); ok { // the conversion would pass through premultiplied alpha
			c = color.NRGBA64{R: 257 * uint16(n.R), G: 257 * uint16(n.G), B: 257 * uint16(n.B), A: 257 * uint16(n.A)}
		}
		r.Samples = append(r.Samples, float64(c.R)/65535, float64(c.G)/65535, float64(c.B)/65535, float64(c.A)/65535)
	}
	return r
}

func TestGoReads(t *testing.T) {
	for _, c := range everyCase() {
		switch c.Format {
		case PNG, JPEG:
			c.compare(t, readWithGo(t, c.bytes(t)))
		case Raw:
			c.compare(t, plainReading(c.bytes(t), c.Width, c.rows(), 3, whole8))
		case R16:
			c.compare(t, plainReading(c.bytes(t), c.Width, c.rows(), 1, whole16))
		}
	}
}

// Pictures of a real size take the paths that small ones do not: several blocks a band, every
// filter, far matches, and JPEG's restart markers coming round.
func TestGoReadsLargePictures(t *testing.T) {
	for _, s := range subjects {
		m, spec := s.draw(1101, 75)
		c := testCase{picture: picture{spec, Options{Format: PNG}}, image: m}
		for _, plane := range m.Planes {
			for i, v := range plane {
				if spec.Space != pix.Normal {
					plane[i] = min(max(v, 0.004), 1) // clear of what testCase.stored leaves out
				}
			}
		}
		c.compare(t, readWithGo(t, c.bytes(t)))
		c.Options = Options{Format: JPEG, Quality: 100}
		c.compare(t, readWithGo(t, c.bytes(t)))
	}
}

func TestPNGCheck(t *testing.T) {
	program := needs.Program(t, "pngcheck")
	cases, paths := saveCases(t, func(c testCase) bool { return c.Format == PNG })
	reports := strings.Split(string(output(t, exec.Command(program, append([]string{"-v"}, paths...)...))), "File: ")[1:]
	for i, c := range cases {
		kind := [...]string{1: "grayscale,", 2: "grayscale+alpha,", 3: "RGB,", 4: "RGB+alpha,"}[c.Channels]
		if !strings.Contains(reports[i], fmt.Sprintf(" %d-bit %s", c.Channels*c.Depth, kind)) ||
			strings.Contains(reports[i], "chunk sRGB") != (c.Space == pix.SRGB) || strings.Contains(reports[i], "chunk gAMA") {
			t.Errorf("%v has the wrong kind or tags:\n%s", c, reports[i])
		}
	}
}

func TestPillowReads(t *testing.T) {
	const python = "/usr/bin/python3" // the one that the system's packages are installed for
	if exec.Command(python, "-c", "import PIL").Run() != nil {
		needs.Missing(t, "Pillow (python3-pil)")
	}
	cases, paths := saveCases(t, func(c testCase) bool {
		switch c.Format {
		case PFM, EXR, Raw, R16:
			return false
		case PNG:
			return c.Depth == 8 || c.Channels == 1 // it cuts the others to 8 bits
		case DDS, DDSRGBA:
			return c.Depth == 8 && c.Slices == 0
		}
		return c.Depth == 8 && !c.inKTX2()
	})
	cmd := exec.Command(python, append([]string{"testdata/pillow.py"}, paths...)...)
	for i, levels := range jsonLines[[]reading](t, cmd, cases) {
		if c := cases[i]; c.isBlocks() {
			c.compareChain(t, levels)
		} else {
			c.compare(t, levels[0])
		}
	}
}

var oiioHeading = regexp.MustCompile(`: +(\d+) x +\d+(?: x +\d+)?, (\d) channel`)

// readWithOIIO returns the top level of each file.
func readWithOIIO(t *testing.T, paths []string) (readings []reading) {
	cmd := exec.Command(needs.Program(t, "oiiotool"), append([]string{"--no-autopremult", "--dumpdata"}, paths...)...)
	for line := range strings.Lines(string(output(t, cmd))) {
		_, values, isPixel := strings.Cut(line, "): ")
		if heading := oiioHeading.FindStringSubmatch(line); heading != nil {
			width, _ := strconv.Atoi(heading[1]) // the pattern admits only digits
			readings = append(readings, reading{Width: width, Channels: int(heading[2][0] - '0')})
		}
		if !isPixel {
			continue
		}
		if _, scaled, whole := strings.Cut(values, "("); whole {
			values = strings.TrimRight(scaled, ")\n")
		}
		r := &readings[len(readings)-1]
		for field := range strings.FieldsSeq(values) {
			v, err := strconv.ParseFloat(field, 64)
			if err != nil {
				t.Fatal(err)
			}
			r.Samples = append(r.Samples, v)
		}
		r.Rows = len(r.Samples) / r.Channels / r.Width
	}
	if len(readings) != len(paths) {
		t.Fatalf("oiiotool read %d of %d files", len(readings), len(paths))
	}
	return readings
}

// isMarkedSRGB reports whether the case is a DDS file that says it is sRGB, which OpenImageIO 2.4 refuses.
func (c testCase) isMarkedSRGB() bool { return c.Format == DDSBC7 && c.Space == pix.SRGB }

func TestOpenImageIOReads(t *testing.T) {
	cases, paths := saveCases(t, func(c testCase) bool {
		return !c.isMarkedSRGB() && c.Format != Raw && c.Format != R16 && !c.inKTX2() && (c.Format.Extension() != ".dds" || c.Depth == 8 && c.Mips && c.Slices == 0)
	})
	for i, r := range readWithOIIO(t, paths) {
		cases[i].compare(t, r)
	}
}

// oiiotool sees only a volume's first slice, and ImageMagick misplaces its mips.
func TestImageMagickReadsVolumes(t *testing.T) {
	cases, _ := saveCases(t, func(c testCase) bool {
		return (c.Format == DDS || c.Format == DDSBC3) && c.Slices > 0 && !c.Mips
	})
	for _, c := range cases {
		texels := output(t, exec.Command(needs.Program(t, "convert"), c.path, "-depth", "8", "rgba:-"))
		c.compare(t, plainReading(texels, c.Width, c.rows(), 4, whole8))
	}
}

func TestImageMagickReadsTerrain(t *testing.T) {
	cases, _ := saveCases(t, func(c testCase) bool {
		return c.Format == R16 && c.Channels == 1 && c.Depth == 16 && c.Space == pix.Data
	})
	for _, c := range cases {
		size := fmt.Sprintf("%dx%d", c.Width, c.rows())
		file := output(t, exec.Command(needs.Program(t, "convert"), "-size", size, "-depth", "16", "-endian", "LSB", "gray:"+c.path, "png:-"))
		c.compare(t, readWithGo(t, file))
	}
}

func TestOpenImageIOReadsMips(t *testing.T) {
	cases, _ := saveCases(t, func(c testCase) bool {
		return c.Format.Extension() == ".dds" && c.Mips && c.Slices == 0 && c.Depth == 8 && c.Channels == 3 &&
			(c.Space == pix.SRGB || c.Format == DDSBC7) && !c.isMarkedSRGB()
	})
	const levels = 5
	var args, paths []string
	for _, c := range cases {
		for level := range levels {
			paths = append(paths, fmt.Sprintf("%s.%d.exr", c.path, level))
			args = append(args, c.path, "--selectmip", strconv.Itoa(level), "-o:type=float", paths[len(paths)-1])
		}
	}
	output(t, exec.Command(needs.Program(t, "oiiotool"), args...))
	readings := readWithOIIO(t, paths)
	for i, c := range cases {
		c.compareChain(t, readings[i*levels:][:levels])
	}
}
