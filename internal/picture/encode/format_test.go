package encode

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

func TestNames(t *testing.T) {
	for name, want := range map[string]Format{"PNG": PNG, ".jpg": JPEG, "jpeg": JPEG, "raw": Raw, "dds": DDS, "DDS-BC5": DDSBC5} {
		if got, err := ParseFormat(name); got != want || err != nil {
			t.Errorf("ParseFormat(%q) = %q, %v", name, got, err)
		}
	}
	for _, name := range []string{"", "gif"} {
		if _, err := ParseFormat(name); err == nil || !strings.Contains(err.Error(), "png, pfm") {
			t.Errorf("ParseFormat(%q) gives %v", name, err)
		}
	}
	for path, want := range map[string]Format{"a.b/c.JPEG": JPEG, "c.dds": DDS, "ivy.8x4.rgb": Raw, "out": "", "a.png/b": ""} {
		if got, ok := FormatOf(path); got != want || ok != (want != "") {
			t.Errorf("FormatOf(%q) = %q, %v", path, got, ok)
		}
	}
	spec := pix.Spec{Width: 8, Height: 4}
	for want, o := range map[string]Options{
		"ivy.png": {}, "ivy.dds": {Format: DDSBC1}, "ivy.8x12.rgb": {Format: Raw, Slices: 3},
		"ivy.8x4.r16": {Format: R16}, "ivy.r16": {Format: R16, Slices: 2},
	} {
		if got := FileName("ivy", spec, o); got != want {
			t.Errorf("got the name %q, want %q", got, want)
		}
	}
}

func specOf(width, height, channels, depth int, space pix.Space) pix.Spec {
	return pix.Spec{Width: width, Height: height, Channels: channels, Depth: depth, Space: space}
}

func TestCheck(t *testing.T) {
	plain := specOf(4, 4, 3, 8, pix.Data)
	for want, p := range map[string]picture{
		"unknown format":        {plain, Options{Format: "gif"}},
		"0x4 is out of range":   {specOf(0, 4, 3, 8, pix.Data), Options{}},
		"1 to 4 channels":       {specOf(4, 4, 5, 8, pix.Data), Options{}},
		"8, 16 or 32":           {specOf(4, 4, 3, 12, pix.Data), Options{}},
		"needs a float format":  {specOf(4, 4, 3, 32, pix.Data), Options{}},
		"png cannot hold mips":  {plain, Options{Mips: true}},
		"quality must be":       {plain, Options{Format: JPEG, Quality: 101}},
		"tga holds at most":     {plain, Options{Format: TGA, Slices: 16384}},
		"a volume has at most":  {specOf(1024, 1024, 3, 8, pix.Data), Options{Format: KTX2, Slices: 1024}},
		"x4x-1 is out of range": {plain, Options{Slices: -1}},
	} {
		if _, err := NewWriter(new(counter), p.Spec, p.Options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestNotes(t *testing.T) {
	for _, c := range []struct {
		format Format
		spec   pix.Spec
		want   string // in the only note, or empty for none
	}{
		{PNG, specOf(5, 5, 4, 16, pix.SRGB), ""},
		{KTX2, specOf(5, 5, 1, 16, pix.Data), ""},
		{EXR, specOf(4, 4, 4, 32, pix.Data), ""},
		{DDSBC5, specOf(4, 4, 3, 8, pix.Normal), ""},
		{DDSBC5, specOf(4, 4, 2, 8, pix.Data), ""},
		{R16, specOf(5, 5, 1, 16, pix.Data), ""},
		{DDSRGBA, specOf(5, 5, 4, 8, pix.Data), ""},
		{R16, specOf(4, 4, 3, 8, pix.SRGB), "green and blue"},
		{R16, specOf(4, 4, 2, 8, pix.Data), "alpha channel"},
		{TGA, specOf(4, 4, 1, 16, pix.Data), "depth 16 is rounded to 8"},
		{JPEG, specOf(4, 4, 4, 8, pix.SRGB), "alpha channel"},
		{EXR, specOf(4, 4, 4, 32, pix.SRGB), "multiplied by alpha"},
		{EXR, specOf(4, 4, 1, 16, pix.Data), "half floats"},
		{DDS, specOf(4, 4, 3, 16, pix.SRGB), "half floats"},
		{DDSBC1, specOf(4, 4, 4, 8, pix.SRGB), "1-bit alpha"},
		{KTX2BC1, specOf(4, 4, 4, 8, pix.SRGB), "ktx2-bc7 keep alpha"},
		{KTX2BC4, specOf(4, 4, 1, 8, pix.SRGB), "no sRGB form"},
		{DDSBC7, specOf(4, 4, 4, 8, pix.SRGB), ""},
		{KTX2BC7, specOf(4, 6, 4, 8, pix.Data), "multiples of 4"},
		{DDSBC1, specOf(4, 4, 4, 8, pix.Data), "alpha channel"},
		{DDSBC3, specOf(4, 6, 4, 8, pix.SRGB), "multiples of 4"},
		{DDSBC4, specOf(4, 4, 3, 8, pix.Data), "green and blue"},
		{DDSBC4, specOf(4, 4, 1, 8, pix.SRGB), "no sRGB form"},
		{DDSBC5, specOf(4, 4, 3, 8, pix.Data), "blue is left out"},
	} {
		notes := Notes(c.spec, Options{Format: c.format})
		if len(notes) != min(len(c.want), 1) || !strings.Contains(strings.Join(notes, ""), c.want) {
			t.Errorf("%s of %+v: got %q, want %q", c.format, c.spec, notes, c.want)
		}
	}
}

func TestTheManualListsEveryFormat(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(needs.Root(t), "docs", "formats.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range Formats() {
		if row := "| `" + string(format) + "` | `" + format.Extension() + "` |"; !strings.Contains(string(page), row) {
			t.Errorf("docs/formats.md has no row that starts %s", row)
		}
	}
}
