package target_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/picture/encode"
)

func TestTheDocumentedTarget(t *testing.T) {
	written := export(t, documentedTarget(t), everything+"  wetness: u / 2")
	if want := "test.material.json albedo emissive height metallic opacity surface"; written.names() != want {
		t.Fatalf("wrote %s", written.names())
	}
	matches(t, "albedo", written.picture(t, "albedo"), func(u, v float64) [4]float64 {
		ao := 1 - u*v
		return srgb(u*ao, v*ao, 0.25*ao, 1-u/2)
	})
	matches(t, "surface", written.picture(t, "surface"), func(u, v float64) [4]float64 {
		n := unit(u-0.5, 0.25-v, 1)
		return [4]float64{n[0], n[1], u / 2, 1 - u}
	})
	if _, step := stored(written.picture(t, "surface"), 0, 0); step != 1.0/65535 {
		t.Error("surface does not have 16 bits")
	}
	for graph, want := range map[string]map[string]string{
		everything:                {"albedo": "test_albedo.png", "name": "test"},
		"outputs: {roughness: u}": {"name": "test"},
	} {
		var got map[string]string
		if err := json.Unmarshal(export(t, documentedTarget(t), graph)["test.material.json"], &got); err != nil || !maps.Equal(got, want) {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

func TestATargetAsWindowsSavesIt(t *testing.T) {
	clean := documentedTarget(t)
	crlf := "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n")
	var wide []byte
	for _, unit := range utf16.Encode([]rune(crlf)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for _, saved := range []string{crlf, string(wide)} {
		if !reflect.DeepEqual(export(t, saved, everything), export(t, clean, everything)) {
			t.Errorf("%.40q gives other files", saved)
		}
	}
}

// withTemplate returns a target whose template starts on line 6, column 7.
func withTemplate(lines ...string) string {
	return "target: 1\nmaterials:\n  - extension: txt\n    escape: json\n    template: |\n      " + strings.Join(lines, "\n      ") + "\n"
}

func TestTemplates(t *testing.T) {
	source := withTemplate(
		"${name} ${id} ${$}{name} $5 [${file.ao}]",
		"${if file.base_color}", "${if alpha.base_color}", "clear", "${else}", "opaque", "${end}",
		"${else}", "  ${if tile }", "tiles", "  ${else}", "alone", "  ${end}", "${end}",
		"${if float.base_color}", "float", "${end}")
	const first = "old oak-é old_oak__ ${name} $5 "
	for _, c := range []struct {
		graph  string
		format encode.Format
		want   string
	}{
		{"outputs: {base_color: u}", encode.PNG, "[]\nopaque\n"},
		{"outputs:\n  base_color: rgb(u, u, u, v)", encode.PNG, "[]\nclear\n"},
		{"outputs:\n  base_color: rgb(u, u, u, v)", encode.JPEG, "[]\nopaque\n"},
		{"outputs: {base_color: u}", encode.EXR, "[]\nopaque\nfloat\n"},
		{"outputs: {ao: u}", encode.TGA, "[old oak-é_ao.tga]\nalone\n"},
		{"tile: true\noutputs: {height: 0}", encode.PNG, "[]\ntiles\n"},
	} {
		if got := string(exportAs(t, source, c.graph, "old oak-é", c.format)["old oak-é.txt"]); got != first+c.want {
			t.Errorf("%s as %s gives %q, not %q", c.graph, c.format, got, first+c.want)
		}
	}
}

func TestMistakesAreLocated(t *testing.T) {
	const head, material = "target: 1\n", "target: 1\nmaterials:\n  - "
	for _, c := range []struct{ source, place, want string }{
		{"maps: {m: ao}", "", "target"},
		{"target: 2\nshaders: 1", "1:9", "newer"},
		{head + "map: {}", "2:1", `"maps"`},
		{head + "maps:\n  m: 1 - roughnes", "3:10", `did you mean "roughness"`},
		{head + "maps:\n  m: wetness", "3:6", "under defaults"},
		{head + "maps:\n  m: 0.5", "3:3", "would never be made"},
		{head + "maps:\n  m: ao +", "3:9", "a value is missing"},
		{head + "maps:\n  m: [ao, ao, ao, ao, ao]", "3:6", "1 to 4 channels"},
		{head + "maps:\n  m: [ao, base_color]", "3:6", "channel 2 must be a number, not a color"},
		{head + "maps:\n  roughness: base_color", "3:3", "number"},
		{head + "maps:\n  m: ao.at([0, 0])", "3:6", "cannot use at"},
		{head + "maps:\n  m: {depth: 16}", "3:3", "has no value"},
		{head + "maps:\n  m: {value: ao, depth: 12}", "3:25", "depth"},
		{head + "maps:\n  m: {value: ao, space: linear}", "3:25", "space"},
		{head + "maps:\n  normal: {value: normal, space: data}", "3:3", "always has the space normal"},
		{head + "maps:\n  m: ao\n  m: ao", "4:3", "m"},
		{head + "defaults:\n  wet: ao", "3:8", "must be constant"},
		{head + "defaults:\n  wet:", "3:7", "wet"},
		{head + "defaults:\n  ao: rgb(1, 0, 0)", "3:7", "number"},
		{head + "loads: [png, webp]", "2:14", "the formats are png"},
		{head + "loads: []", "2:8", "loads is empty"},
		{head + "loads: [{depth: 8}]", "2:9", "has no format"},
		{head + "loads: [{format: png, bits: 8}]", "2:23", "unknown key"},
		{head + "loads: [{format: png, depth: [8, 12]}]", "2:34", "depth"},
		{head + "loads: [{format: png, space: linear}]", "2:30", "space"},
		{head + "loads: [{format: png, channels: []}]", "2:33", "channels is empty"},
		{head + "glb: teapot", "2:6", "sphere"},
		{material + "{extension: a, template: x}", "3:5", "has no escape"},
		{material + "{extension: a, escape: none, template: x}", "3:28", "xml"},
		{material + "{extension: a, escape: xml, template: x}\n  - {extension: .A, escape: xml, template: y}", "4:17", "already writes a .A file"},
		{material + "{extension: glb, escape: xml, template: x}\nglb: cube", "3:17", "already writes a .glb file"},
		{withTemplate("a", "b ${namee}"), "7:9", `did you mean "name"`},
		{withTemplate("a ${file.orm}"), "6:9", "unknown placeholder"},
		{withTemplate("a ${name", "}"), "6:9", "has no }"},
		{withTemplate("a ${if tile}"), "6:9", "on a line of its own"},
		{withTemplate("${if tiles}", "${end}"), "6:7", `did you mean "tile"`},
		{withTemplate("a", "${if tile}"), "7:7", "has no ${end}"},
		{withTemplate("a", "${end}"), "7:7", "has no ${if}"},
		{withTemplate("${if tile}", "${else}", "${else}", "${end}"), "8:7", "already has an ${else}"},
	} {
		_, err := load(c.source)
		if problems := diag.From(err); len(problems) != 1 || !strings.HasPrefix(err.Error(), "studio.yaml:"+c.place) || !strings.Contains(problems[0].Message+problems[0].Fix, c.want) {
			t.Errorf("%s\ngives %v\nwant one problem at %s with %q", c.source, err, c.place, c.want)
		}
	}
}

func TestNoNameLeadsOutOfTheFolder(t *testing.T) {
	for _, name := range []string{"../up", "a/b", `a\b`, `..\up`, "/top", "..", ".", "", "c:d", "a\n", "a\x00b", "a b", "x./../y", strings.Repeat("a", 300)} {
		for _, form := range []string{"maps: {%s: ao}", "materials: [{extension: %s, escape: xml, template: x}]"} {
			source := "target: 1\n" + fmt.Sprintf(form, strconv.Quote(name))
			if _, err := load(source); err == nil || !strings.HasPrefix(err.Error(), "studio.yaml:2:") {
				t.Errorf("%s gives %v", source, err)
			}
		}
	}
	// In a library, a target's own name is a folder's.
	from := files.FS{FS: fstest.MapFS{"...yaml": {Data: []byte("target: 1")}}}
	if _, err := target.Load("...yaml", from); err == nil || !strings.Contains(err.Error(), "cannot start with a dot") {
		t.Errorf("a target called .. gives %v", err)
	}
}

func TestBuiltInNames(t *testing.T) {
	if found, err := load("Unity_HDRP"); err != nil || found.Name != "unity-hdrp" {
		t.Errorf("got %v, %v", found, err)
	}
	if _, err := load("unrael"); err == nil || !strings.Contains(err.Error(), `did you mean "unreal"`) {
		t.Errorf("got %v", err)
	}
}
