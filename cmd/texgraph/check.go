package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/tools/check"
)

func init() { register(checkCommand) }

// checkResult is what check prints as JSON.
type checkResult struct {
	Graphs   []string  `json:"graphs"`
	Errors   int       `json:"errors"`
	Warnings int       `json:"warnings"`
	Problems diag.List `json:"problems"`
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "check PATH...",
		GroupID: graphGroup,
		Short:   "Report every problem in graphs",
		Long: `Check reads graph files, and the graphs in folders, and writes nothing. It tries each one as
written and with every preset.

Besides errors, it warns of unused nodes and params, of values that are NaN or infinite, and, in a
tiling graph, of seams, naming the node where each starts. Warnings fail the run only with --strict.`,
		Example: `  texgraph check wood.yaml
  texgraph check materials --strict
  texgraph check materials --json`,
		Args:              arguments("PATH..."),
		ValidArgsFunction: completeGraphFile,
	}
	strict := cmd.Flags().Bool("strict", false, "fail on warnings too")
	f := addFlags(cmd, sizeFlag, paramFlags, onlyFlag, engineFlags, rootFlag, jsonFlag)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		result, err := checkPaths(cmd, f, withWildcards(paths))
		if err != nil {
			return err
		}
		if f.json {
			err = printJSON(cmd, result)
		} else {
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %s, %s\n",
				counted(len(result.Graphs), "graph"), counted(result.Errors, "error"), counted(result.Warnings, "warning"))
		}
		if err == nil && (result.Errors > 0 || *strict && result.Warnings > 0) {
			return errReported
		}
		return err
	}
	return cmd
}

// checkPaths prints each problem once, though many graphs may share the part that has it.
func checkPaths(cmd *cobra.Command, f *flags, paths []string) (checkResult, error) {
	graphs, unreadable := check.Find(paths, f.disk())
	if len(graphs) == 1 {
		if err := f.misuse(graphs[0]); err != nil {
			return checkResult{}, err
		}
	}
	lists, err := check.Files(cmd.Context(), f.disk(), graphs, f.job)
	if err != nil {
		return checkResult{}, err
	}
	result := checkResult{Graphs: append([]string{}, graphs...), Problems: append(unreadable, slices.Concat(lists...)...).Sorted()}
	for _, p := range result.Problems {
		if p.Warning {
			result.Warnings++
		} else {
			result.Errors++
		}
	}
	if !f.json {
		printByFile(cmd, result.Problems)
	}
	return result, nil
}
