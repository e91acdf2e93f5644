package encode

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Format names a kind of file, as a user writes it. The empty Format means PNG.
type Format string

// The formats. docs/formats.md says what each one stores.
const (
	PNG     Format = "png"
	PFM     Format = "pfm"
	EXR     Format = "exr"
	TGA     Format = "tga"
	JPEG    Format = "jpeg"
	Raw     Format = "rgb"
	KTX2    Format = "ktx2"
	DDS     Format = "dds"
	DDSBC1  Format = "dds-bc1"
	DDSBC3  Format = "dds-bc3"
	DDSBC4  Format = "dds-bc4"
	DDSBC5  Format = "dds-bc5"
	DDSRGBA Format = "dds-rgba"
	R16     Format = "r16"
	DDSBC7  Format = "dds-bc7"
	KTX2BC1 Format = "ktx2-bc1"
	KTX2BC3 Format = "ktx2-bc3"
	KTX2BC4 Format = "ktx2-bc4"
	KTX2BC5 Format = "ktx2-bc5"
	KTX2BC7 Format = "ktx2-bc7"
)

// blockKind is a way to compress blocks of 4×4, whichever file holds them. A format's name ends in it.
type blockKind string

const (
	noBlocks  blockKind = ""
	blocksBC1 blockKind = "bc1"
	blocksBC3 blockKind = "bc3"
	blocksBC4 blockKind = "bc4"
	blocksBC5 blockKind = "bc5"
	blocksBC7 blockKind = "bc7"
)

// traits says what a format can hold and how it is written.
type traits struct {
	format    Format
	extension string
	depth     int  // the most bits a channel
	alpha     bool // it can hold alpha
	side      int  // the most texels along a side, if the format sets a limit
	texture   bool // it holds mips and volumes
	open      func(Destination, picture) (sink, error)
}

var formats = []traits{
	{format: PNG, extension: ".png", depth: 16, alpha: true, open: openPNG},
	{format: PFM, extension: ".pfm", depth: 32, open: openPFM},
	{format: EXR, extension: ".exr", depth: 32, alpha: true, open: openEXR},
	{format: TGA, extension: ".tga", depth: 8, alpha: true, side: 65535, open: openTGA},
	{format: JPEG, extension: ".jpg", depth: 8, side: 65500, open: openJPEG}, // libjpeg's limit
	{format: Raw, extension: ".rgb", depth: 8, open: openRaw},
	{format: KTX2, extension: ".ktx2", depth: 32, alpha: true, texture: true, open: openKTX2},
	{format: KTX2BC1, extension: ".ktx2", depth: 8, texture: true, open: openKTX2},
	{format: KTX2BC3, extension: ".ktx2", depth: 8, alpha: true, texture: true, open: openKTX2},
	{format: KTX2BC4, extension: ".ktx2", depth: 8, texture: true, open: openKTX2},
	{format: KTX2BC5, extension: ".ktx2", depth: 8, texture: true, open: openKTX2},
	{format: KTX2BC7, extension: ".ktx2", depth: 8, alpha: true, texture: true, open: openKTX2},
	{format: DDS, extension: ".dds", depth: 32, alpha: true, texture: true, open: openDDS},
	{format: DDSBC1, extension: ".dds", depth: 8, texture: true, open: openDDS},
	{format: DDSBC3, extension: ".dds", depth: 8, alpha: true, texture: true, open: openDDS},
	{format: DDSBC4, extension: ".dds", depth: 8, texture: true, open: openDDS},
	{format: DDSBC5, extension: ".dds", depth: 8, texture: true, open: openDDS},
	{format: DDSBC7, extension: ".dds", depth: 8, alpha: true, texture: true, open: openDDS},
	{format: DDSRGBA, extension: ".dds", depth: 8, alpha: true, texture: true, open: openDDS},
	{format: R16, extension: ".r16", depth: 16, open: openR16},
}

func (f Format) traits() (traits, bool) {
	for _, t := range formats {
		if t.format == f || f == "" {
			return t, true
		}
	}
	return traits{}, false
}

func (f Format) blocks() blockKind {
	if _, kind, _ := strings.Cut(string(f), "-"); strings.HasPrefix(kind, "bc") {
		return blockKind(kind)
	}
	return noBlocks
}

// Formats lists every format, PNG first.
func Formats() []Format {
	all := make([]Format, len(formats))
	for i, t := range formats {
		all[i] = t.format
	}
	return all
}

// ParseFormat returns the format of a name or an extension, in any case.
func ParseFormat(name string) (Format, error) {
	wanted := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(name)), ".")
	if wanted == "raw" {
		return Raw, nil
	}
	names := make([]string, len(formats))
	for i, t := range formats {
		if wanted == string(t.format) || wanted == t.extension[1:] {
			return t.format, nil
		}
		names[i] = string(t.format)
	}
	return "", fmt.Errorf("unknown format %q; the formats are %s", name, strings.Join(names, ", "))
}

// FormatOf returns the format that a file's extension stands for. For .dds that is DDS, and for .ktx2 KTX2.
func FormatOf(path string) (Format, bool) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".jpeg" {
		return JPEG, true
	}
	for _, t := range formats {
		if t.extension == extension {
			return t.format, true
		}
	}
	return "", false
}

// Extension returns the ending of the format's file names, with its dot.
func (f Format) Extension() string {
	t, _ := f.traits()
	return t.extension
}

// HoldsMips reports whether the format can store a mip chain.
func (f Format) HoldsMips() bool {
	t, _ := f.traits()
	return t.texture
}

// HoldsAlpha reports whether the format can store an alpha channel, even of one bit.
func (f Format) HoldsAlpha() bool {
	t, _ := f.traits()
	return t.alpha || f.blocks() == blocksBC1
}

// CutsOut reports whether the format keeps a picture's alpha as one bit.
func (f Format) CutsOut(spec pix.Spec) bool {
	return f.blocks() == blocksBC1 && spec.Space == pix.SRGB && pix.HasAlpha(spec.Channels)
}

// HeedsCut reports whether a file's top level depends on the picture's cutoff.
func (f Format) HeedsCut(spec pix.Spec) bool { return f.CutsOut(spec) || f.blocks() == blocksBC7 }

// StoresFloats reports whether the format keeps a picture as halves or floats, not whole numbers.
func (f Format) StoresFloats(spec pix.Spec) bool {
	return f == EXR || f == PFM || (f == KTX2 || f == DDS) && (spec.Depth == 32 || spec.Depth == 16 && spec.Space == pix.SRGB)
}

// Bits returns how many bits a channel of the picture has in a file.
func (f Format) Bits(spec pix.Spec) int {
	t, _ := f.traits()
	switch f {
	case PFM, R16:
		return t.depth
	case EXR:
		return max(spec.Depth, 16)
	}
	return min(spec.Depth, t.depth)
}

// Options says how a picture is stored.
type Options struct {
	Format  Format
	Mips    bool // store the whole mip chain; only KTX2 and DDS can
	Slices  int  // a volume's depth; 0 or 1 is flat. Other formats than KTX2 and DDS stack the slices.
	Quality int  // JPEG's, 1 to 100; 0 means DefaultQuality

	Keep     Keep
	Guides   int           // planes that each band has after its channels, for Keep
	Coverage *pix.Coverage // for Keep.Cut; it has surveyed the picture before the first band arrives
	Gauge    Gauge         // may be nil
}

// DefaultQuality is JPEG's quality where Options gives none.
const DefaultQuality = 92

// FileName returns the name of a picture's file. A raw file has no header, so its name carries
// its size: ivy.128x64.rgb. A square terrain's follows from its length, as engines expect.
func FileName(stem string, spec pix.Spec, o Options) string {
	if rows := (picture{spec, o}).rows(); o.Format == Raw || o.Format == R16 && rows != spec.Width {
		stem += fmt.Sprintf(".%dx%d", spec.Width, rows)
	}
	return stem + o.Format.Extension()
}

// Check says why a picture cannot be stored with these options. Losses that it allows are in Notes.
func Check(spec pix.Spec, o Options) error {
	t, known := o.Format.traits()
	if !known {
		return fmt.Errorf("unknown format %q", o.Format)
	}
	p := picture{spec, o}
	switch {
	case spec.Width < 1 || spec.Height < 1 || o.Slices < 0 || max(spec.Width, spec.Height, o.Slices) > limits.Side:
		return fmt.Errorf("size %s is out of range: each side must be 1 to %d", p.size(), limits.Side)
	case spec.Channels < 1 || spec.Channels > 4:
		return fmt.Errorf("a picture has 1 to 4 channels, not %d", spec.Channels)
	case spec.Depth != 8 && spec.Depth != 16 && spec.Depth != 32:
		return fmt.Errorf("depth must be 8, 16 or 32, not %d", spec.Depth)
	case spec.Depth == 32 && t.depth < 32:
		return fmt.Errorf("depth 32 needs a float format (exr, pfm, ktx2 or dds), not %s", t.format)
	case o.Mips && !t.texture:
		return fmt.Errorf("%s cannot hold mips; use ktx2 or dds", t.format)
	case o.Quality < 0 || o.Quality > 100:
		return fmt.Errorf("quality must be 1 to 100, not %d", o.Quality)
	case t.side > 0 && max(spec.Width, p.rows()) > t.side:
		return fmt.Errorf("%s holds at most %d texels a side, and this is %dx%d", t.format, t.side, spec.Width, p.rows())
	case o.Slices > 1 && spec.Width*p.rows() > limits.ImagePixels:
		return fmt.Errorf("size %s is too large: a volume has at most %d texels", p.size(), limits.ImagePixels)
	}
	return nil
}
