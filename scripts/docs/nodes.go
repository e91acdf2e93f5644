package main

import (
	"fmt"
	"image"
	"image/color"
	"os"
	"path/filepath"
	"strings"

	"github.com/disintegration/imaging"

	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/nodes"
)

const generatedNote = "<!-- Made by `go run ./scripts/docs`. Do not edit. -->\n\n"

var cell = strings.NewReplacer("|", `\|`, "<", "&lt;", "*", `\*`, "\n", " ").Replace

func nodesPage() (string, error) {
	var index, body strings.Builder
	var group string
	for _, k := range (*kind.Catalogue)(nodes.Builtin()).All() {
		if k.Family != group {
			group = k.Family
			fmt.Fprintf(&index, "\n- **%s:**", group)
			fmt.Fprintf(&body, "\n## %s nodes\n", title(group))
		}
		fmt.Fprintf(&index, " [%s](#%[1]s)", k.Name)
		fmt.Fprintf(&body, "\n### %s\n\n![%[1]s](images/nodes/%[1]s.jpg)\n\n%s\n\n```yaml\n%s\n```\n",
			k.Name, cell(strings.TrimSpace(k.Summary+" "+k.Help)), strings.TrimSpace(k.Example))
		body.WriteString("\n| input | takes | meaning |\n|---|---|---|\n")
		described, _ := nodes.Builtin().Lookup(k.Name)
		for _, in := range described.Inputs {
			fmt.Fprintf(&body, "| `%s` | %s | %s |\n", in.Name, cell(in.Usage()), cell(in.Help))
		}
		for i, f := range k.Fields {
			if i == 0 {
				body.WriteString("\n| field | meaning |\n|---|---|\n")
			}
			fmt.Fprintf(&body, "| `%s` | %s |\n", f.Name, cell(f.Help))
		}
	}
	return generatedNote + `# Nodes

Every node also takes ` + "`at`, `seed` and `tile`" + `; see [the language](language.md). An input is any expression unless it is marked
constant, and lengths are in widths of the picture. A node's bare name is its first field. Each picture shows the last node
of the example under it, lit if that is a material. ` + "`texgraph nodes KIND`" + ` prints the same.
` + index.String() + "\n" + body.String(), nil
}

func title(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

// drawExample writes node.png: the last node of a kind's example, lit if that is a whole material.
func drawExample(s *studio, k *kind.Kind, size int) error {
	graph, command := k.ExampleGraph(), []string{"render"}
	if whole := k.WholeExampleGraph(); whole != graph {
		graph, command = whole, []string{"view", "--shape", "plane", "--camera", "0,0", "--zoom", "1.14", "--map-size", "768"}
	}
	if err := os.WriteFile(s.path("node.yaml"), []byte(graph), 0o600); err != nil {
		return err
	}
	return s.texgraph(append(command, "node.yaml", "--size", fmt.Sprint(size), "-o", "node.png")...)
}

func nodePictures(s *studio) error {
	const side = 192
	for _, k := range (*kind.Catalogue)(nodes.Builtin()).All() {
		if err := drawExample(s, k, 2*side); err != nil {
			return err
		}
		m, err := imaging.Open(s.path("node.png"))
		if err != nil {
			return err
		}
		onGrey := imaging.Overlay(imaging.New(side, side, color.Gray{Y: 48}), imaging.Resize(m, side, side, imaging.Box), image.Point{}, 1)
		if err := imaging.Save(onGrey, filepath.Join(s.pictures, k.Name+".jpg"), imaging.JPEGQuality(85)); err != nil {
			return err
		}
	}
	return nil
}
