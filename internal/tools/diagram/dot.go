package diagram

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// Graphviz reads entities such as &lt; even in a quoted label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

func dotText(text string) string { return dotEscapes.Replace(printable(text)) }

// DOT returns the diagram for Graphviz, without thumbnails: a line for each box and each wire, in
// the file's order.
func (d *Diagram) DOT() []byte {
	var dot bytes.Buffer
	fmt.Fprintf(&dot, `digraph {
	graph [rankdir=LR, bgcolor=%q];
	node [shape=box, style="rounded,filled", penwidth=0, fontname="Helvetica", fontsize=11, fontcolor=%q];
	edge [color=%q, fontname="Helvetica", fontsize=9, fontcolor=%q];
`, paper, ink, wireColor, faintInk)
	for _, b := range d.boxes {
		unused := ""
		if !b.used {
			unused = fmt.Sprintf(", fontcolor=%q", faintInk)
		}
		fmt.Fprintf(&dot, "\t\"%s\" [label=\"%s\\n%s\", fillcolor=%q%s];\n", dotText(b.id()), dotText(b.name), dotText(diag.Shorten(b.detail, 60)), b.color(), unused)
	}
	for _, b := range d.boxes {
		for _, w := range b.inputs {
			fmt.Fprintf(&dot, "\t\"%s\" -> \"%s\"", dotText(w.from.id()), dotText(b.id()))
			if w.label != "" {
				fmt.Fprintf(&dot, ` [label="%s"]`, dotText(w.label))
			}
			dot.WriteString(";\n")
		}
	}
	dot.WriteString("}\n")
	return dot.Bytes()
}
