package decode

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/testing/needs"
)

// agreeWithPlainCopies has OpenImageIO save each file's display window as uncompressed floats, and
// compares the two.
func agreeWithPlainCopies(t *testing.T, paths []string) {
	t.Helper()
	dir := t.TempDir()
	args := []string{"--no-autopremult"}
	for i, path := range paths {
		args = append(args, path, "--unmip", "--croptofull", "-d", "float", "--scanline", "--compression", "none", "-o", fmt.Sprint(i, ".exr"), "--pop")
	}
	run(t, dir, "oiiotool", args...)
	for i, path := range paths {
		tolerance := 0.0
		if strings.Contains(filepath.Base(path), "dwa") { // OpenEXR's own last bit depends on the processor
			tolerance = 0.003
		}
		agree(t, path, open(t, path), open(t, filepath.Join(dir, fmt.Sprint(i, ".exr"))), tolerance)
	}
}

func TestPublicEXRFiles(t *testing.T) {
	paths := must(filepath.Glob(filepath.Join(needs.Shared(t, "images/openexr"), "*.exr")))
	if len(paths) < 10 {
		t.Fatalf("there are only %v", paths)
	}
	agreeWithPlainCopies(t, paths)
}

func TestEveryEXRCompressionInScanlinesAndTiles(t *testing.T) {
	dir := t.TempDir()
	args := strings.Fields("--pattern fill:topleft=0,1,4,1:topright=1,0,-1,1:bottomleft=0.5,9,0,0:bottomright=0,0,0,1 83x45 4 " +
		"--noise:type=uniform:min=0:max=0.002 --box:color=1,0.5,0.25,1:fill=1 3,4,30,20 --label source")
	var paths []string
	for _, compression := range []string{"rle", "zip", "piz", "pxr24", "b44", "b44a", "dwaa", "dwab"} {
		for _, options := range []string{"--ch R,G,B,A -d half --scanline", "--ch R,G,B -d float --tile 64 32", "--ch Y=G -d half --tile 64 64"} {
			paths = append(paths, filepath.Join(dir, fmt.Sprint(len(paths), compression, ".exr")))
			args = append(append(args, strings.Fields("source "+options+" --compression "+compression+" -o")...), paths[len(paths)-1])
		}
	}
	// With over 16384 distinct words in a chunk, PIZ has another wavelet.
	paths = append(paths, filepath.Join(dir, "wide.exr"))
	args = append(args, strings.Fields("--pattern fill:topleft=1:topright=1.1:bottomleft=1.013:bottomright=1.2 1501x33 1 -d float --scanline --compression piz -o wide.exr")...)
	run(t, dir, "oiiotool", args...)
	agreeWithPlainCopies(t, paths)
}

// These hold what oiiotool does not write: other orders of lines and tiles, rip maps, mixed types and
// perceptual channels.
func TestUnusualEXRFiles(t *testing.T) {
	agreeWithPlainCopies(t, slices.DeleteFunc(must(filepath.Glob(filepath.Join(must(filepath.Abs("testdata")), "*.exr"))), func(path string) bool {
		return strings.Contains(filepath.Base(path), "chroma") || strings.HasSuffix(path, "unsigned.exr")
	}))
}

func TestUnsignedEXRChannelsKeepTheirNumbers(t *testing.T) {
	p := open(t, "testdata/pxr24_unsigned.exr")
	for x, got := range p.Row(0, 0) {
		if want := math.Round(16*(0.7+0.6*math.Sin(0.3*float64(x)))) / 16 * 70000; float64(got) != want {
			t.Fatalf("column %d is %v, want %v", x, got, want)
		}
	}
}

// testdata/rgb holds what OpenEXR's RgbaInputFile reads, since OpenImageIO refuses these files.
func TestLuminanceAndChromaAreReadAsOpenEXRDoes(t *testing.T) {
	for _, name := range []string{"chroma_b44.exr", "chroma_dwaa.exr", "chroma_zips.exr"} {
		agree(t, name, open(t, "testdata/"+name), open(t, "testdata/rgb/"+name), 0.001)
	}
}

// layered returns an EXR of one pixel. A part is its name, or name@view, and then its channels. Each
// channel's value is its place in the file, from 1.
func layered(parts ...string) []byte {
	attribute := func(name string, value ...any) []byte {
		return pack(name, "\x00type\x00", int32(len(pack(value...))), pack(value...))
	}
	file, several := pack("v/1\x01", int32(2)), len(parts) > 1
	var chunks [][]byte
	value := float32(0)
	for i, part := range parts {
		words := strings.Fields(part)
		var list, pixel []byte
		for _, channel := range words[1:] {
			value++
			list, pixel = pack(list, channel, "\x00", [4]int32{2, 0, 1, 1}), pack(pixel, value)
		}
		name, view, _ := strings.Cut(words[0], "@")
		kind := map[bool]string{true: "deepscanline", false: "scanlineimage"}[name == "deep"]
		file = pack(file, attribute("channels", list, "\x00"), attribute("compression", "\x00"), attribute("dataWindow", [4]int32{}),
			attribute("displayWindow", [4]int32{}), attribute("chunkCount", int32(1)), attribute("type", kind),
			attribute("name", strings.Trim(name, "-")), attribute("view", view), "\x00")
		if chunks = append(chunks, pack(int32(0), int32(len(pixel)), pixel)); several {
			chunks[i] = pack(int32(i), chunks[i])
		}
	}
	if several {
		file[5] |= 0x10
		file = append(file, 0)
	} else if strings.HasPrefix(parts[0], "deep") {
		file[5] |= 0x08
	}
	at := len(file) + 8*len(parts)
	for _, chunk := range chunks {
		file, at = pack(file, int64(at)), at+len(chunk)
	}
	return append(file, slices.Concat(chunks...)...)
}

var (
	blenderLayers = layered("- V.Combined.A V.Combined.B V.Combined.G V.Combined.R V.Depth.Z V.Normal.X V.Normal.Y V.Normal.Z V.UV.A V.UV.U V.UV.V")
	stereoParts   = layered("rgba_right@right B G R", "depth@right Z", "rgba_left@left B G R", "deep A Z")
)

func TestEXRLayersAreChosenByName(t *testing.T) {
	for _, c := range []struct {
		file  []byte
		layer string
		want  []float32
	}{
		{blenderLayers, "V.Combined", []float32{4, 3, 2, 1}},
		{blenderLayers, "Normal", []float32{6, 7, 8}},
		{blenderLayers, "V.Depth", []float32{5}},
		{blenderLayers, "V.UV", []float32{10, 11, 0}},
		{blenderLayers, "V.Combined.A", []float32{1}},
		{stereoParts, "", []float32{3, 2, 1}},
		{stereoParts, "rgba_left", []float32{7, 6, 5}},
		{stereoParts, "left", []float32{7, 6, 5}},
		{stereoParts, "rgba_left.G", []float32{6}},
		{stereoParts, "depth", []float32{4}},
		{layered("- only.B only.G only.R"), "", []float32{3, 2, 1}},
		{layered("- A B G R Z left.B left.G left.R"), "", []float32{4, 3, 2, 1}},
		{layered("- A B G R Z left.B left.G left.R"), "Z", []float32{5}},
		{layered("- G R"), "", []float32{2, 1, 0}},
		{layered("- A G R"), "", []float32{3, 2, 0, 1}},
		{layered("- A Y"), "", []float32{2, 1}},
		{layered("- X Y Z"), "", []float32{1, 2, 3}},
		{layered("- A"), "", []float32{1}},
		{layered("- d.blue d.green d.red"), "d", []float32{3, 2, 1}},
		{layered("V.Color V.Color.B V.Color.G V.Color.R", "V.Mist V.Mist.Z"), "V.Mist", []float32{4}},
		{layered("near mask.Y", "far mask.Y"), "far", []float32{2}},
	} {
		p, err := Decode("a.exr", c.file, Options{Layer: c.layer})
		if err != nil {
			t.Errorf("%q, for %v: %v", c.layer, c.want, err)
		} else if got := slices.Concat(p.Planes...); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%q is %v, want %v", c.layer, got, c.want)
		}
	}
}

func TestABadChoiceOfLayerListsTheLayers(t *testing.T) {
	for _, c := range []struct {
		file  []byte
		layer string
		want  error
		says  string
	}{
		{blenderLayers, "", ErrLayer, "several layers; choose one with `layer:` from \"V.Combined\", \"V.Depth\", \"V.Normal\", \"V.UV\""},
		{blenderLayers, "V.Combind", ErrLayer, `no layer "V.Combind" (did you mean "V.Combined"?); choose`},
		{blenderLayers, "normals", ErrLayer, `did you mean "V.Normal"?`},
		{layered("- a.N.Y b.N.Y"), "N", ErrLayer, `several layers called "N"`},
		{layered("albedo B G R", "normal B G R"), "", ErrLayer, `"albedo", "normal"`},
		{layered("- B G R"), "diffuse", ErrLayer, `from "RGB"`},
		{stereoParts, "deep", ErrUnsupported, "deep"},
		{layered("deep A Z"), "", ErrUnsupported, "deep"},
		{smallPNG(1, 1), "diffuse", ErrLayer, "remove `layer:`"},
	} {
		if _, err := Decode("a", c.file, Options{Layer: c.layer}); !errors.Is(err, c.want) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%q: %v; want %q", c.layer, err, c.says)
		}
	}
}

func TestPartsThatOpenImageIOWrites(t *testing.T) {
	dir := t.TempDir()
	run(t, dir, "oiiotool", strings.Fields("--pattern noise:seed=1 40x40 3 --attrib oiio:subimagename first "+
		"--pattern noise:seed=2 40x40 3 --attrib oiio:subimagename second -o second.exr --siappend --tile 16 16 -o both.exr")...)
	p := must(Decode("", must(os.ReadFile(filepath.Join(dir, "both.exr"))), Options{Layer: "second"}))
	agree(t, "second", p, open(t, filepath.Join(dir, "second.exr")), 0)
}

func TestASmallPictureMayLieOnALargeCanvas(t *testing.T) {
	p, err := Decode("", exr(0, [4]int32{700, 9, 700, 9}, [4]int32{0, 0, 2047, 1023}, []float32{5}), Options{})
	if err != nil || p.At(0, 700, 9) != 5 {
		t.Error(err)
	}
}
