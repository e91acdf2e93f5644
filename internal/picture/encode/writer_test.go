package encode

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// formatCases returns one RGBA case for each format, and for each with mips and slices if it has them.
func formatCases(width, height int) (cases []testCase) {
	for _, format := range Formats() {
		spec := pix.Spec{Width: width, Height: height, Channels: 4, Depth: 8, Space: pix.SRGB, Tile: tiling.Both}
		cases = append(cases, newCase(spec, Options{Format: format}))
		if format.HoldsMips() {
			cases = append(cases, newCase(spec, Options{Format: format, Mips: true, Slices: 3}))
		}
	}
	return cases
}

// writeFile gives the bands that start at tops to four goroutines, each in a padded buffer that is
// then overwritten, and returns the file's bytes.
func (c testCase) writeFile(t *testing.T, tops []int, bandRows int) []byte {
	file, err := os.Create(filepath.Join(t.TempDir(), "picture"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	w, err := NewWriter(file, c.Spec, c.Options)
	if err != nil {
		t.Fatal(err)
	}
	var group errgroup.Group
	group.SetLimit(4)
	for _, y := range tops {
		group.Go(func() error {
			band := pix.New(c.Width+5, min(bandRows, c.rows()-y), c.Channels)
			band.Width = c.Width
			band.Paste(0, c.image.Rows(y, band.Height))
			err := w.WriteBand(y, band)
			for _, plane := range band.Planes {
				clear(plane)
			}
			return err
		})
	}
	if err := errors.Join(group.Wait(), w.Close()); err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	written, err := os.ReadFile(file.Name())
	if err != nil {
		t.Fatal(err)
	}
	return written
}

func TestBandsComeInAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range formatCases(37, 50) {
		for _, bandRows := range []int{1, 7, 16} {
			var tops []int
			for y := 0; y < c.rows(); y += bandRows {
				tops = append(tops, y)
			}
			want := c.bytes(t)
			if c.Format == PNG { // the one format whose bytes depend on the cuts
				want = c.writeFile(t, tops, bandRows)
				c.compare(t, readWithGo(t, want))
			}
			random.Shuffle(len(tops), func(i, j int) { tops[i], tops[j] = tops[j], tops[i] })
			if !bytes.Equal(c.writeFile(t, tops, bandRows), want) {
				t.Errorf("%v: shuffled bands of %d rows give other bytes", c, bandRows)
			}
		}
	}
}

func TestTinyPictures(t *testing.T) {
	for _, size := range [][2]int{{1, 1}, {1, 9}, {9, 1}, {2, 3}} {
		for _, c := range formatCases(size[0], size[1]) {
			if file := c.bytes(t); c.Format == PNG {
				c.compare(t, readWithGo(t, file))
			}
		}
	}
}

func TestNaNAndInfinityAreWrittenAsZero(t *testing.T) {
	special := []uint32{0x7fc00000, 0xffc00000, 0x7f800000, 0xff800000}
	for _, c := range everyCase() {
		if c.Channels != 4 || c.Slices > 0 {
			continue
		}
		set := func(value func(i int) float32) []byte {
			for channel, plane := range c.image.Planes {
				for i := channel; i < len(plane); i += 5 {
					plane[i] = value(i)
				}
			}
			return c.bytes(t)
		}
		if !bytes.Equal(set(func(i int) float32 { return math.Float32frombits(special[i%4]) }), set(func(int) float32 { return 0 })) {
			t.Errorf("%v differs from the picture with zeros", c)
		}
	}
}

func TestDataKeepsItsColorUnderAlphaZero(t *testing.T) {
	cases, _ := saveCases(t, func(c testCase) bool {
		return c.Channels == 4 && c.Space == pix.Data && c.Depth == 8 && !c.Mips && c.Slices == 0 &&
			c.Format != Raw && c.Format != R16 && !c.inKTX2()
	})
	var paths []string
	for _, c := range cases {
		clear(c.image.Planes[3])
		if err := os.WriteFile(c.path, c.bytes(t), 0o666); err != nil {
			t.Fatal(err)
		}
		paths = append(paths, c.path)
	}
	for i, r := range readWithOIIO(t, paths) {
		cases[i].compare(t, r)
	}
}

var errFull = errors.New("no space left")

// faultyFile fails one write, and counts them all.
type faultyFile struct{ writes, failing int }

func (f *faultyFile) Write(b []byte) (int, error) { return f.WriteAt(b, 0) }

func (f *faultyFile) WriteAt(b []byte, _ int64) (int, error) {
	if f.writes++; f.writes == f.failing {
		return 0, errFull
	}
	return len(b), nil
}

func TestEveryFailedWriteIsReported(t *testing.T) {
	for _, c := range formatCases(5, 70) {
		var sound faultyFile
		if err := encodeTo(&sound, c.image, c.Spec, c.Options); err != nil {
			t.Fatal(err)
		}
		for failing := 1; failing <= sound.writes; failing++ {
			w, err := NewWriter(&faultyFile{failing: failing}, c.Spec, c.Options)
			if err == nil {
				_ = writeBands(w, c.image) // Close must report it even to a caller who missed it here
				err = w.Close()
			}
			if !errors.Is(err, errFull) {
				t.Fatalf("%v: write %d of %d failed, and the result is %v", c, failing, sound.writes, err)
			}
		}
		if err := Encode(&faultyFile{failing: 1}, c.image, c.Spec, c.Options); !errors.Is(err, errFull) {
			t.Errorf("%v: Encode gives %v", c, err)
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	half := pix.New(4, 2, 1)
	for want, use := range map[string]func(Writer) error{
		"row 1 was written twice":      func(w Writer) error { return errors.Join(w.WriteBand(0, half), w.WriteBand(1, half)) },
		"row 2 of 4 was never written": func(w Writer) error { return errors.Join(w.WriteBand(0, half), w.Close()) },
		"at row 3 does not fit":        func(w Writer) error { return w.WriteBand(3, half) },
		"at row -1 does not fit":       func(w Writer) error { return w.WriteBand(-1, half) },
		"a 5x2 band":                   func(w Writer) error { return w.WriteBand(0, pix.New(5, 2, 1)) },
		"band of 3 channels":           func(w Writer) error { return w.WriteBand(0, pix.New(4, 2, 3)) },
		"closed":                       func(w Writer) error { return errors.Join(w.Close(), w.WriteBand(0, half)) },
	} {
		w, err := NewWriter(new(counter), pix.Spec{Width: 4, Height: 4, Channels: 1, Depth: 8}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if err := use(w); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // which empties the pool of scratch memory
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestWritersHoldOnlyAFewBands(t *testing.T) {
	const width, bandRows, bands = 256, 6, 200
	band, random := pix.New(width, bandRows, 1), rand.New(rand.NewPCG(1, 1))
	for i := range band.Planes[0] {
		band.Planes[0][i] = random.Float32()
	}
	for _, format := range Formats() {
		spec := pix.Spec{Width: width, Height: 2 * bands * bandRows, Channels: 1, Depth: 8, Tile: tiling.Both}
		w, err := NewWriter(new(counter), spec, Options{Format: format, Mips: format.HoldsMips()})
		if err != nil {
			t.Fatal(err)
		}
		before := liveBytes()
		for i := range bands {
			if err := w.WriteBand((i^1)*bandRows, band); err != nil { // pairs are swapped
				t.Fatal(err)
			}
		}
		if held, stored := liveBytes()-before, bands*bandRows*width; held > stored/3 {
			t.Errorf("%s holds %d bytes after %d texels", format, held, stored)
		}
		runtime.KeepAlive(w)
	}
}

// The other tests show that the files are right. This one shows that they are the same on whichever
// platform runs it, and it changes whenever a writer does.
func TestSameBytesEverywhere(t *testing.T) {
	want := map[Format]string{
		PNG:     "46afbda53f76be4b",
		PFM:     "0c56885e9fc22cd0",
		EXR:     "9e4b8604f12ecaa2",
		TGA:     "3c9d354399a484b5",
		JPEG:    "98dbc68c8c5aea29",
		Raw:     "32ae16e0f8e8ae0c",
		KTX2:    "11facd4d018e7f82",
		DDS:     "1ca7914d4aca3fd4",
		DDSBC1:  "9612d5c722f0c2d3",
		DDSBC3:  "acafbfab3292ebb3",
		DDSBC4:  "41e3f1995e69f2fa",
		DDSBC5:  "cf4e78eba05354bd",
		DDSRGBA: "deb64d4caea6b47c",
		R16:     "1c552a931bd94be6",
		KTX2BC1: "1f26401fb03fc169",
		KTX2BC3: "00a85202385b643e",
		KTX2BC4: "d5f9099c487cfa41",
		KTX2BC5: "66c938987145a182",
		KTX2BC7: "9bca942084f470a6",
		DDSBC7:  "d9e76ef81a056416",
	}
	shared := rand.New(rand.NewPCG(1, 1))
	cases := everyCase()
	for _, c := range slices.Clone(cases) {
		if c.Slices > 0 || c.Mips != c.Format.HoldsMips() || c.Channels == 2 {
			continue
		}
		c.Width, c.Height = 150, 18
		c = newCase(c.Spec, c.Options)
		random := shared
		if c.is("bc7") || c.isBlocks() && c.inKTX2() { // the others' hashes depend on their turn at the numbers
			random = rand.New(rand.NewPCG(2, 2))
		}
		for _, plane := range c.image.Planes {
			for i := range plane[:len(plane)/2] {
				plane[i] = float32(random.IntN(1<<20)-1<<18) / 700_000
			}
			clear(plane[len(plane)*3/4:])
		}
		cases = append(cases, c)
	}
	files := map[Format][]byte{}
	for _, c := range cases {
		files[c.Format] = append(files[c.Format], c.bytes(t)...)
	}
	for _, format := range Formats() {
		if got := fmt.Sprintf("%.8x", sha256.Sum256(files[format])); got != want[format] {
			t.Errorf("%s hashes to %q, want %q", format, got, want[format])
		}
	}
}
