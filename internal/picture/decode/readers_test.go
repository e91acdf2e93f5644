package decode

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(needs.Program(t, program), args...)
	cmd.Dir = dir
	var problems strings.Builder
	cmd.Stderr = &problems
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, problems.String())
	}
	return string(out)
}

func open(t *testing.T, path string) *Picture {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	p, err := Decode(path, data, Options{})
	if err != nil {
		t.Fatalf("%s %v", path, err)
	}
	return p
}

// rgba gives any picture's texel as four channels.
func rgba(v []float64) [4]float64 {
	switch len(v) {
	case 1:
		return [4]float64{v[0], v[0], v[0], 1}
	case 2:
		return [4]float64{v[0], v[0], v[0], v[1]}
	case 3:
		return [4]float64{v[0], v[1], v[2], 1}
	}
	return [4]float64(v)
}

func texel(m *pix.Image, i int) [4]float64 {
	v := make([]float64, 0, 4)
	for _, plane := range m.Planes {
		v = append(v, float64(plane[i]))
	}
	return rgba(v)
}

// agree compares every texel. Above 1, the tolerance is a share of the value.
func agree(t *testing.T, name string, got, want *Picture, tolerance float64) {
	t.Helper()
	if got.Width != want.Width || got.Height != want.Height {
		t.Fatalf("%s is %dx%d, want %dx%d", name, got.Width, got.Height, want.Width, want.Height)
	}
	for i := range want.Planes[0] {
		g, w := texel(got.Image, i), texel(want.Image, i)
		for c, v := range w {
			if g[c] != v && !(math.IsNaN(g[c]) && math.IsNaN(v)) && !(math.Abs(g[c]-v) <= tolerance*max(math.Abs(v), 1)) {
				t.Errorf("%s at %d, %d is %v, want %v", name, i%want.Width, i/want.Width, g, w)
				return
			}
		}
	}
}

// readByImageMagick returns a file's first picture, within 0..1.
func readByImageMagick(t *testing.T, path string, options ...string) *Picture {
	t.Helper()
	text := run(t, "", "convert", append(options, path+"[0]", "-set", "colorspace", "sRGB", "-depth", "16", "-define", "png:bit-depth=16", "png:-")...)
	return must(Decode("", []byte(text), Options{}))
}

// python runs a script that can use Pillow's Image.
func python(t *testing.T, dir, script string, args ...string) string {
	t.Helper()
	if exec.Command(needs.Program(t, "/usr/bin/python3"), "-c", "import PIL").Run() != nil {
		needs.Missing(t, "Python's Pillow")
	}
	return run(t, dir, "/usr/bin/python3", append([]string{"-c", "from PIL import Image\n" + script}, args...)...)
}

// agreeWithOpenImageIO compares every texel of each file with what that library reads.
func agreeWithOpenImageIO(t *testing.T, paths []string, tolerance float64) {
	t.Helper()
	dump := run(t, "", "oiiotool", append([]string{"--no-autopremult", "--info", "--dumpdata"}, paths...)...)
	var files [][][4]float64
	for line := range strings.Lines(dump) {
		_, numbers, isPixel := strings.Cut(line, "): ")
		if !isPixel {
			files = append(files, nil)
			continue
		}
		if _, scaled, ok := strings.Cut(numbers, "("); ok {
			numbers = scaled
		}
		var v []float64
		for field := range strings.FieldsSeq(strings.Trim(numbers, ")\n")) {
			v = append(v, must(strconv.ParseFloat(field, 64)))
		}
		files[len(files)-1] = append(files[len(files)-1], rgba(v))
	}
	if len(files) != len(paths) || len(paths) == 0 {
		t.Fatalf("%d of %d files were dumped", len(files), len(paths))
	}
	for k, path := range paths {
		got, worst := open(t, path), 0.0
		if len(files[k]) != got.Width*got.Height {
			t.Fatalf("%s is %dx%d, want %d texels", path, got.Width, got.Height, len(files[k]))
		}
		for i, want := range files[k] {
			for c, v := range texel(got.Image, i) {
				worst = max(worst, math.Abs(v-want[c]))
			}
		}
		if !(worst <= tolerance) {
			t.Errorf("%s is off by %g", filepath.Base(path), worst)
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestPngSuite(t *testing.T) {
	agreeWithOpenImageIO(t, must(filepath.Glob(filepath.Join(needs.Shared(t, "images/pngsuite"), "[^x]*.png"))), 2e-7)
}

func TestEveryEXIFOrientationComesOutUpright(t *testing.T) {
	photo := func(n int) *Picture { return open(t, needs.Shared(t, fmt.Sprintf("images/exif/Landscape_%d.jpg", n))) }
	first := photo(1)
	for n := 1; n <= 8; n++ {
		p, total := photo(n), 0.0
		if p.Width != 180 || p.Height != 120 {
			t.Fatalf("orientation %d is %dx%d", n, p.Width, p.Height)
		}
		for i, v := range p.Planes[1] {
			total += math.Abs(float64(v - first.Planes[1][i]))
		}
		if mean := total / (180 * 120); mean > 5.0/255 {
			t.Errorf("orientation %d is off by %g", n, mean)
		}
	}
}

// JPEG leaves the last bit to the reader, so a new Go release could change pixels.
func TestJPEGBitsAreTheSameEverywhere(t *testing.T) {
	p := open(t, needs.Shared(t, "images/exif/Landscape_6.jpg"))
	if got := crc32.ChecksumIEEE(fmt.Append(nil, p.Planes)); got != 0xb7ad3ce2 {
		t.Errorf("the checksum is %#x", got)
	}
}

func TestFilesThatOpenImageIOWrites(t *testing.T) {
	dir := t.TempDir()
	args := strings.Fields("--no-autopremult --pattern noise:type=uniform:seed=1 37x35 4 --box:color=1,0.5,0.25,1:fill=1 3,4,30,20 --label source")
	var paths []string
	write := func(name, channels, options string) {
		paths = append(paths, filepath.Join(dir, fmt.Sprint(len(paths), name)))
		args = append(args, strings.Fields("source --ch "+channels+" "+options+" -o")...)
		args = append(args, paths[len(paths)-1])
	}
	for _, channels := range []string{"Y=R", "Y=R,A", "R,G,B", "R,G,B,A"} {
		for _, compression := range []string{"none", "lzw", "zip", "packbits"} {
			for _, depth := range []string{"uint8", "uint16", "uint32", "half", "float"} {
				write(compression+depth+".tif", channels, "--attrib tiff:half 1 --scanline --compression "+compression+" -d "+depth)
			}
		}
		for _, compression := range []string{"none", "rle", "zips", "zip"} {
			write(compression+"half.exr", channels, "-d half --compression "+compression)
			write(compression+"float.exr", channels, "-d float --compression "+compression)
		}
	}
	for _, channels := range []string{"Y=R", "R,G,B", "R,G,B,A"} {
		write("plain.tga", channels, "-d uint8 --compression none")
		write("runs.tga", channels, "-d uint8 --compression rle")
		write(".bmp", channels, "-d uint8")
	}
	for _, depth := range []string{"int16", "int32", "double"} {
		write(depth+".tif", "R,G,B", "--subc 0.5 --compression lzw -d "+depth)
	}
	write("tiles.tif", "R,G,B,A", "-d uint16 --compression zip --tile 16 32")
	write("tileplanes.tif", "R,G,B", "-d float --planarconfig separate")
	write("planes.tif", "R,G,B,A", "-d uint8 --scanline")
	run(t, dir, "oiiotool", args...)
	agreeWithOpenImageIO(t, paths, 2e-7)
	for _, path := range paths {
		if p := open(t, path); p.Float != (strings.Contains(path, "half.") || strings.Contains(path, "float.") || strings.Contains(path, "double.") || strings.Contains(path, "tileplanes")) {
			t.Errorf("%s: Float is %v", path, p.Float)
		}
	}
}

// pillow saves each kind of file, and beside it a PNG of what Pillow reads back.
const pillow = `
from PIL import ImageFilter
import sys
source = Image.frombytes("RGBA", (37, 35), open("noise", "rb").read()).filter(ImageFilter.GaussianBlur(1))
source.paste((255, 128, 0, 255), (3, 4, 30, 20))
def save(name, mode, **options):
    (source.convert("RGB").convert(mode) if mode in "1P" else source.convert(mode)).save(name, **options)
    Image.open(name).convert("RGBA").save(name + ".png")
    print(name)
for mode in "L", "LA", "P", "RGB", "RGBA":
    for orientation in -1, 1:
        for rle in False, True:
            save(f"{mode}{orientation}{rle}.tga", mode, orientation=orientation, rle=rle)
for mode in "1", "L", "P", "RGB":
    save(mode + ".bmp", mode)
for mode in "1", "LA", "RGBA":
    save(mode + ".tif", mode, compression="tiff_lzw")
save("P.lossy.tif", "P")
for mode in "RGB", "RGBA":
    save(mode + ".webp", mode, lossless=True, exact=True)
    save(mode + ".lossy.webp", mode)
for subsampling in 0, 1, 2:
    save(f"{subsampling}.lossy.jpg", "RGB", subsampling=subsampling, progressive=subsampling == 1)
save("L.lossy.jpg", "L")
for mode in "L", "LA", "RGB", "RGBA":
    save(mode + ".dds", mode)
for mode in "L", "RGB", "RGBA", "YCbCr":
    save(mode + ".jpeg.lossy.tif", mode, compression="jpeg")
for mode in "L", "P", "RGBA":
    save(mode + ".gif", mode)
`

func TestFilesThatPillowWrites(t *testing.T) {
	dir, noise := t.TempDir(), make([]byte, 37*35*4)
	must(rand.NewChaCha8([32]byte{}).Read(noise))
	if err := os.WriteFile(filepath.Join(dir, "noise"), noise, 0o600); err != nil {
		t.Fatal(err)
	}
	for name := range strings.FieldsSeq(python(t, dir, pillow)) {
		got, want := open(t, filepath.Join(dir, name)), open(t, filepath.Join(dir, name+".png"))
		worst := 0.0
		for i := range want.Planes[0] {
			for c, v := range texel(got.Image, i) {
				worst = max(worst, 255*math.Abs(v-float64(want.Planes[c][i])))
			}
		}
		if worst > 3.01 || worst > 0 && !strings.Contains(name, "lossy") {
			t.Errorf("%s is off by %g of 255", name, worst)
		}
		refusesEveryPrefix(t, name, must(os.ReadFile(filepath.Join(dir, name))))
	}
}
