package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/library/diff"
)

func init() { register(diffCommand) }

// diffRun is one call of diff.
type diffRun struct {
	*flags
	cmd              *cobra.Command
	revision, report string
	allowChanges     bool
}

func diffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "diff {A B | --rev REV PATH}",
		GroupID: libraryGroup,
		Short:   "Show how the pictures of graphs or libraries differ",
		Long: `Diff compares two graphs, two libraries, or a graph or library with itself at a git revision,
whose subgraphs and images are read at that revision too. It prints the outputs that differ and
by how much, and fails if there are any, or if a graph could not be compared.

With -o it writes one HTML file that shows each before, after, and their difference.`,
		Example: `  texgraph diff oak.yaml oak2.yaml
  texgraph diff --rev HEAD wood/oak.yaml
  texgraph diff --rev main materials -o report.html --size 512`,
		Args: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("rev") {
				return arguments("PATH")(cmd, args)
			}
			return arguments("A", "B")(cmd, args)
		},
	}
	d := &diffRun{cmd: cmd}
	cmd.Flags().StringVar(&d.revision, "rev", "", "compare PATH at the git revision `REV` with the work tree")
	completeFlag(cmd, "rev", "HEAD")
	cmd.Flags().FuncP("output", "o", "write a report to an HTML `FILE`", func(text string) error {
		if extension := strings.ToLower(filepath.Ext(text)); extension != ".html" && extension != ".htm" {
			return fmt.Errorf("%q is no name for a report, which ends in .html", text)
		}
		d.report = text
		return nil
	})
	cmd.Flags().BoolVar(&d.allowChanges, "allow-changes", false, "fail only if something could not be compared")
	d.flags = addFlags(cmd, sizeFlag, paramFlags, onlyFlag, samplesFlag, targetFlag, engineFlags, memoryFlag, rootFlag, jsonFlag)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		result, err := d.run(paths)
		if result == nil {
			return err
		}
		return d.print(result, err)
	}
	return cmd
}

// run returns no Result for a wrong or interrupted call.
func (d *diffRun) run(paths []string) (*diff.Result, error) {
	before, after := diff.Side{Label: paths[0]}, diff.Side{Label: paths[len(paths)-1]}
	o := diff.Options{Only: d.job.Compile.Only, Pictures: d.report != "", Pool: d.pool()}
	d.job.Compile.Only = nil // a graph may lack one
	opener := diff.Opener{Root: d.root, Overrides: d.overrides(d.cmd)}
	var err error
	if len(paths) == 1 {
		var done func()
		done, err = opener.Revision(d.cmd.Context(), d.revision, &before, &after)
		defer done()
	} else {
		err = opener.Pair(&before, &after)
	}
	if err == nil {
		err = d.misuse(after.Label)
	}
	if diag.IsMisuse(err) || d.cmd.Context().Err() != nil {
		return nil, cmp.Or(d.cmd.Context().Err(), err)
	} else if err != nil {
		return diff.NewResult(before.Label, after.Label), err
	}
	var finish func()
	o.Progress, finish = newProgress(d.cmd, after.Label)
	result, err := diff.Compare(d.cmd.Context(), before, after, o)
	if finish(); err != nil {
		return nil, err
	}
	if d.report != "" {
		err = atomicfile.WriteAll(d.cmd.Context(), atomicfile.Contents{Path: d.report, Write: result.WriteReport})
	}
	return result, err
}

func (d *diffRun) print(result *diff.Result, failure error) (err error) {
	result.Problems = append(result.Problems, diag.From(failure)...)
	printByFile(d.cmd, result.Problems)
	if d.json {
		err = printJSON(d.cmd, result)
	} else if failure == nil {
		err = d.printChanges(d.cmd.OutOrStdout(), result)
	}
	if result.Differs() && !d.allowChanges || result.Problems.HasErrors() {
		return cmp.Or(err, errReported)
	}
	return err
}

func (d *diffRun) printChanges(w io.Writer, result *diff.Result) error {
	var text strings.Builder
	list := func(status string, changes []*diff.Change) {
		for _, c := range changes {
			fmt.Fprintf(&text, "%-7s  %s: %s\n", status, shownName(c.Name), c.Summary())
		}
	}
	list("changed", result.Changed)
	list("added", result.Added)
	list("removed", result.Removed)
	for _, r := range result.Renamed {
		fmt.Fprintf(&text, "renamed  %s: now %s\n", shownName(r.From), shownName(r.To))
	}
	_, err := io.WriteString(w, text.String())
	d.printLeftOut(result.LeftOut)
	var counts []string
	for _, c := range result.Counts() {
		counts = append(counts, fmt.Sprint(c.Pictures, " ", c.Status))
	}
	summary := cmp.Or(strings.Join(counts, ", "), "nothing compared")
	if len(result.Failed) > 0 {
		summary += "; " + counted(len(result.Failed), "graph") + " failed, and could not be compared"
	}
	if d.report != "" {
		summary += "; see " + d.report
	} else if result.Differs() {
		summary += "; add -o report.html to see them"
	}
	notef(d.cmd, "%s", summary)
	return err
}

// printLeftOut names the presets of the first few graphs.
func (d *diffRun) printLeftOut(graphs []diff.Presets) {
	const mostNamed = 5
	if len(graphs) == 0 {
		return
	}
	var lines []string
	for _, g := range graphs[:min(len(graphs), mostNamed)] {
		lines = append(lines, shownName(g.Graph)+": "+diag.Shorten(strings.Join(g.Names, ", "), 200))
	}
	if rest := len(graphs) - mostNamed; rest > 0 {
		lines = append(lines, "and those of "+counted(rest, "more graph"))
	}
	notef(d.cmd, "these presets were left out:\n%s\n%s", strings.Join(lines, "\n"),
		`to compare them, write "presets: all" in a library's settings, or give a graph --preset NAME`)
}
