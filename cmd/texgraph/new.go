package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/tools/starter"
)

func init() { register(newCommand) }

func newCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "new FILE",
		GroupID: graphGroup,
		Short:   "Start a graph, or copy a built-in material",
		Long: `New writes a small graph to start from, or a copy of a built-in material. It never replaces a graph.

Beside it goes ` + starter.SchemaFile + `, which gives completion and help, offline, in any
editor that runs yaml-language-server.`,
		Example: `  texgraph new tiles.yaml
  texgraph new --list
  texgraph new wall.yaml --from brick_wall`,
		ValidArgsFunction: completeGraphFile,
	}
	from := cmd.Flags().String("from", "", "copy the built-in `MATERIAL`")
	list := cmd.Flags().Bool("list", false, "list the built-in materials")
	f := addFlags(cmd, jsonFlag)
	cmd.MarkFlagsMutuallyExclusive("from", "list")
	_ = cmd.RegisterFlagCompletionFunc("from", func(*cobra.Command, []string, string) (words []string, _ cobra.ShellCompDirective) {
		for _, m := range starter.Materials() {
			words = append(words, cobra.CompletionWithDesc(m.Name, m.Summary))
		}
		return words, cobra.ShellCompDirectiveNoFileComp
	})
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if *list {
			return arguments()(cmd, args)
		}
		return arguments("FILE")(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *list {
			return listMaterials(cmd, f.json)
		}
		name := strings.ToLower(files.Stem(args[0]))
		if name+".yaml" == library.SettingsName {
			return diag.Misuse{Err: diag.Errorf(diag.Pos{}, "%s is the name of a library's settings", library.SettingsName).WithFix("give the graph another")}
		}
		text := starter.Default()
		if cmd.Flags().Changed("from") {
			var found bool
			if text, found = starter.Material(*from); !found {
				return unknownMaterial(*from)
			}
		}
		graphPath, schemaPath, err := starter.Create(args[0], text)
		if err != nil {
			return err
		}
		if _, builtin := starter.Material(name); builtin && !cmd.Flags().Changed("from") {
			notef(cmd, "this is the starting graph; --from %s copies the built-in material", name)
		}
		if f.json {
			return printJSON(cmd, struct {
				Graph  string `json:"graph"`
				Schema string `json:"schema"`
			}{graphPath, schemaPath})
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\n%s\n", graphPath, schemaPath)
		return err
	}
	return cmd
}

func listMaterials(cmd *cobra.Command, asJSON bool) error {
	materials := starter.Materials()
	if asJSON {
		return printJSON(cmd, materials)
	}
	width := 0
	for _, m := range materials {
		width = max(width, len(m.Name))
	}
	var text strings.Builder
	for _, m := range materials {
		fmt.Fprintf(&text, "%-*s  %s\n", width, m.Name, m.Summary)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text.String())
	return err
}

func unknownMaterial(name string) error {
	var names []string
	for _, m := range starter.Materials() {
		names = append(names, m.Name)
	}
	var page helpPage
	page.wrap("", "the materials are "+strings.Join(names, ", "))
	fix := strings.TrimSpace(page.String())
	if diag.Nearest(name, names) != "" {
		fix = diag.Suggest(name, names) + "\n" + fix
	}
	return diag.Misuse{Err: unknown("material", name, nil).WithFix("%s", fix)}
}
