package graphfile

import (
	"math"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

const defaultSize = 1024

// The range of a cutoff, which leaves an 8-bit file some levels on each side.
const (
	LeastCutoff = 0.01
	MostCutoff  = 0.99
)

var (
	graphKeys  = []string{"texgraph", "description", "tags", "size", "slices", "seed", "tile", "samples", "physical", "params", "presets", "functions", "nodes", "outputs", "kind"}
	paramKeys  = []string{"default", "min", "max", "doc", "choices", "type"}
	nodeKeys   = []string{"type", "expr", "at", "seed", "tile"}
	outputKeys = []string{"value", "space", "depth", "channels", "dither", "cutoff", "doc"}
	kindKeys   = []string{"summary", "help", "example", "tiles", "random", "fields"}
)

// reader checks a file's structure while it builds the graph.
type reader struct {
	*yamlfile.File
	params map[string]diag.Pos
}

// Parse reads a graph and returns all of its structural problems, sorted. The graph is nil only
// if nothing usable could be read; otherwise whatever was malformed is Invalid or left out.
func Parse(name string, data []byte) (*Graph, diag.List) {
	return read(yamlfile.Parse(name, data))
}

// Open is Parse, but gives an empty, Salvaged graph where nothing usable could be read.
func Open(name string, data []byte) (*Graph, diag.List) {
	f := yamlfile.Parse(name, data)
	g, problems := read(f)
	if g == nil {
		g = newGraph(f.Source, true)
	}
	return g, problems
}

func newGraph(source *diag.Source, salvaged bool) *Graph {
	return &Graph{Source: source, Width: defaultSize, Height: defaultSize, Slices: 1, Samples: 1, Salvaged: salvaged}
}

func read(f *yamlfile.File) (*Graph, diag.List) {
	r := reader{File: f}
	if problem, newer := newerVersion(f); newer {
		return nil, diag.List{problem}
	}
	f.Salvage()
	unreadable := slices.Clip(f.Problems)
	g := r.graph()
	if f.Salvaged {
		return g, unreadable.Sorted()
	}
	return g, r.Problems.Sorted()
}

func (r *reader) graph() *Graph {
	root := r.Root
	switch kind, use := otherDocument(root); {
	case root == nil || root.Kind == yamlfile.Invalid:
		return nil
	case kind != "":
		r.Report(diag.Errorf(r.Whole(), "this file is %s, not a graph", kind).WithFix("%s", use))
		return nil
	case root.Kind == yamlfile.Null:
		r.Report(diag.Errorf(r.Whole(), "the file is empty").WithFix(`a graph starts with "texgraph: %d", and needs outputs`, Version))
		return nil
	case root.Kind != yamlfile.Map || !slices.ContainsFunc(graphKeys, func(key string) bool { return key != "kind" && root.Get(key) != nil }):
		r.Report(diag.Errorf(opening(root), "this file is not a graph").WithFix(`a graph starts with "texgraph: %d"`, Version))
		return nil
	}
	if nodes := root.Get("nodes"); nodes != nil && len(nodes.Entries) > limits.Nodes {
		r.Report(diag.Errorf(nodes.Entries[limits.Nodes].Pos, "the graph has %d nodes, and the limit is %d", len(nodes.Entries), limits.Nodes))
		return nil
	}
	if outputs := root.Get("outputs"); outputs != nil && len(outputs.Entries) > limits.Outputs {
		r.Report(diag.Errorf(outputs.Entries[limits.Outputs].Pos, "the graph has %d outputs, and the limit is %d", len(outputs.Entries), limits.Outputs))
		return nil
	}
	r.Keys(root, "the graph", graphKeys...)
	g := newGraph(r.Source, r.Salvaged)
	g.Version = r.version(root)
	r.settings(g, root)
	g.Params = r.paramList(root.Get("params"))
	g.Presets = r.presets(root.Get("presets"), g.Params)
	g.Functions = r.functions(root.Get("functions"))
	g.Nodes = r.nodes(root.Get("nodes"))
	if n := root.Get("outputs"); n != nil && n.Kind == yamlfile.Scalar {
		entry := root.Entries[slices.IndexFunc(root.Entries, func(e yamlfile.Entry) bool { return e.Key == "outputs" })]
		g.Material, g.materialEntry = r.value(n, "outputs"), entry.Whole()
	} else {
		g.Outputs = r.outputs(root)
	}
	g.Physical = r.physical(root.Get("physical"))
	g.Kind = r.kind(root.Get("kind"))
	return g
}

func (r *reader) kind(n *yamlfile.Node) (k Kind) {
	r.Keys(n, "kind", kindKeys...)
	k.Summary, k.Help, k.Example = r.prose(n.Get("summary"), "summary"), r.prose(n.Get("help"), "help"), r.prose(n.Get("example"), "example")
	k.Tiles, _ = r.Bool(n.Get("tiles"), "tiles")
	k.Random, _ = r.Bool(n.Get("random"), "random")
	for _, field := range r.Map(n.Get("fields"), "fields") {
		k.Fields = append(k.Fields, Output{Name: field.Key, Pos: field.Pos, Doc: r.prose(field.Value, field.Key)})
	}
	return k
}

func (r *reader) physical(n *yamlfile.Node) (size Physical) {
	keys := []string{"width", "relief"}
	if r.Keys(n, "physical", keys...); n == nil || r.Map(n, "physical") == nil {
		return size
	}
	if n.Get("width") == nil {
		r.missing(n, "width", keys, diag.Errorf(n.Pos, "physical has no width").WithFix("add width: METRES, the length across the picture"))
	}
	if size.Width = r.required(n, "width"); n.Get("relief") != nil {
		size.Relief = r.required(n, "relief")
	}
	return size
}

func (r *reader) settings(g *Graph, root *yamlfile.Node) {
	g.Description = r.prose(root.Get("description"), "description")
	g.Tags = r.tags(root.Get("tags"))
	if width, height, ok := r.size(root.Get("size")); ok {
		g.Width, g.Height = width, height
	}
	if count, ok := r.Int(root.Get("slices"), "slices", 1, limits.Side); ok {
		g.Slices = count
	}
	if count, ok := r.Int(root.Get("samples"), "samples", 1, limits.Samples); ok {
		g.Samples = count
	}
	if seed := r.number(root.Get("seed"), "seed"); seed != nil {
		g.Seed = float32(*seed)
	}
	g.Tile, _ = r.tile(root.Get("tile"))
}

// tags reads a list of words, or one text with commas between them.
func (r *reader) tags(n *yamlfile.Node) (tags []string) {
	var written []string
	if n != nil && n.Kind == yamlfile.Scalar {
		written = strings.Split(n.Text, ",")
	} else {
		for _, item := range r.List(n, "tags") {
			written = append(written, r.prose(item, "a tag"))
		}
	}
	for _, tag := range written {
		if tag = strings.Join(strings.Fields(tag), " "); tag != "" {
			tags = append(tags, tag)
		}
	}
	return tags
}

// prose reads free text, which may be left empty.
func (r *reader) prose(n *yamlfile.Node, what string) string {
	if n != nil && n.Kind == yamlfile.Null {
		return ""
	}
	text, _ := r.Text(n, what)
	return strings.TrimSpace(text)
}

// number reads a number that fits a float32, or gives nil.
func (r *reader) number(n *yamlfile.Node, what string) *float64 {
	value, ok := r.Number(n, what)
	if !ok {
		return nil
	}
	if math.Abs(value) > math.MaxFloat32 {
		r.Report(diag.Errorf(n.Pos, "%s is too large for a 32-bit number", what))
		return nil
	}
	return &value
}

// missing reports a required key, unless a misspelling of it has been reported.
func (r *reader) missing(parent *yamlfile.Node, key string, known []string, problem diag.Problem) {
	for _, entry := range parent.Entries {
		if diag.Nearest(entry.Key, known) == key {
			return
		}
	}
	r.Report(problem)
}

func (r *reader) nodes(section *yamlfile.Node) []Node {
	entries := r.Map(section, "nodes")
	nodes := make([]Node, 0, len(entries))
	for _, entry := range entries {
		if param, taken := r.params[entry.Key]; taken {
			r.Report(diag.Errorf(entry.Pos, "%q already names the param at line %d", entry.Key, param.Line).
				WithFix("params and nodes share their names: rename one of them"))
		} else if r.fieldName(entry, "node") {
			nodes = append(nodes, r.node(entry))
		}
	}
	return nodes
}

func (r *reader) node(entry yamlfile.Entry) Node {
	node, n := Node{Name: entry.Key, Pos: entry.Pos, Whole: entry.Whole()}, entry.Value
	if !hasSettings(n) {
		node.Expr = r.value(n, entry.Key)
		return node
	}
	for _, key := range n.Entries {
		switch key.Key {
		case "type":
			node.Type = r.value(key.Value, key.Key)
		case "expr":
			node.Expr = r.value(key.Value, key.Key)
		case "at":
			node.At = r.value(key.Value, key.Key)
		case "seed":
			node.Seed = r.value(key.Value, key.Key)
		case "tile":
			if tile, ok := r.tile(key.Value); ok {
				node.Tile = &tile
			}
		default:
			node.Inputs = append(node.Inputs, r.input(key))
		}
	}
	switch {
	case node.Type != nil && node.Expr != nil:
		r.Report(diag.Errorf(node.Expr.Pos, "the node %q has both a type and an expr", entry.Key).
			WithFix("move the expression to a node of its own"))
		node.Type, node.Expr = nil, nil
	case node.Expr != nil:
		r.Keys(n, "an expr node", nodeKeys[1:]...)
		node.Inputs = nil
	case node.Type == nil:
		r.Report(untyped(node))
	case node.Type.Form == List:
		r.Report(diag.Errorf(node.Type.Pos, "type must be a kind of node or a graph's path, not a list"))
		node.Type = nil
	case node.Type.Form == Invalid:
		node.Type = nil
	}
	return node
}

func untyped(node Node) diag.Problem {
	problem := diag.Errorf(node.Pos, "the node %q has no type", node.Name)
	for _, input := range node.Inputs {
		if meant := diag.Nearest(input.Name, nodeKeys[:2]); meant != "" {
			problem.Pos = input.Pos
			return problem.Suggesting(input.Name, []string{meant})
		}
	}
	return problem.WithFix("add type: KIND, or expr: EXPRESSION")
}

func (r *reader) outputs(root *yamlfile.Node) []Output {
	section := root.Get("outputs")
	switch {
	case section == nil:
		r.missing(root, "outputs", graphKeys, noOutputs(r.Whole()))
	case section.Kind == yamlfile.Null || section.Kind == yamlfile.Map && len(section.Entries) == 0:
		r.Report(noOutputs(section.Pos))
	}
	var outputs []Output
	taken := fileNames{}
	for _, entry := range r.Map(section, "outputs") {
		r.fileName(entry, "output", taken)
		outputs = append(outputs, r.output(entry))
	}
	return outputs
}

func noOutputs(pos diag.Pos) diag.Problem {
	return diag.Errorf(pos, "the graph has no outputs").WithFix("add at least one:\noutputs:\n  base_color: EXPRESSION")
}

func (r *reader) output(entry yamlfile.Entry) Output {
	output, n := Output{Name: entry.Key, Pos: entry.Pos, Whole: entry.Whole()}, entry.Value
	if !hasSettings(n) {
		output.Value = r.value(n, entry.Key)
		return output
	}
	if kind := n.Get("type"); kind != nil {
		r.Report(diag.Errorf(kind.Pos, "an output cannot have a type").WithFix("define the node under nodes, and give its name here"))
		output.Value = &Value{Form: Invalid, Pos: n.Pos}
		return output
	}
	r.Keys(n, "an output", outputKeys...)
	if n.Get("value") == nil {
		r.missing(n, "value", outputKeys, diag.Errorf(entry.Pos, "the output %q has no value", entry.Key).WithFix("add value: EXPRESSION"))
	}
	output.Value = r.required(n, "value")
	output.Space, _ = r.Choice(n.Get("space"), "space", "srgb", "normal", "data")
	output.Channels, _ = r.Int(n.Get("channels"), "channels", 1, 4)
	output.Doc = r.prose(n.Get("doc"), "doc")
	output.Depth = ReadDepth(r.File, n.Get("depth"))
	output.Dither, _ = r.Bool(n.Get("dither"), "dither")
	output.Cutoff = r.cutoff(n.Get("cutoff"))
	return output
}

// cutoff gives 0 where it is faulty or not given.
func (r *reader) cutoff(n *yamlfile.Node) float32 {
	switch cutoff, ok := r.Number(n, "cutoff"); {
	case cutoff >= LeastCutoff && cutoff <= MostCutoff:
		return float32(cutoff)
	case ok:
		r.Report(diag.Errorf(n.Pos, "cutoff must be %v to %v, not %v", LeastCutoff, MostCutoff, cutoff).
			WithFix("it is the least alpha that shows; 0.5 is usual"))
	}
	return 0
}

// ReadDepth reads the bits of a channel. It gives 0 where they are faulty or not given.
func ReadDepth(f *yamlfile.File, n *yamlfile.Node) int {
	switch depth, ok := f.Number(n, "depth"); {
	case depth == 8 || depth == 16 || depth == 32:
		return int(depth)
	case ok:
		f.Report(diag.Errorf(n.Pos, "depth must be 8, 16 or 32, not %v", depth).WithFix("it counts the bits of one channel"))
	}
	return 0
}
