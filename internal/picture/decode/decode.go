// Package decode reads image files into pictures, with the same bits on every platform.
package decode

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Picture is a file's numbers as stored, turned upright. Whole numbers are divided by their greatest
// possible value. Gamma and color profiles are ignored. Its Stride is its width.
type Picture struct {
	*pix.Image
	Format

	packed []*packed.Plane // if not nil, these stand in for the Planes; see ofPlanes
}

// Format is how a file holds its numbers.
type Format struct {
	Bits          int  // of a channel as stored; the most, if channels differ
	Float         bool // the file holds floats, so its colors are linear
	Linear        bool // the file says that its whole numbers are linear, and not sRGB
	Premultiplied bool // the file says that its colors are multiplied by alpha; see Linearised
}

// Curved reports whether the picture's colors are taken as sRGB: they are whole numbers, and the
// file does not say that they are linear.
func (f Format) Curved() bool { return !f.Float && !f.Linear }

// Options say what a file cannot say itself. The zero value leaves it all to the file.
type Options struct {
	Layer         string // which of an EXR's layers to read
	Width, Height int    // of a raw file
}

func (o Options) sized() bool { return o.Width != 0 || o.Height != 0 }

// Every error of Open wraps one of these. Its text reads on from the file's name.
var (
	ErrEmpty       = errors.New("is empty")
	ErrLFSPointer  = errors.New("is a Git LFS pointer, not the image; run `git lfs pull`")
	ErrCutShort    = errors.New("is cut short")
	ErrDamaged     = errors.New("is damaged")
	ErrUnsupported = errors.New("is of an unsupported kind")
	ErrTooLarge    = errors.New("is too large")
	ErrLayer       = errors.New("needs another layer") // the fault is in Options.Layer, or its absence
	ErrSize        = errors.New("needs another size")  // likewise in Options.Width and Height
)

func because(kind error, format string, args ...any) error {
	return fmt.Errorf("%w: %s", kind, fmt.Sprintf(format, args...))
}

// reworded returns an error of a kind, in words of its own.
func reworded(kind error, format string, args ...any) error {
	return rewordedError{kind, fmt.Sprintf(format, args...)}
}

type rewordedError struct {
	kind error
	text string
}

func (e rewordedError) Error() string { return e.text }
func (e rewordedError) Unwrap() error { return e.kind }

const readable = "PNG, JPEG, TIFF, EXR, HDR, PSD, TGA, BMP, WebP, GIF, DDS, KTX2 or PFM"

// A signature is how a kind of file starts, with ? for any byte.
type signature struct {
	start, name string
	read        func(data []byte, o Options) (*Picture, error) // nil if the kind is known only to be named
}

var signatures = []signature{
	{"\x89PNG\r\n\x1a\n", "PNG", single(readPNG)},
	{"\xff\xd8\xff", "JPEG", single(readJPEG)},
	{"II*\x00", "TIFF", single(readTIFF)},
	{"MM\x00*", "TIFF", single(readTIFF)},
	{"II+\x00", "BigTIFF", single(readTIFF)},
	{"MM\x00+", "BigTIFF", single(readTIFF)},
	{"RIFF????WEBP", "WebP", single(readWebP)},
	{"v/1\x01", "EXR", readEXR},
	{"BM", "BMP", single(readBMP)},
	{"PF", "PFM", single(readPFM)},
	{"Pf", "PFM", single(readPFM)},
	{"GIF8", "GIF", single(readGIF)},
	{"8BPS", "Photoshop", single(readPSD)},
	{"DDS ", "DDS", single(readDDS)},
	{"\xabKTX 20\xbb", "KTX2", single(readKTX2)},
	{"#?", "Radiance HDR", single(readHDR)},
	{"\x89PNG", "PNG", func([]byte, Options) (*Picture, error) {
		return nil, because(ErrDamaged, "its line endings were changed; mark it as binary in .gitattributes")
	}},
	{"gimp xcf", "GIMP", nil},
	{"\xabKTX", "KTX 1", nil},
	{"????ftyp", "HEIC or AVIF", nil},
	{"????JXL ", "JPEG XL", nil},
	{"\xff\x0a", "JPEG XL", nil},
	{"????jP  ", "JPEG 2000", nil},
	{"\xff\x4f\xff\x51", "JPEG 2000", nil},
	{"\x01\xda", "SGI", nil},
	{"SDPX", "DPX", nil},
	{"XPDS", "DPX", nil},
	{"P?\n", "PBM, PGM, PPM or PAM", nil},
	{"FOR4", "Maya IFF", nil},
	{"%PDF", "PDF", nil},
	{"<", "SVG or HTML", nil},
}

var errNoLayers = reworded(ErrLayer, "is not an EXR, so it has no layer to choose; remove `layer:`")

// single is for the readers that offer one picture.
func single(read func(data []byte) (*Picture, error)) func([]byte, Options) (*Picture, error) {
	return func(data []byte, o Options) (*Picture, error) {
		if o.Layer != "" {
			return nil, errNoLayers
		}
		return read(data)
	}
}

// Decode is Open, with every sample as a float.
func Decode(name string, data []byte, o Options) (*Picture, error) {
	s, err := Open(name, data, o)
	if err != nil {
		return nil, err
	}
	return &Picture{Image: packed.Unpack(s.Planes, 0, s.Planes[0].Height), Format: s.Format}, nil
}

// Open reads an image file, whose kind is told from its contents. The name matters only to the
// kinds that have no signature: raw pixels and TGA.
func Open(name string, data []byte, o Options) (*Stored, error) {
	switch {
	case len(data) == 0:
		return nil, ErrEmpty
	case bytes.HasPrefix(data, []byte(files.LFSPointer)):
		return nil, ErrLFSPointer
	}
	p, err := read(strings.ToLower(name), data, o)
	if err != nil {
		return nil, err
	}
	if o.sized() && (p.Width != o.Width || p.Height != o.Height) {
		return nil, reworded(ErrSize, "is %dx%d, and not %dx%d; remove `size:`, which is for raw files and does not resize", p.Width, p.Height, o.Width, o.Height)
	}
	return p.stored()
}

func read(name string, data []byte, o Options) (*Picture, error) {
	s, extension := signatureOf(data), path.Ext(name)
	if s.name == "" && extension == ".tga" || s.read == nil && looksLikeTGA(data) && rawLayouts[extension] == nil {
		return single(readTGA)(data, o)
	}
	// Raw pixels could spell a signature, but hardly a whole file, nor often a long signature.
	p, signedErr := s.open(data, o)
	if signedErr == nil || rawLayouts[extension] == nil {
		return p, signedErr
	}
	if o.Layer != "" {
		return nil, errNoLayers
	}
	p, err := readRaw(name, data, rawLayouts[extension], o)
	if err != nil && len(data) >= len(s.start) && (len(s.start) >= 4 || s.name == "SGI" && extension == ".rgb") {
		return nil, signedErr
	}
	return p, err
}

// signatureOf returns the signature that data starts with, or that of a reader which it is cut short of.
// Its name is empty if there is none.
func signatureOf(data []byte) signature {
	for _, s := range signatures {
		if startsLike(data, s.start) && (s.read != nil || len(data) >= len(s.start)) {
			return s
		}
	}
	return signature{}
}

func (s signature) open(data []byte, o Options) (*Picture, error) {
	switch {
	case s.name == "":
		return nil, because(ErrUnsupported, "it is not %s, nor named as a raw file (.r16, .r32, .rgb or .raw)", readable)
	case s.read == nil:
		return nil, because(ErrUnsupported, "%s; save it as %s", s.name, readable)
	case len(data) < len(s.start):
		return nil, ErrCutShort
	}
	return s.read(data, o)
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
