package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/nodes"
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
				for _, k := range nodes.Builtin().Kinds() {
					words = append(words, cobra.CompletionWithDesc(k.Name, k.Summary))
				}
			}
			return words, cobra.ShellCompDirectiveNoFileComp
		},
	}
	f := addFlags(cmd, jsonFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		kinds, describe := nodes.Builtin().Kinds(), listKinds
		if len(args) > 0 {
			k, found := nodes.Builtin().Lookup(args[0])
			if !found {
				var names []string
				for _, k := range kinds {
					names = append(names, k.Name)
				}
				slices.Sort(names)
				return diag.Misuse{Err: unknown("kind of node", args[0], nil).SuggestingOr(args[0], names, "texgraph nodes lists the kinds")}
			}
			kinds, describe = []nodes.Kind{k}, describeKind
		}
		if f.json {
			return printJSON(cmd, kinds)
		}
		var page helpPage
		describe(&page, kinds)
		_, err := io.WriteString(cmd.OutOrStdout(), page.String())
		return err
	}
	return cmd
}

func listKinds(page *helpPage, kinds []nodes.Kind) {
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

func describeKind(page *helpPage, kinds []nodes.Kind) {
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
		page.row(in.Name, in.Help+" ("+in.Usage()+")")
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
