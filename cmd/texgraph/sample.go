package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/render/sample"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

func init() { register(sampleCommand) }

func sampleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "sample FILE EXPR",
		GroupID: graphGroup,
		Short:   "Print the value of an expression at points",
		Long: `Sample prints EXPR at each --at, or else at each "u v [w]" line of standard input.
EXPR may name the graph's params, nodes and outputs.

It prints a line a point, with numbers that read back exactly. A color is four linear numbers,
and a bool is 1 or 0. Put -- before an EXPR that starts with a minus sign. In a version 2 graph,
raster nodes are rendered again for each different w.`,
		Example: `  texgraph sample wood.yaml base_color --at 0.5,0.5
  texgraph sample wood.yaml 'luminance(grain) * 2' --at 0,0 --at -0.25,1,0.5
  texgraph sample wood.yaml radius < points.txt`,
		Args:              arguments("FILE", "EXPR"),
		ValidArgsFunction: completeSample,
	}
	var points []sample.Point
	cmd.Flags().Func("at", "the point `U,V[,W]`; may be repeated", func(text string) error {
		point, err := sample.ParsePoint(text)
		points = append(points, point)
		return err
	})
	completeFlag(cmd, "at")
	f := addFlags(cmd, sizeFlag, paramFlags, engineFlags, rootFlag, jsonFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		j, err := f.load(args[0])
		if err != nil {
			return err
		}
		expression, err := graphfile.ParseValue("EXPR", args[1])
		if err != nil {
			return err
		}
		s, err := j.Sample(expression)
		if err != nil {
			return err
		}
		f.noteFallback(cmd, s.Backend())
		if points == nil && isTerminal(cmd.InOrStdin()) {
			notef(cmd, "type a point on each line, as u v or u v w")
		}
		// A read of standard input cannot be cancelled, so Ctrl-C does not wait for it.
		done := make(chan error, 1)
		go func() {
			defer s.Close()
			out := valuePrinter{w: cmd.OutOrStdout(), json: f.json}
			err := out.printAll(cmd.Context(), s, points, cmd.InOrStdin())
			printProblems(cmd, s.Warnings())
			done <- err
		}()
		select {
		case err := <-done:
			return err
		case <-cmd.Context().Done():
			return cmd.Context().Err()
		}
	}
	return cmd
}

// valuePrinter prints a line a point, or a JSON array with an array a point.
type valuePrinter struct {
	w       io.Writer
	json    bool
	started bool
	text    []byte
}

// printAll prints the values at points, or if there are none, at those that input lists.
func (p *valuePrinter) printAll(ctx context.Context, s job.Sampler, points []sample.Point, input io.Reader) (err error) {
	emit := func(points []sample.Point) error {
		values, err := s.Values(ctx, points)
		if err != nil {
			return err
		}
		p.text = p.text[:0]
		for _, value := range values {
			p.add(value)
		}
		_, err = p.w.Write(p.text)
		return err
	}
	if points != nil {
		err = emit(points)
	} else {
		err = sample.ReadPoints("stdin", input, emit)
	}
	if err == nil && p.json {
		end := "\n]\n"
		if !p.started {
			end = "[]\n"
		}
		_, err = io.WriteString(p.w, end)
	}
	return err
}

func (p *valuePrinter) add(value []float32) {
	before, between, after := "", " ", "\n"
	if p.json {
		if before, between, after = ",\n  [", ", ", "]"; !p.started {
			before = "[\n  ["
		}
	}
	p.started = true
	for _, x := range value {
		if p.text, before = append(p.text, before...), between; p.json && x-x != 0 {
			p.text = append(p.text, "null"...)
		} else {
			p.text = sample.AppendNumber(p.text, x)
		}
	}
	p.text = append(p.text, after...)
}

func completeSample(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) == 0 {
		return completeGraphFile(cmd, args, typed)
	}
	return graphChoices(args, typed, func(g *graphfile.Graph, _ string) []string {
		if len(args) > 1 {
			return nil
		}
		words := outputChoices(g, "")
		for _, node := range g.Nodes {
			words = append(words, node.Name)
		}
		for _, param := range g.Params {
			words = append(words, cobra.CompletionWithDesc(param.Name, param.Doc))
		}
		return words
	})
}
