// Package target packs a graph's outputs as an engine wants them, and writes its material files.
// A target is a YAML file; docs/targets.md describes the format.
package target

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// version is the newest format version that this program reads.
const version = 1

//go:embed builtin/*.yaml
var builtin embed.FS

// Target says how one engine wants a material. It never changes, and is safe for concurrent use.
type Target struct {
	Name   string
	Digest [sha256.Size]byte // of its file

	defaults  map[string]formula
	maps      []packing
	loads     []fileKind // empty if the engine loads every file
	shape     string     // of the .glb; empty if there is none
	templates []*template
}

// packing is one picture made from a graph's outputs.
type packing struct {
	layout  graphfile.Output
	formula formula
	omitIf  *float64 // the picture is left out if it is this number everywhere
}

// formula is an expression, or a list of them that makes a vector.
type formula struct {
	parts []*expr.Expr
	pos   diag.Pos
}

// Names lists the built-in targets.
func Names() []string {
	entries, _ := builtin.ReadDir("builtin") // it is embedded
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".yaml")
	}
	return names
}

// IsPath reports whether a target is given as a file, not by a built-in name.
func IsPath(name string) bool { return strings.ContainsAny(name, `./\`) }

// Load returns a built-in target, or reads the one at a path.
func Load(name string, from files.Reader) (*Target, error) {
	if IsPath(name) {
		data, err := from.ReadFile(name, limits.GraphBytes)
		if err != nil {
			return nil, fmt.Errorf("cannot read the target %s: %w", name, err)
		}
		return parse(name, data)
	}
	file := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", "-") + ".yaml"
	data, err := builtin.ReadFile("builtin/" + file)
	if err != nil {
		return nil, diag.Errorf(diag.Pos{}, "unknown target %q", name).WithFix("%s", diag.Suggest(name, Names()))
	}
	return parse(file, data)
}

func parse(path string, data []byte) (*Target, error) {
	f := reader{yamlfile.Parse(path, data)}
	t := &Target{Name: files.Stem(path), Digest: sha256.Sum256(data), defaults: map[string]formula{}}
	if !f.Version("target", "target", version) {
		return nil, f.Problems.Sorted()
	}
	if t.Name == "" || t.Name[0] == '.' {
		f.Report(diag.Errorf(f.Whole(), "a target's name cannot start with a dot").WithFix("rename the file"))
	}
	root := f.Root
	f.Keys(root, "the target", "target", "description", "defaults", "maps", "loads", "glb", "materials")
	for _, entry := range f.Map(root.Get("defaults"), "defaults") {
		t.defaults[entry.Key] = f.formula(entry.Value, entry.Key)
		for _, name := range t.defaults[entry.Key].names() {
			f.Report(diag.Errorf(name.Pos, "a default must be constant, so it cannot read %s", name.Text))
		}
	}
	for _, entry := range f.Map(root.Get("maps"), "maps") {
		t.maps = append(t.maps, f.packing(t, entry))
	}
	t.loads = f.fileKinds(root.Get("loads"))
	t.shape, _ = f.Choice(root.Get("glb"), "glb", mesh.Shapes...)
	for _, n := range f.List(root.Get("materials"), "materials") {
		t.templates = append(t.templates, f.template(t, n))
	}
	if !f.Problems.HasErrors() {
		f.Problems = append(f.Problems, t.typeProblems()...)
	}
	if err := f.Problems.Err(); err != nil {
		return nil, err
	}
	return t, nil
}

type reader struct{ *yamlfile.File }

var mapName = regexp.MustCompile(`^\w[\w-]{0,63}$`)

func (f reader) packing(t *Target, entry yamlfile.Entry) packing {
	if !mapName.MatchString(entry.Key) {
		f.Report(diag.Errorf(entry.Pos, "the map name %q cannot be part of a file name", entry.Key).
			WithFix("choose a short name of letters, digits, _ and -"))
	}
	p, n := packing{layout: graphfile.Output{Name: entry.Key, Pos: entry.Pos}}, entry.Value
	if n.Kind == yamlfile.Map {
		f.Keys(n, "a map", "value", "space", "depth", "channels", "omit_if")
		p.layout.Space, _ = f.Choice(n.Get("space"), "space", "srgb", "normal", "data")
		p.layout.Channels, _ = f.Int(n.Get("channels"), "channels", 1, 4)
		p.layout.Depth = graphfile.ReadDepth(f.File, n.Get("depth"))
		if constant, ok := f.Number(n.Get("omit_if"), "omit_if"); ok {
			p.omitIf = &constant
		}
		if n = n.Get("value"); n == nil {
			f.Report(diag.Errorf(entry.Pos, "the map %q has no value", entry.Key).WithFix("add value: EXPRESSION"))
			return p
		}
	}
	earlier := len(f.Problems)
	if p.formula = f.formula(n, entry.Key); len(p.formula.names()) == 0 && len(f.Problems) == earlier {
		f.Report(diag.Errorf(entry.Pos, "the map %q reads no output, so it would never be made", entry.Key).
			WithFix("read one, such as base_color or roughness"))
	}
	for _, name := range p.formula.names() {
		if known := t.inputs(); !slices.Contains(known, name.Text) {
			f.Report(diag.Errorf(name.Pos, "%s is not a standard output, and has no default", name.Text).
				SuggestingOr(name.Text, known, "give it a value under defaults, for the graphs that lack it"))
		}
	}
	return p
}

func (f reader) formula(n *yamlfile.Node, what string) formula {
	result, items := formula{pos: n.Pos}, []*yamlfile.Node{n}
	if n.Kind == yamlfile.List {
		if items = n.Items; len(items) < 1 || len(items) > 4 {
			f.Report(diag.Errorf(n.Pos, "%s must have 1 to 4 channels, not %d", what, len(items)))
		}
	}
	for _, item := range items {
		text, ok := f.Text(item, what)
		if !ok {
			continue
		}
		e, problems := expr.Parse(text, item.Range)
		if f.Problems = append(f.Problems, problems...); e != nil {
			result.parts = append(result.parts, e)
		}
	}
	return result
}

func (f formula) names() []expr.Name {
	var names []expr.Name
	for _, part := range f.parts {
		names = append(names, part.Names()...)
	}
	return names
}
