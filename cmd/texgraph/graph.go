package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/tools/diagram"
)

func init() { register(graphCommand) }

var diagramFormats = []string{"svg", "dot"}

func graphCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "graph FILE",
		GroupID: graphGroup,
		Short:   "Draw a graph as a diagram, in SVG or DOT",
		Long: `Graph draws the params, nodes and outputs of a graph, and the wires between them.
An SVG has a thumbnail on every node, and needs no other file. DOT is for Graphviz.`,
		Example: `  texgraph graph wood.yaml -o wood.svg
  texgraph graph wood.yaml --preset walnut > walnut.svg
  texgraph graph wood.yaml --format dot`,
		Args:              arguments("FILE"),
		ValidArgsFunction: completeGraphFile,
	}
	var output, format string
	var bare bool
	cmd.Flags().StringVarP(&output, "output", "o", "", "`FILE` to write (default standard output)")
	cmd.Flags().Func("format", "`FORMAT`: svg or dot (default by the extension of -o, else svg)", func(text string) error {
		if format = strings.ToLower(text); !slices.Contains(diagramFormats, format) {
			return unknown("format", text, diagramFormats)
		}
		return nil
	})
	completeFlag(cmd, "format", diagramFormats...)
	cmd.Flags().BoolVar(&bare, "no-thumbnails", false, "leave the pictures out of an SVG")
	f := addFlags(cmd, paramFlags, engineFlags, rootFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := diagramFormat(format, output)
		if err != nil {
			return err
		}
		j, err := f.load(args[0])
		if err != nil {
			return err
		}
		plan, err := j.Plan()
		if err != nil {
			return err
		}
		printProblems(cmd, plan.Program.Warnings())

		d := diagram.New(j)
		write := d.SVG
		if format == "dot" {
			write = d.DOT
		} else if !bare {
			if err := d.Paint(cmd.Context()); err != nil {
				return err
			}
		}
		if output == "" || output == "-" {
			_, err = cmd.OutOrStdout().Write(write())
			return err
		}
		if j.Sources().Has(output) {
			return diag.Misusef("-o would overwrite %s, which the graph is made of", output)
		}
		return atomicfile.WriteFile(output, write())
	}
	return cmd
}

// diagramFormat settles the format from --format and the name of the file.
func diagramFormat(asked, output string) (string, error) {
	extension := strings.ToLower(filepath.Ext(output))
	named := map[string]string{".svg": "svg", ".dot": "dot", ".gv": "dot"}[extension]
	switch {
	case asked == "" && named == "" && extension != "":
		return "", diag.Misusef("a diagram cannot be written as %s: use .svg or .dot", extension)
	case asked != "" && named != "" && asked != named:
		return "", diag.Misusef("--format %s does not match %s", asked, output)
	}
	return cmp.Or(asked, named, "svg"), nil
}
