package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/diag"
	"github.com/texgraph/texgraph/internal/nodes"
	"github.com/texgraph/texgraph/internal/value"
)

func init() { register(nodesCommand) }

func nodesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "nodes [KIND]",
		GroupID: referenceGroup,
		Short:   "List the kinds of node, or describe one",
		Example: `  texgraph nodes
  texgraph nodes worley
  texgraph nodes --json`,
		Args: arguments("[KIND]"),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) (words []string, _ cobra.ShellCompDirective) {
			if len(args) == 0 {
				for _, k := range nodes.All() {
					words = append(words, cobra.CompletionWithDesc(k.Name, k.Summary))
				}
			}
			return words, cobra.ShellCompDirectiveNoFileComp
		},
	}
	f := addFlags(cmd, jsonFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		kinds, describe := nodes.All(), listKinds
		if len(args) > 0 {
			if kinds, describe = []*nodes.Kind{nodes.Lookup(args[0])}, describeKind; kinds[0] == nil {
				problem := unknown("kind of node", args[0], nodes.Names())
				if diag.Nearest(args[0], nodes.Names()) == "" {
					problem.Fix = "texgraph nodes lists the kinds"
				}
				return wrongCall{problem}
			}
		}
		docs := make([]kindDoc, len(kinds))
		for i, k := range kinds {
			docs[i] = documentKind(k)
		}
		if f.json {
			return printJSON(cmd, docs)
		}
		var page helpPage
		describe(&page, docs)
		_, err := io.WriteString(cmd.OutOrStdout(), page.String())
		return err
	}
	return cmd
}

// kindDoc is a kind of node as nodes prints it. Every key is always there.
type kindDoc struct {
	Name    string     `json:"name"`
	Group   string     `json:"group"`
	Summary string     `json:"summary"`
	Help    string     `json:"help"`
	Inputs  []inputDoc `json:"inputs"`
	Fields  []fieldDoc `json:"fields"`
	Example string     `json:"example"` // a whole graph
}

type inputDoc struct {
	Name     string   `json:"name"`
	Type     string   `json:"type"`
	Constant bool     `json:"constant"`
	Required bool     `json:"required"`
	Default  string   `json:"default"`
	Choices  []string `json:"choices"`
	Help     string   `json:"help"`
}

type fieldDoc struct {
	Name string `json:"name"`
	Help string `json:"help"`
}

func documentKind(k *nodes.Kind) kindDoc {
	doc := kindDoc{k.Name, string(k.Group), k.Summary, k.Help, []inputDoc{}, []fieldDoc{}, k.ExampleGraph()}
	for _, in := range k.Inputs {
		input := inputDoc{in.Name, "any", in.Form == nodes.Constant, in.Required(), in.Default, append([]string{}, in.Choices...), in.Help}
		switch {
		case in.IsChoice():
			input.Type, input.Constant, input.Default = "choice", true, cmp.Or(in.Default, in.Choices[0])
		case in.Form == nodes.Path:
			input.Type, input.Constant = "path", true
		case in.Form == nodes.Pairs:
			input.Type = "pairs"
		case in.Type != value.Invalid:
			input.Type = in.Type.String()
		}
		doc.Inputs = append(doc.Inputs, input)
	}
	for _, field := range k.Fields {
		doc.Fields = append(doc.Fields, fieldDoc(field))
	}
	return doc
}

// usage says in a few words what an input takes.
func (in inputDoc) usage() string {
	var parts []string
	switch {
	case in.Type == "choice":
		parts = append(parts, strings.Join(in.Choices, " | "))
	case in.Type != "any":
		parts = append(parts, strings.Join(append([]string{in.Type}, in.Choices...), " | "))
	}
	if in.Constant && in.Type != "choice" && in.Type != "path" {
		parts = append(parts, "constant")
	}
	switch {
	case in.Required:
		parts = append(parts, "required")
	case in.Default == "":
		parts = append(parts, "optional")
	default:
		parts = append(parts, "default "+in.Default)
	}
	return strings.Join(parts, "; ")
}

func listKinds(page *helpPage, kinds []kindDoc) {
	for _, k := range kinds {
		page.fit(k.Name)
	}
	for i, k := range kinds {
		if i == 0 || k.Group != kinds[i-1].Group {
			page.heading(k.Group)
		}
		page.row(k.Name, k.Summary)
	}
	page.WriteString("\n'texgraph nodes KIND' gives a kind's inputs, fields and example.\n")
}

func describeKind(page *helpPage, kinds []kindDoc) {
	k := kinds[0]
	for _, in := range k.Inputs {
		page.fit(in.Name)
	}
	for _, field := range k.Fields {
		page.fit(field.Name)
	}
	page.wrap("", k.Name+": "+k.Summary)
	if k.Help != "" {
		page.WriteString("\n")
		page.wrap("", k.Help)
	}
	page.heading("Inputs, besides at, seed and tile")
	for _, in := range k.Inputs {
		page.row(in.Name, in.Help+" ("+in.usage()+")")
	}
	for i, field := range k.Fields {
		if i == 0 {
			page.heading("Fields; the node's bare name is the first")
		}
		page.row(field.Name, field.Help)
	}
	page.heading("Example")
	for line := range strings.Lines(k.Example) {
		page.WriteString("  " + line)
	}
}

// helpPage lays out paragraphs, and rows of a name and its text.
type helpPage struct {
	strings.Builder
	nameWidth int
}

func (p *helpPage) fit(name string) { p.nameWidth = max(p.nameWidth, len(name)) }

func (p *helpPage) heading(text string) {
	if p.Len() > 0 {
		p.WriteString("\n")
	}
	p.WriteString(text + ":\n")
}

func (p *helpPage) row(name, text string) { p.wrap(fmt.Sprintf("  %-*s  ", p.nameWidth, name), text) }

// wrap writes text after a label, and indents later lines as far.
func (p *helpPage) wrap(label, text string) {
	const width = 100
	line, empty := label, true
	for word := range strings.FieldsSeq(text) {
		if !empty && utf8.RuneCountInString(line+word) > width {
			p.WriteString(strings.TrimRight(line, " ") + "\n")
			line = strings.Repeat(" ", len(label))
		}
		line, empty = line+word+" ", false
	}
	p.WriteString(strings.TrimRight(line, " ") + "\n")
}
