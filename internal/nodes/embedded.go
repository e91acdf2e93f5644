package nodes

import (
	"io/fs"
	"path"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/graphs"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// embedded maps the name of each kind written as a graph to a function that parses it once.
var embedded = sync.OnceValue(func() map[string]func() *Kind {
	kinds := map[string]func() *Kind{}
	files, _ := fs.Glob(graphs.Nodes(), "*/*.yaml")
	for _, file := range files {
		name := strings.TrimSuffix(path.Base(file), ".yaml")
		kinds[name] = sync.OnceValue(func() *Kind { return parseKind(name, file) })
	}
	return kinds
})

// parseKind reads graphs/nodes/GROUP/NAME.yaml. The description holds the summary on its first
// line, then help, then "Example:" and the example. A param's doc is its help, and the comment
// that ends an output's line is its field's.
func parseKind(name, file string) *Kind {
	data, _ := fs.ReadFile(graphs.Nodes(), file)
	g, problems := graphfile.Parse(file, data)
	if problems.HasErrors() {
		panic(problems) // the catalogue's tests load every kind
	}
	k := &Kind{Name: name, Group: Group(path.Dir(file)), Graph: g, Tiles: g.Tile, Random: g.Seed != 0}
	about, example, _ := strings.Cut(g.Description, "Example:\n")
	summary, help, _ := strings.Cut(about, "\n")
	k.Summary, k.Help, k.Example = summary, strings.Join(strings.Fields(help), " "), example
	for _, p := range g.Params {
		in := Input{Name: p.Name, Help: p.Doc, Default: p.Default.String(), Choices: p.Choices}
		if p.Choices != nil {
			in.Form, in.Default = Choice, ""
		}
		k.Inputs = append(k.Inputs, in)
	}
	if lines := strings.Split(g.Source.Text, "\n"); len(g.Outputs) > 1 {
		for _, out := range g.Outputs {
			_, comment, _ := strings.Cut(lines[out.Pos.Line-1], " # ")
			k.Fields = append(k.Fields, Field{out.Name, comment})
		}
	}
	return k
}
