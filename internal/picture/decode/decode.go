// Package decode reads image files into float pictures, with the same bits on every platform.
package decode

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Picture is a file's numbers as stored, turned upright. Whole numbers are divided by their greatest
// possible value. Gamma and color profiles are ignored. Its Stride is its width.
type Picture struct {
	*pix.Image
	Bits          int  // of a channel as stored; the most, if channels differ
	Float         bool // the file holds floats, so its colors are linear
	Premultiplied bool // the file says that its colors are multiplied by alpha; see Linearise
}

// Options say what a file cannot say itself. The zero value leaves it all to the file.
type Options struct {
	Layer         string // which of an EXR's layers to read
	Width, Height int    // of a raw file
}

// Every error of Decode wraps one of these. Its text reads on from the file's name.
var (
	ErrEmpty       = errors.New("is empty")
	ErrLFSPointer  = errors.New("is a Git LFS pointer, not the image; run `git lfs pull`")
	ErrCutShort    = errors.New("is cut short")
	ErrDamaged     = errors.New("is damaged")
	ErrUnsupported = errors.New("is of an unsupported kind")
	ErrTooLarge    = errors.New("is too large")
)

func because(kind error, format string, args ...any) error {
	return fmt.Errorf("%w: %s", kind, fmt.Sprintf(format, args...))
}

const readable = "PNG, JPEG, TIFF, BMP, WebP, TGA, EXR, PFM or raw RGB"

// signatures are how files start, with ? for any byte. Those without a reader are known only to be named.
var signatures = []struct {
	start, name string
	read        func(data []byte) (*Picture, error)
}{
	{"\x89PNG\r\n\x1a\n", "PNG", readPNG},
	{"\xff\xd8\xff", "JPEG", readJPEG},
	{"II*\x00", "TIFF", readTIFF},
	{"MM\x00*", "TIFF", readTIFF},
	{"RIFF????WEBP", "WebP", readWebP},
	{"v/1\x01", "EXR", readEXR},
	{"BM", "BMP", readBMP},
	{"PF", "PFM", readPFM},
	{"Pf", "PFM", readPFM},
	{"\x89PNG", "PNG", func([]byte) (*Picture, error) {
		return nil, because(ErrDamaged, "its line endings were changed; mark it as binary in .gitattributes")
	}},
	{"GIF8", "GIF", nil},
	{"8BPS", "Photoshop", nil},
	{"gimp xcf", "GIMP", nil},
	{"DDS ", "DDS", nil},
	{"\xabKTX", "KTX", nil},
	{"#?RADIANCE", "Radiance HDR", nil},
	{"#?RGBE", "Radiance HDR", nil},
	{"II+\x00", "BigTIFF", nil},
	{"MM\x00+", "BigTIFF", nil},
	{"????ftyp", "HEIC or AVIF", nil},
	{"????JXL ", "JPEG XL", nil},
	{"\xff\x0a", "JPEG XL", nil},
	{"\x01\xda", "SGI", nil},
	{"<", "SVG or HTML", nil},
}

// Decode reads an image file, whose kind is told from its contents. The name matters only to the
// kinds that have no signature: raw RGB, which carries its size there, and TGA.
func Decode(name string, data []byte, o Options) (*Picture, error) {
	name = strings.ToLower(name)
	switch {
	case len(data) == 0:
		return nil, ErrEmpty
	case bytes.HasPrefix(data, []byte(files.LFSPointer)):
		return nil, ErrLFSPointer
	}
	if width, height, ok := rawSize(name); ok { // its first pixels could spell any signature
		if o.Width != 0 || o.Height != 0 {
			width, height = o.Width, o.Height
		}
		return readRaw(data, width, height)
	}
	for _, s := range signatures {
		switch {
		case !startsLike(data, s.start):
		case s.read != nil && len(data) < len(s.start):
			return nil, ErrCutShort
		case s.read != nil:
			return s.read(data)
		case len(data) >= len(s.start) && !looksLikeTGA(data):
			return nil, because(ErrUnsupported, "%s; save it as %s", s.name, readable)
		}
	}
	switch extension := path.Ext(name); {
	case extension == ".rgb":
		return nil, because(ErrUnsupported, "a raw RGB file needs its size in its name, as in ivy.128x64.rgb")
	case extension == ".tga" || looksLikeTGA(data):
		return readTGA(data)
	}
	return nil, because(ErrUnsupported, "it is not %s", readable)
}

// startsLike reports whether data agrees with a signature as far as both go.
func startsLike(data []byte, start string) bool {
	for i := range min(len(data), len(start)) {
		if start[i] != '?' && start[i] != data[i] {
			return false
		}
	}
	return true
}

// The most bytes that one byte of a file can stand for.
const (
	deflateRatio = 1032
	lzwRatio     = 2731
	runRatio     = 128
)

// admit checks a header's size before anything is allocated for it. bits is the least that one
// pixel can take of the file's data.
func admit(width, height int, bits float64, data []byte) error {
	switch pixels := float64(width) * float64(height); {
	case width < 1 || height < 1:
		return because(ErrDamaged, "its size is %dx%d", width, height)
	case pixels > limits.ImagePixels:
		return because(ErrTooLarge, "%dx%d is over the limit of %d pixels", width, height, limits.ImagePixels)
	case pixels*bits > 8*float64(len(data)):
		return because(ErrCutShort, "%d bytes cannot hold %dx%d pixels", len(data), width, height)
	}
	if err := limits.CheckRaster(16 * int64(width) * int64(height)); err != nil {
		return because(ErrTooLarge, "%dx%d may need %v", width, height, err)
	}
	return nil
}

// section returns n bytes of data, if they are all there.
func section(data []byte, at, n int) ([]byte, error) {
	if at < 0 || n < 0 || at > len(data) || n > len(data)-at {
		return nil, ErrCutShort
	}
	return data[at : at+n], nil
}
