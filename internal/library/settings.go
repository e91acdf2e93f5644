package library

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// version is the newest format version of settings that this program reads.
const version = 1

var (
	storageKeys = []string{"format", "formats", "depth", "mips", "quality"}
	choiceKeys  = slices.Concat([]string{"size", "sizes", "target", "targets", "presets", "seed", "seeds", "samples", "outputs"}, storageKeys)
)

// settings is a library's texgraph.yaml.
type settings struct {
	exclude patterns
	rules   []rule // the first is the top of the file, and has no patterns
}

// rule replaces some choices for the graphs that it matches.
type rule struct {
	match   patterns
	choices choices
}

// named is a name, and where the settings give it.
type named struct {
	Name string
	pos  diag.Pos
}

type settingsReader struct {
	*yamlfile.File
	files files.Reader
}

func parseSettings(file string, data []byte, reader files.Reader) (*settings, diag.List) {
	f := settingsReader{yamlfile.Parse(file, data), reader}
	if n := f.Root.Get("texgraph"); n != nil && f.Root.Get("library") == nil {
		return nil, diag.List{diag.Errorf(n.Pos, "%s holds a library's settings, not a graph", SettingsName).
			WithFix(`write "library: %d" instead; or, if it is a graph, rename it`, version)}
	}
	if !f.Version("library", "settings file", version) {
		return nil, f.Problems.Sorted()
	}
	f.Keys(f.Root, "the settings", slices.Concat([]string{"library", "description", "exclude", "rules"}, choiceKeys)...)
	s := &settings{exclude: f.patterns(f.Root.Get("exclude"), "exclude"), rules: []rule{{choices: f.choices(f.Root)}}}
	for _, n := range f.List(f.Root.Get("rules"), "rules") {
		f.Keys(n, "a rule", append([]string{"match"}, choiceKeys...)...)
		r := rule{f.patterns(n.Get("match"), "match"), f.choices(n)}
		if match := n.Get("match"); n.Kind == yamlfile.Map && (match == nil || match.Kind == yamlfile.Null || match.Kind == yamlfile.List && len(match.Items) == 0) {
			f.Report(diag.Errorf(n.Pos, "the rule does not say which graphs it is for").WithFix("add match: PATTERN"))
		}
		s.rules = append(s.rules, r)
	}
	return s, f.Problems.Sorted()
}

// list is List, but refuses several values without their brackets, which YAML takes for one.
func (f settingsReader) list(n *yamlfile.Node, what string) []*yamlfile.Node {
	if n != nil && n.Kind == yamlfile.Scalar && strings.Contains(n.Text, ",") && !strings.Contains(n.Text, "{") {
		f.Report(diag.Errorf(n.Pos, "a list needs brackets").WithFix("write %s: [%s]", what, n.Text))
		return nil
	}
	return f.List(n, what)
}

// oneOrMany returns the values of a key or of its plural, and whether it was the plural.
func (f settingsReader) oneOrMany(parent *yamlfile.Node, key string) (items []*yamlfile.Node, plural bool) {
	one, many := parent.Get(key), parent.Get(key+"s")
	switch {
	case one != nil && many != nil:
		f.Report(diag.Errorf(many.Pos, "%s and %[1]ss cannot both be given", key).WithFix("remove one"))
	case one != nil && one.Kind == yamlfile.List:
		fix := "write " + key + "s for several"
		if key == "size" {
			fix += ", or WxH for a width and a height"
		}
		f.Report(diag.Errorf(one.Pos, "%s takes one value", key).WithFix("%s", fix))
	case one != nil:
		return []*yamlfile.Node{one}, false
	case many != nil:
		if many.Kind == yamlfile.Null || many.Kind == yamlfile.List && len(many.Items) == 0 {
			f.Report(diag.Errorf(many.Pos, "%ss is empty", key).WithFix("give at least one, or remove the key"))
		}
		return f.list(many, key+"s"), true
	}
	return nil, false
}

// each reads scalars with parse. Two that have one identity would be built twice, and are refused.
func each[T any](f settingsReader, items []*yamlfile.Node, what string, parse func(text named) (value T, identity string, err error)) []T {
	values, seen := []T{}, map[string]bool{}
	for _, n := range items {
		text, ok := f.Text(n, what)
		if !ok {
			continue
		}
		value, identity, err := parse(named{strings.TrimSpace(text), n.Pos})
		for _, p := range diag.From(err) {
			p.Pos = cmp.Or(p.Pos, n.Pos)
			f.Report(p)
		}
		if err != nil {
			continue
		}
		if identity = strings.ToLower(identity); seen[identity] {
			f.Report(diag.Errorf(n.Pos, "the %s %s would be written to the same files as an earlier one", what, text))
		}
		values, seen[identity] = append(values, value), true
	}
	return values
}

func (f settingsReader) choices(n *yamlfile.Node) (c choices) {
	if items, plural := f.oneOrMany(n, "size"); items != nil {
		c.Sizes, c.SizeFolders = each(f, items, "size", parseSize), plural
	}
	if items, plural := f.oneOrMany(n, "target"); items != nil {
		c.Targets, c.TargetFolders = each(f, items, "target", f.target), plural
	}
	if presets := n.Get("presets"); presets != nil {
		c.Presets, c.AllPresets = []named{}, presets.Kind == yamlfile.Scalar && strings.EqualFold(presets.Text, "all")
		if !c.AllPresets {
			c.Presets = each(f, f.list(presets, "presets"), "preset", func(n named) (named, string, error) { return n, n.Name, nil })
		}
	}
	if seed, ok := f.Number(n.Get("seed"), "seed"); ok {
		if c.Seed = new(float32(min(max(seed, -math.MaxFloat32), math.MaxFloat32))); math.Abs(seed) > math.MaxFloat32 {
			f.Report(diag.Errorf(n.Get("seed").Pos, "the seed is too large for a 32-bit number"))
		}
	}
	c.Seeds = f.seeds(n.Get("seeds"))
	c.Samples, _ = f.Int(n.Get("samples"), "samples", 1, limits.Samples)
	c.Storage = f.storage(n)
	c.Outputs = map[string]Storage{}
	for _, entry := range f.Map(n.Get("outputs"), "outputs") {
		f.Keys(entry.Value, "an output's settings", storageKeys...)
		c.Outputs[entry.Key], c.outputNames = f.storage(entry.Value), append(c.outputNames, named{entry.Key, entry.Pos})
	}
	return c
}

func parseSize(text named) (s size, identity string, err error) {
	if !strings.EqualFold(text.Name, s.String()) {
		s.Width, s.Height, err = graphfile.ParseSize(text.Name)
	}
	return s, s.String(), err
}

func (f settingsReader) target(text named) (*target.Target, string, error) {
	name := text.Name
	if target.IsPath(name) {
		name = files.Resolve(f.Source.Name, name)
	}
	t, err := target.Load(name, f.files)
	if err != nil {
		return nil, "", err
	}
	return t, t.Name, nil
}

// largestSeed is the last whole number that a float32 tells from the next.
const largestSeed = 1 << 24

// seeds reads a list of whole numbers, or a range such as 1..8.
func (f settingsReader) seeds(n *yamlfile.Node) []int {
	if n == nil {
		return nil
	}
	parse := func(text named) (int, string, error) {
		x, ok := yamlfile.ParseNumber(text.Name)
		if !ok || x != math.Floor(x) || math.Abs(x) > largestSeed {
			return 0, "", diag.Errorf(diag.Pos{}, "a seed here is a whole number within ±%d, not %q", largestSeed, text.Name).
				WithFix("write a list such as [1, 2, 7], or a range such as 1..8")
		}
		return int(x), strconv.Itoa(int(x)), nil
	}
	if n.Kind != yamlfile.Scalar {
		return each(f, f.List(n, "seeds"), "seed", parse)
	}
	from, to, _ := strings.Cut(n.Text, "..")
	first, _, badFirst := parse(named{Name: from})
	last, _, badLast := parse(named{Name: to})
	if badFirst != nil || badLast != nil || last < first || last-first >= limits.Variants {
		f.Report(diag.Errorf(n.Pos, "seeds must be a list, or a rising range of at most %d, not %q", limits.Variants, diag.Shorten(n.Text, 40)).
			WithFix("write a list such as [1, 2, 7], or a range such as 1..8"))
		return nil
	}
	seeds := make([]int, last-first+1)
	for i := range seeds {
		seeds[i] = first + i
	}
	return seeds
}

func (f settingsReader) storage(n *yamlfile.Node) (s Storage) {
	if items, _ := f.oneOrMany(n, "format"); items != nil {
		s.Formats = each(f, items, "format", func(text named) (encode.Format, string, error) {
			format, err := encode.ParseFormat(text.Name)
			return format, format.Extension(), err
		})
	}
	s.Depth = graphfile.ReadDepth(f.File, n.Get("depth"))
	if mips, ok := f.Bool(n.Get("mips"), "mips"); ok {
		s.Mips, s.mipsPos = &mips, n.Get("mips").Pos
	}
	s.Quality, _ = f.Int(n.Get("quality"), "quality", 1, 100)
	return s
}

// checkMips refuses a call for mips that no file could answer.
func (s *settings) checkMips(o Overrides) error {
	var all []Storage
	for _, r := range s.rules {
		all = slices.AppendSeq(append(all, r.choices.Storage), maps.Values(r.choices.Outputs))
	}
	if all = append(all, o.Storage); o.Storage.Formats != nil {
		all = []Storage{o.Storage}
	}
	wanted := slices.IndexFunc(all, func(s Storage) bool { return s.Mips != nil && *s.Mips })
	if wanted >= 0 && !slices.ContainsFunc(all, func(s Storage) bool { return slices.ContainsFunc(s.Formats, encode.Format.HoldsMips) }) {
		return diag.Errorf(all[wanted].mipsPos, "mips are asked for, but no format in use holds them").WithFix("use ktx2 or dds")
	}
	return nil
}

// UnusedOutputs warns of settings for outputs that are not among those that the library makes.
func (l *Library) UnusedOutputs(made []string) (warnings diag.List) {
	for _, r := range l.settings.rules {
		for _, output := range r.choices.outputNames {
			if !slices.Contains(made, output.Name) {
				warnings.Add(diag.Warnf(output.pos, "no graph makes an output %q", output.Name).Suggesting(output.Name, made))
			}
		}
	}
	return warnings
}
