package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/check"
	"github.com/texgraph/texgraph/internal/tools/sheet"
)

func init() { register(sheetCommand) }

// sheetRun is one call of sheet.
type sheetRun struct {
	*viewRun
	sheet sheet.Sheet
}

func sheetCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "sheet PATH...",
		GroupID: graphGroup,
		Short:   "Draw a contact sheet of seeds, presets, params or graphs",
		Long: `Sheet draws lit, labelled views side by side, and prints the picture's path. It has a cell for
each combination of a graph, a preset, the varied params and a seed, and the last of those that
varies runs along the rows. A folder stands for its graphs.

A cell that cannot be drawn is marked in red, and fails the run once the sheet is written.`,
		Example: `  texgraph sheet wall.yaml -o wall.png --seeds 1..5 --vary moss=0.2,0.5,0.8
  texgraph sheet wall.yaml --presets all --shape plane --tiles 2
  texgraph sheet wall.yaml --vary "tint=#a04030,#c0a070" --vary "scale=[4, 8],[6, 12]"
  texgraph sheet materials -o materials.jpg --size 256`,
		Args:              arguments("PATH..."),
		ValidArgsFunction: completeGraphFile,
	}
	s := &sheetRun{viewRun: newViewRun(cmd)}
	s.options.Width, s.options.Height = 320, 320
	cmd.Flags().StringVarP(&s.path, "output", "o", ".", "`PATH` of the picture, or of a folder for <graph>_sheet.png")
	s.addAxisFlags()
	countFlag(cmd, &s.sheet.Columns, "columns", 1, limits.SheetCells, "put `N` cells in a row")
	s.addLookFlags("a cell's", "enough for a cell")
	s.flags = addFlags(cmd, paramFlags, onlyFlag, engineFlags, rootFlag)
	cmd.RunE = func(_ *cobra.Command, paths []string) error { return s.run(withWildcards(paths)) }
	return cmd
}

func (s *sheetRun) addAxisFlags() {
	set := s.cmd.Flags()
	set.Func("seeds", "a cell for each seed in a `LIST`, such as 1..5 or 3,7,12", func(text string) error {
		items, err := sheet.ParseList(text)
		for _, item := range items {
			seed, bad := parseNumber(item)
			s.sheet.Seeds, err = append(s.sheet.Seeds, seed), cmp.Or(err, bad)
		}
		return err
	})
	set.Func("presets", "a cell for each preset in a `LIST`; default is the graph as written, and all is that and every preset", func(text string) error {
		items, err := sheet.ParseList(text)
		s.sheet.Presets = append(s.sheet.Presets, items...)
		return err
	})
	set.Func("vary", "a cell for each value of a param, as `NAME=LIST`, or NAME for its choices; may be repeated", s.addVariation)
	completeFlag(s.cmd, "seeds")
	completeFromGraph(s.cmd, "vary", paramChoices)
	completeFromGraph(s.cmd, "presets", func(g *graphfile.Graph, typed string) []string {
		return append(presetChoices(g, typed), sheet.AllPresets, sheet.NoPreset)
	})
}

func (s *sheetRun) addVariation(text string) error {
	name, list, listed := strings.Cut(text, "=")
	v := sheet.Variation{Param: strings.TrimSpace(name)}
	switch {
	case v.Param == "":
		return fmt.Errorf("%q is not NAME=LIST", text)
	case s.varies(v.Param):
		return diag.Errorf(diag.Pos{}, "%s is varied twice", v.Param).WithFix("give all its values in one list")
	case listed:
		items, err := sheet.ParseList(list)
		if err != nil {
			return err
		}
		if v.Values, err = sheet.ParseValues(v.Param, items); err != nil {
			return err
		}
	}
	s.sheet.Vary = append(s.sheet.Vary, v)
	return nil
}

func (s *sheetRun) varies(param string) bool {
	return slices.ContainsFunc(s.sheet.Vary, func(v sheet.Variation) bool { return v.Param == param })
}

// checkAxes refuses a thing that is both fixed and varied.
func (s *sheetRun) checkAxes() error {
	for _, name := range []string{"seed", "preset"} {
		if s.cmd.Flags().Changed(name) && s.cmd.Flags().Changed(name+"s") {
			return diag.Misusef("give --%s or --%[1]ss, not both", name)
		}
	}
	for _, in := range s.job.Compile.Set {
		if s.varies(in.Name) {
			return diag.Misusef("give %s to --set or to --vary, not to both", in.Name)
		}
	}
	return nil
}

func (s *sheetRun) run(paths []string) error {
	if err := cmp.Or(s.check(), s.checkAxes()); err != nil {
		return err
	}
	to, err := outfile.NewDestination(s.path, encode.Options{}, 0)
	if err != nil {
		return diag.Misuse{Err: err}
	}
	graphs, problems := check.Find(paths, s.disk())
	for _, path := range graphs {
		if err := notAGraph(path); err != nil {
			return err
		}
	}
	if len(graphs) == 0 {
		return problems
	}
	report, finish := newProgress(s.cmd, "sheet")
	s.sheet.Graphs, s.sheet.Files, s.sheet.Job, s.sheet.View, s.sheet.Report = graphs, s.disk(), s.job, s.options, report
	result, err := s.sheet.Write(s.cmd.Context(), to)
	finish()
	problems = append(problems, result.Problems...).Sorted()
	printByFile(s.cmd, problems)
	switch {
	case err != nil:
		return err
	case result.Path == "":
		return errors.New("no cell could be drawn, so nothing was written")
	}
	if _, err := fmt.Fprintln(s.cmd.OutOrStdout(), result.Path); err != nil {
		return err
	}
	if result.Failed > 0 {
		return fmt.Errorf("%d of %s failed", result.Failed, counted(result.Cells, "cell"))
	}
	if problems.HasErrors() {
		return errReported
	}
	return nil
}
