package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/tools/timing"
)

func init() { register(benchCommand) }

func benchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "bench FILE",
		GroupID: graphGroup,
		Short:   "Time a graph",
		Long: `Bench times three stages, and writes no file. Each figure is wall time, the best of several runs.

  compile    reading the graph, lowering it and generating code
  evaluate   computing every texel of every output, as floats
  encode     turning those floats into the bytes of files`,
		Example: `  texgraph bench wood.yaml
  texgraph bench wood.yaml --size 2048 --jobs 1 --backend avx2 --json`,
		Args:              arguments("FILE"),
		ValidArgsFunction: completeGraphFile,
	}
	f := addFlags(cmd, sizeFlag, paramFlags, onlyFlag, samplesFlag, volumeFlags, formatFlag, engineFlags, rootFlag, jsonFlag)
	var runs int
	countFlag(cmd, &runs, "runs", 1, 10_000, "run each stage `N` times (default 3 or more, as fit in half a second)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if _, err := f.load(args[0]); err != nil {
			return err
		}
		r, err := timing.Measure(cmd.Context(), args[0], timing.Options{Files: f.disk(), Job: f.job, Format: f.encode.Format, Runs: runs})
		if err != nil {
			return err
		}
		f.noteFallback(cmd, r.Backend)
		printProblems(cmd, r.Warnings)
		if f.json {
			return printJSON(cmd, r)
		}
		size, millionTexels := fmt.Sprintf("%dx%d", r.Width, r.Height), float64(r.Width)*float64(r.Height)*float64(r.Slices)/1e6
		if r.Slices > 1 {
			size += fmt.Sprintf("x%d", r.Slices)
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s, %s, %s, %s\ncompile  %9.2f ms\nevaluate %9.2f ms %9.2f ns a texel\nencode   %9.2f ms %9.2f ns a texel (%s)\n",
			size, counted(r.Outputs, "output"), r.Backend, counted(r.Jobs, "thread"), r.CompileMS,
			r.EvalNS*millionTexels, r.EvalNS, r.EncodeNS*millionTexels, r.EncodeNS, r.Format)
		return err
	}
	return cmd
}
