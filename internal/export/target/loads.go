package target

import (
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// fileKind describes files that an engine loads. An empty list allows any value.
type fileKind struct {
	formats          []encode.Format
	spaces           []string
	depths, channels []int
}

func (k fileKind) has(p Picture) bool {
	return allows(k.formats, p.Format) && allows(k.spaces, p.Space.String()) &&
		allows(k.depths, p.Format.Bits(p.Spec)) && allows(k.channels, p.Channels)
}

func allows[T comparable](list []T, value T) bool {
	return len(list) == 0 || slices.Contains(list, value)
}

func (f reader) fileKinds(n *yamlfile.Node) (kinds []fileKind) {
	for _, item := range f.some(n, "loads") {
		var k fileKind
		formats := item
		if item.Kind == yamlfile.Map {
			f.Keys(item, "an entry of loads", "format", "space", "depth", "channels")
			if formats = item.Get("format"); formats == nil {
				f.Report(diag.Errorf(item.Pos, "this entry of loads has no format").WithFix("add one, as in format: png"))
			}
			for _, n := range f.some(item.Get("space"), "space") {
				space, _ := f.Choice(n, "space", "srgb", "normal", "data")
				k.spaces = append(k.spaces, space)
			}
			for _, n := range f.some(item.Get("depth"), "depth") {
				k.depths = append(k.depths, graphfile.ReadDepth(f.File, n))
			}
			for _, n := range f.some(item.Get("channels"), "channels") {
				channels, _ := f.Int(n, "channels", 1, 4)
				k.channels = append(k.channels, channels)
			}
		}
		for _, n := range f.some(formats, "format") {
			if name, ok := f.Text(n, "format"); ok {
				format, err := encode.ParseFormat(name)
				if k.formats = append(k.formats, format); err != nil {
					f.Report(diag.Errorf(n.Pos, "%v", err))
				}
			}
		}
		kinds = append(kinds, k)
	}
	return kinds
}

// some reads one item or a list of them. An empty list is refused, as it could mean all or none.
func (f reader) some(n *yamlfile.Node, what string) []*yamlfile.Node {
	if n != nil && (n.Kind == yamlfile.Null || n.Kind == yamlfile.List && len(n.Items) == 0) {
		f.Report(diag.Errorf(n.Pos, "%s is empty", what).WithFix("give it a value, or remove it"))
	}
	return f.List(n, what)
}

func (t *Target) engineLoads(p Picture) bool {
	return len(t.loads) == 0 || slices.ContainsFunc(t.loads, func(k fileKind) bool { return k.has(p) })
}

// loadedFirst returns a copy in which the files that the engine cannot load come last.
func (t *Target) loadedFirst(pictures []Picture) []Picture {
	var loaded, others []Picture
	for _, p := range pictures {
		if t.engineLoads(p) {
			loaded = append(loaded, p)
		} else {
			others = append(others, p)
		}
	}
	return append(loaded, others...)
}

// uses reports whether the engine is given a packed output: by a material file, if the target has any.
func (t *Target) uses(output string) bool {
	if !t.HasMaterials() {
		return t.Understands(output)
	}
	return t.shape != "" && slices.Contains(glbMaps[:], output) ||
		slices.ContainsFunc(t.templates, func(text *template) bool { return text.names(output) })
}

// Unloadable warns if the engine needs an output, and loads none of its files.
func (t *Target) Unloadable(pos diag.Pos, files []Picture) diag.List {
	if len(files) == 0 || !t.uses(files[0].Name) || slices.ContainsFunc(files, t.engineLoads) {
		return nil
	}
	p := files[0]
	warning := diag.Warnf(pos, "the target %s cannot load the output %s as %d-bit %s", t.Name, p.Name, p.Format.Bits(p.Spec), p.Format)
	for _, p.Format = range encode.Formats() {
		if t.engineLoads(p) && encode.Check(p.Spec, encode.Options{Format: p.Format}) == nil {
			return diag.List{warning.WithFix("write it as %s: give --format %[1]s, or add %[1]s to a library's formats", p.Format)}
		}
	}
	return diag.List{warning.WithFix("give it a depth, space and channels that the target lists under loads")}
}
