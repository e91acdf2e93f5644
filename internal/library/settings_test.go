package library

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/testing/needs"
)

func utf16LE(text string) string { return wide(text, binary.LittleEndian) }

func wide(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

// planned describes each file that settings make of the graph wood/g.yaml: its path, size and
// depth, and whatever else is not the default.
func planned(t *testing.T, settings string, o Overrides) (string, error) {
	t.Helper()
	l, err := open(t, o, SettingsName, settings, "wood/g.yaml", plainGraph, "wood/old/h.yaml", "other: 1", "targets/own.yaml", "target: 1\nmaps: {dirt: 1 - ao}\n")
	if err != nil {
		return "", err
	}
	variants, err := l.Graphs[0].Variants(l.Tree)
	var lines []string
	for _, v := range variants {
		plan, err := v.Plan()
		if err != nil {
			return "", err
		}
		for _, f := range plan.Files {
			out := plan.Program.Outputs()[f.Output]
			line := fmt.Sprintf("%s %dx%d:%d", filepath.ToSlash(f.Path), out.Width, out.Height, out.Depth)
			if f.Options.Mips {
				line += " mips"
			}
			if f.Options.Quality != 0 {
				line += fmt.Sprint(" q", f.Options.Quality)
			}
			if v.Compile.Seed != nil {
				line += fmt.Sprint(" seed", *v.Compile.Seed)
			}
			if plan.Program.Samples != 1 {
				line += fmt.Sprint(" samples", plan.Program.Samples)
			}
			lines = append(lines, line)
		}
	}
	if err == nil && len(l.Warnings) > 0 {
		err = l.Warnings
	}
	return strings.Join(lines, ", "), err
}

func TestWhatEachSettingMakes(t *testing.T) {
	for settings, want := range map[string]string{
		"description: None.":                   "wood/g_ao.png 8x8:8",
		"size: 4":                              "wood/g_ao.png 4x4:8",
		"sizes: [4]":                           "4/wood/g_ao.png 4x4:8",
		"sizes: [4x2, auto]":                   "4x2/wood/g_ao.png 4x2:8, auto/wood/g_ao.png 8x8:8",
		"target: unreal":                       "wood/g_orm.png 8x8:8",
		"targets: [plain, ./targets/own.yaml]": "plain/wood/g_ao.png 8x8:8, own/wood/g_dirt.png 8x8:8",
		"targets: [unreal]\nsizes: [4]":        "unreal/4/wood/g_orm.png 4x4:8",
		"presets: [pale]":                      "wood/g_ao.png 8x8:8, wood/g_pale_ao.png 8x8:8",
		"presets: all":                         "wood/g_ao.png 8x8:8, wood/g_dark_ao.png 8x8:8, wood/g_pale_ao.png 8x8:8",
		"seeds: -1..0\nseed: 2.5":              "wood/g_ao.png 8x8:8 seed2.5, wood/g_seed-1_ao.png 8x8:8 seed-1, wood/g_seed0_ao.png 8x8:8 seed0",
		"seeds: [010]\npresets: dark":          "wood/g_ao.png 8x8:8, wood/g_seed10_ao.png 8x8:8 seed10, wood/g_dark_ao.png 8x8:8, wood/g_dark_seed10_ao.png 8x8:8 seed10",
		"samples: 2\ndepth: 16":                "wood/g_ao.png 8x8:16 samples2",
		"formats: [jpg, ktx2]\nmips: true":     "wood/g_ao.jpg 8x8:8 q92, wood/g_ao.ktx2 8x8:8 mips",
		"format: jpeg\nquality: 50":            "wood/g_ao.jpg 8x8:8 q50",

		"format: tga\noutputs: {ao: {format: exr, depth: 32}}":                                "wood/g_ao.exr 8x8:32",
		"outputs: {ao: {depth: 16}}\nrules: [{match: wood, outputs: {ao: {format: exr}}}]":    "wood/g_ao.exr 8x8:16",
		"outputs: {ao: {format: exr}}\nrules: [{match: wood, format: tga}]":                   "wood/g_ao.exr 8x8:8",
		"sizes: [2, 4]\nrules: [{match: wood, size: 6}, {match: [g.yaml, wood], size: auto}]": "wood/g_ao.png 8x8:8",
		"presets: all\nseeds: [1]\nrules: [{match: wood, presets: [], seeds: []}]":            "wood/g_ao.png 8x8:8",
		"format: dds\nmips: true\nrules: [{match: wood, mips: false}]":                        "wood/g_ao.dds 8x8:8",
	} {
		if got, err := planned(t, "library: 1\n"+settings+"\n", Overrides{}); err != nil || got != want {
			t.Errorf("%s\ngot  %s %v\nwant %s", settings, got, err, want)
		}
	}
}

func TestFlagsReplaceEverySetting(t *testing.T) {
	plain, err := target.Load("plain", files.Disk{})
	if err != nil {
		t.Fatal(err)
	}
	const settings = "library: 1\nrules: [{match: wood, sizes: [2, 4], targets: [unreal], seed: 1, samples: 3, outputs: {ao: {format: dds, depth: 32, mips: true, quality: 9}}}]"
	got, err := planned(t, settings, Overrides{
		compile.Options{Width: 6, Seed: new(float32(0)), Samples: 2}, plain,
		Storage{Formats: []encode.Format{encode.JPEG}, Depth: 8, Quality: 70},
	})
	if want := "wood/g_ao.jpg 6x6:8 q70 seed0 samples2"; err != nil || got != want {
		t.Errorf("got %s %v, want %s", got, err, want)
	}
}

func TestSettingsAsPeopleSaveThem(t *testing.T) {
	const clean = "library: 1\n# café\nexclude: [wood/old]\nsize: 4\ntarget: targets/own.yaml\npresets: all\nseeds: 1..2\nrules:\n  - match: wood/*.yaml\n    format: dds\n    mips: true\n"
	want, err := planned(t, clean, Overrides{})
	if err != nil || !strings.Contains(want, "wood/g_pale_seed2_dirt.dds 4x4:8 mips") {
		t.Fatal(want, err)
	}
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, saved := range map[string]string{
		"a BOM":            "\ufeff" + clean,
		"UTF-16":           utf16LE(with("\n", "\r\n")),
		"big-endian":       wide(clean, binary.BigEndian),
		"CRLF":             with("\n", "\r\n"),
		"Windows-1252":     with("é", "\xe9"),
		"document marks":   "---\n" + clean + "...\n",
		"trailing spaces":  with("\n", "  \n"),
		"backslashes":      with("/", `\`),
		"capitals":         with("true", "Yes", "dds", "DDS", "all", "All"),
		"quoted numbers":   with(": 1\n", ": \"1\"\n", "4", `"4"`, "1..2", `["1", '2']`, "true", `"on"`),
		"decimal points":   with(": 1\n", ": 1.0\n", "4", "4.0", "1..2", "[1.0, 2.0]"),
		"spaces in values": with("1..2", "1 .. 2", "4", "4 X 4"),
		"a merge key":      with("format: dds", "<<: {format: dds}"),
		"JSON":             `{"library": 1, "size": 4, "target": "targets/own.yaml", "presets": "all", "seeds": [1, 2], "format": "dds", "mips": true}`,
	} {
		if got, err := planned(t, saved, Overrides{}); err != nil || got != want {
			t.Errorf("%s gives %s %v", name, got, err)
		}
	}
}

func TestFaultySettingsGetAPlaceAndAFix(t *testing.T) {
	check := func(settings, place, words string) {
		t.Helper()
		_, err := planned(t, settings, Overrides{})
		if problems := diag.From(err); !problems.HasErrors() || !strings.HasPrefix(err.Error(), SettingsName+place) || !strings.Contains(err.Error(), words) {
			t.Errorf("%s\nwant %s and %q, got:\n%v", settings, place, words, err)
		}
	}
	check("", ":", "library: 1")
	check("size: 4\n", ":", "library: 1")
	check("library: 2\nnovel: 1\n", ":1:10:", "update texgraph")
	check("texgraph: 1\nsize: 4\n", ":1:11:", "library: 1")
	for line, want := range map[string][2]string{
		"exlude: parts":                   {":2:1:", `did you mean "exclude"?`},
		"target: unrael":                  {":2:9:", `did you mean "unreal"?`},
		"target: ./none.yaml":             {":2:9:", "cannot read the target none.yaml"},
		"targets: unreal, godot":          {":2:10:", "write targets: [unreal, godot]"},
		"targets: [godot, Godot]":         {":2:18:", "the same files"},
		"targets: []":                     {":2:10:", "give at least one"},
		"format: pgn":                     {":2:9:", "the formats are png"},
		"formats: [dds, dds-bc1]":         {":2:16:", "the same files"},
		"size: [4, 8]":                    {":2:7:", "write sizes for several, or WxH"},
		"size: 2k":                        {":2:7:", "1024x512"},
		"size: 0":                         {":2:7:", "size"},
		"size: 4\nsizes: [8]":             {":3:8:", "cannot both be given"},
		"size: 4\nsize: 8":                {":3:1:", "line 2"},
		"seeds: 4":                        {":2:8:", "1..8"},
		"seeds: [1.5]":                    {":2:9:", "whole number"},
		"seeds: 1..99999":                 {":2:8:", "at most 10000"},
		"seed: 1e40":                      {":2:7:", "too large"},
		"depth: 12":                       {":2:8:", "16"},
		"quality: 90%":                    {":2:10:", "whole number"},
		"mips: maybe":                     {":2:7:", "true"},
		"mips: true":                      {":2:7:", "use ktx2 or dds"},
		"presets: [drak]":                 {":2:11:", `did you mean "dark"?`},
		"presets: [all]":                  {":2:11:", `write "presets: all"`},
		"outputs: {ao: {fromat: exr}}":    {":2:16:", `did you mean "format"?`},
		"rules: [{size: 4}]":              {":2:9:", "add match"},
		"rules: [{match: a, exclude: b}]": {":2:20:", "exclude"},
		"exclude: *_wip.yaml":             {":2:10:", `write exclude: "*_wip.yaml"`},
		"exclude: parts, old":             {":2:10:", "write exclude: [parts, old]"},
		`exclude: "parts\old"`:            {":2:16:", "single quotes"},
		`exclude: "parts\new"`:            {":2:10:", "single quotes"},
		`exclude: "!parts"`:               {":2:10:", "cannot be negated"},
		`exclude: "[ab"`:                  {":2:10:", "close every ["},
		"rules:\n\t- match: a":            {":3:1:", "tab"},
	} {
		check("library: 1\n"+line+"\n", want[0], want[1])
	}
}

func TestVariantsAreLimited(t *testing.T) {
	if _, err := planned(t, "library: 1\nseeds: 1..5000\npresets: [dark]\n", Overrides{}); err == nil || !strings.Contains(err.Error(), "10002 variants") {
		t.Errorf("got %v", err)
	}
}

func TestTheManualHasEveryKeyAndItsExampleIsSound(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(needs.Root(t), "docs", "libraries.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, key := range choiceKeys {
		if !regexp.MustCompile("(?m)^\\| [^|]*`" + key + "`").Match(page) {
			t.Errorf("no row describes %s", key)
		}
	}
	_, example, _ := strings.Cut(string(page), "```yaml\n")
	example, _, _ = strings.Cut(example, "```")
	if _, problems := parseSettings(SettingsName, []byte(example), files.Disk{}); len(problems) > 0 {
		t.Error(problems)
	}
}
