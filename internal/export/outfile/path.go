package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/picture/decode"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Extensions that are surely meant as a file's, not as part of a folder's name such as wood.v2.
var (
	otherPictures = strings.Fields(`.apng .astc .avif .basis .bmp .cin .dng .dpx .eps .gif .hdr .heic .heif .icns .ico .iff
		.j2k .jfif .jp2 .jpe .jxl .jxr .kra .ktx .openexr .ora .pam .pbm .pcx .pdf .pgm .pic .pict .pkm .pnm .ppm .psb .psd .pvr
		.qoi .r32 .r8 .rgba .rgbe .sgi .svg .targa .tif .tiff .tx .vtf .wbmp .webp .xcf .xpm`)
	materialFiles = strings.Fields(".glb .gltf .mtlx .tres")
)

// NewDestination takes a path with an image extension as a file in that format, and any other as
// a folder. It refuses options that no picture could be stored with.
func NewDestination(path string, o encode.Options, depth int) (Destination, error) {
	if path == "" {
		return Destination{}, errors.New("the output path is empty")
	}
	implied, err := impliedFormat(path, o.Format)
	if err != nil {
		return Destination{}, err
	}
	if o.Format = cmp.Or(o.Format, implied, encode.PNG); o.Quality != 0 && o.Format != encode.JPEG {
		return Destination{}, fmt.Errorf("only jpeg has a quality, and the format is %s", o.Format)
	}
	return Destination{Path: path, Single: implied != "", Options: o, Depth: depth},
		encode.Check(pix.Spec{Width: 1, Height: 1, Channels: 1, Depth: cmp.Or(depth, 8)}, o)
}

// impliedFormat returns the format of the file that a path names, or "" if it names a folder.
func impliedFormat(path string, asked encode.Format) (encode.Format, error) {
	implied, known := encode.FormatOf(path)
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case files.IsFolder(path):
		return "", nil
	case extension == ".raw" && (asked == encode.R16 || asked == encode.Raw):
		return asked, nil
	case extension == ".raw":
		return "", fmt.Errorf("cannot tell what %s should hold: give the format r16 for 16-bit grey, or rgb for 8-bit color", path)
	case slices.Contains(otherPictures, extension):
		_, err := encode.ParseFormat(extension[1:])
		return "", fmt.Errorf("cannot write %s: %w; for a folder of this name, end it with /", path, err)
	case slices.Contains(materialFiles, extension):
		return "", fmt.Errorf("cannot write %s: a target names its material file after the graph, so give a folder", path)
	case known && asked != "" && asked.Extension() != implied.Extension():
		return "", fmt.Errorf("%s is no name for a file in the format %s, which ends in %s", path, asked, asked.Extension())
	}
	return implied, nil
}

// misread says so if a file without a header would be read back at another size than its own.
func misread(path string, spec pix.Spec, o encode.Options) []string {
	if o.Format != encode.R16 && o.Format != encode.Raw {
		return nil
	}
	own := image.Pt(spec.Width, spec.Height*max(o.Slices, 1))
	if taken, ok := decode.RawSize(path, own.X*own.Y); ok && taken != own {
		return []string{fmt.Sprintf("%s would be read back as %dx%d; put its size in its name, as in %s",
			filepath.Base(path), taken.X, taken.Y, encode.FileName("NAME", spec, o))}
	}
	return nil
}
