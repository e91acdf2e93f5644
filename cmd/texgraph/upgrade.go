package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/tools/upgrade"
)

func init() { register(upgradeCommand) }

func upgradeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "upgrade PATH...",
		GroupID: libraryGroup,
		Short:   "Move graphs to format version 2",
		Long: `Upgrade moves graph files, and the graphs in folders, to format version 2. It changes the
version's number and no other character.

It names each output whose pixels change, and the rule that changes it, in those graphs and in
the graphs nearby that use them. A file that is broken, or whose upgrade would break a graph, is left
as it is, and fails the run.`,
		Example: `  texgraph upgrade materials --dry-run
  texgraph upgrade materials
  texgraph upgrade wall.yaml parts/brick.yaml --json`,
		Args:              arguments("PATH..."),
		ValidArgsFunction: completeGraphFile,
	}
	dry := cmd.Flags().BoolP("dry-run", "n", false, "say what would change, and write nothing")
	f := addFlags(cmd, sizeFlag, engineFlags, rootFlag, jsonFlag)
	cmd.Flags().Lookup("size").Usage = "compare at `N|WxH`, if the graphs are not rendered at their own size"
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		report, finish := newProgress(cmd, "comparing")
		plan, err := upgrade.New(cmd.Context(), withWildcards(paths), upgrade.Options{Files: f.disk(), Job: f.job, Progress: report})
		if finish(); err == nil && !*dry {
			err = plan.Write(cmd.Context())
		}
		if err != nil {
			return err
		}
		if f.json {
			err = printJSON(cmd, plan)
		} else {
			printByFile(cmd, plan.Problems)
			_, err = io.WriteString(cmd.OutOrStdout(), upgradeReport(plan, *dry))
		}
		if err == nil && plan.Problems.HasErrors() {
			return errReported
		}
		return err
	}
	return cmd
}

func upgradeReport(plan *upgrade.Plan, dry bool) string {
	done := "upgraded"
	if dry {
		done = "to upgrade"
	}
	var text strings.Builder
	graphs, lines := slices.Clone(plan.Upgraded), changeLines(plan.Changes)
	outputs, always := map[[2]string]bool{}, map[[2]string]bool{}
	for _, c := range plan.Changes {
		if c.Only == "" {
			always[[2]string{c.Graph, c.Output}] = true
		}
		if outputs[[2]string{c.Graph, c.Output}] = true; !slices.Contains(graphs, c.Graph) {
			graphs = append(graphs, c.Graph)
		}
	}
	for i, path := range graphs {
		switch {
		case i >= len(plan.Upgraded):
			fmt.Fprintf(&text, "%s: changes with a graph that it uses\n", shownName(path))
		case lines[path] == nil:
			fmt.Fprintf(&text, "%s: %s, with the same pixels\n", shownName(path), done)
		case !slices.ContainsFunc(plan.Changes, func(c upgrade.Change) bool { return c.Graph == path && c.Only == "" }):
			fmt.Fprintf(&text, "%s: %s, with the same pixels in a plain render\n", shownName(path), done)
		default:
			fmt.Fprintf(&text, "%s: %s\n", shownName(path), done)
		}
		for _, line := range lines[path] {
			fmt.Fprintf(&text, "    %s: %s\n", strings.Join(line.outputs, ", "), line.cause)
		}
	}
	for _, path := range plan.Skipped {
		fmt.Fprintf(&text, "%s: skipped, as it is no graph\n", shownName(path))
	}
	fmt.Fprintf(&text, "%s %s, %d up to date, %d left alone; %s with other pixels",
		counted(len(plan.Upgraded), "graph"), done, len(plan.Current), len(plan.Left), counted(len(always), "output"))
	if more := len(outputs) - len(always); more > 0 {
		fmt.Fprintf(&text, ", and %d more when written in some ways", more)
	}
	return text.String() + "\n"
}

// changeLine is the outputs of one graph that change for one cause.
type changeLine struct {
	outputs []string
	cause   string
}

func changeLines(changes []upgrade.Change) map[string][]changeLine {
	byGraph := map[string][]changeLine{}
	for _, c := range changes {
		cause, only := c.Rule, c.Only
		if len(c.Presets) > 0 {
			only = strings.TrimSpace(only + " with the preset " + shownName(strings.Join(c.Presets, " or ")))
		}
		if only != "" {
			cause += " (only " + only + ")"
		}
		lines := byGraph[c.Graph]
		i := slices.IndexFunc(lines, func(line changeLine) bool { return line.cause == cause })
		if i < 0 {
			i, lines = len(lines), append(lines, changeLine{cause: cause})
		}
		lines[i].outputs, byGraph[c.Graph] = append(lines[i].outputs, shownName(c.Output)), lines
	}
	return byGraph
}
