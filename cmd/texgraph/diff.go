package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/diff"
	"github.com/texgraph/texgraph/internal/library/gitfiles"
)

func init() { register(diffCommand) }

// diffRun is one call of diff.
type diffRun struct {
	*flags
	cmd              *cobra.Command
	revision, report string
}

func diffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "diff {A B | --rev REV PATH}",
		GroupID: libraryGroup,
		Short:   "Show how the pictures of graphs or libraries differ",
		Long: `Diff compares two graphs, two libraries, or a graph or library with itself at a git revision,
whose subgraphs and images are read at that revision too. It prints the outputs that differ and
by how much, and fails if there are any.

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
	o := diff.Options{Only: d.compile.Only, Pictures: d.report != "", Pool: d.pool()}
	d.compile.Only = nil // a graph may lack one
	var err error
	if len(paths) == 1 {
		before.Label, before.Revision = before.Label+"@"+d.revision, d.revision
		var past *gitfiles.Revision
		if past, err = gitfiles.Open(d.cmd.Context(), d.revision, paths[0], d.root); err == nil {
			defer past.Close()
			err = d.openRevision(past, paths[0], &before, &after)
		}
	} else {
		err = d.openPair(&before, &after)
	}
	if err == nil && !isFolder(after.Label) {
		if _, misspelt := d.load(d.loader(), after.Label); errors.As(misspelt, new(wrongCall)) {
			err = misspelt
		}
	}
	if errors.As(err, new(wrongCall)) || d.cmd.Context().Err() != nil {
		return nil, cmp.Or(d.cmd.Context().Err(), err)
	} else if err != nil {
		return diff.NewResult(before.Label, after.Label), err
	}
	var finish func()
	o.Progress, finish = newProgress(d.cmd, after.Label)
	result, err := diff.Compare(d.cmd.Context(), before, after, o)
	if finish(); errors.As(err, new(*diff.NoOutputError)) {
		return nil, wrongCall{err}
	} else if err != nil {
		return nil, err
	}
	if d.report != "" {
		err = writeTogether(d.cmd.Context(), 1, []madeFile{{d.report, result.WriteReport}})
	}
	return result, err
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// open reads a library or a lone graph, from the disk if tree is nil.
func (d *diffRun) open(path string, folder bool, tree library.Tree) (*library.Library, error) {
	o := library.Options{Tree: tree, Overrides: d.overrides(d.cmd)}
	if folder {
		o.Tree = cmp.Or[library.Tree](tree, d.libraryDisk(path))
		return library.Open(path, o)
	}
	o.Tree = cmp.Or[library.Tree](tree, library.Disk{Disk: files.Disk{Root: d.root}})
	return library.Single(path, o)
}

func (d *diffRun) openPair(before, after *diff.Side) error {
	var failures [2]error
	for i, side := range []*diff.Side{before, after} {
		side.Library, failures[i] = d.open(side.Label, isFolder(side.Label), nil)
	}
	if _, err := os.Stat(before.Label); err != nil && failures[1] == nil && !library.MayBeGraph(before.Label) {
		return fmt.Errorf("%w\nfor a git revision: texgraph diff --rev %s %s", failures[0], before.Label, after.Label)
	}
	if err := errors.Join(failures[:]...); err != nil {
		return err
	}
	if isFolder(before.Label) != isFolder(after.Label) {
		return wrongCallf("diff compares two graphs or two libraries, not one of each")
	}
	return nil
}

// openRevision lets either side be absent, so that all its pictures are added or removed.
func (d *diffRun) openRevision(past *gitfiles.Revision, path string, before, after *diff.Side) error {
	folder := isFolder(path)
	if _, gone := os.Stat(path); gone != nil {
		names, _ := past.List(path, func(string) bool { return true }) // if that fails, so does open
		folder = len(names) > 0
	}
	absent := func(err error) bool {
		return errors.Is(err, library.ErrEmpty) || errors.Is(err, fs.ErrNotExist) && !errors.As(err, new(diag.List))
	}
	var then, now error
	before.Library, then = d.open(path, folder, past)
	if after.Library, now = d.open(path, folder, nil); now != nil && (then != nil || !absent(now)) {
		return now
	}
	if then != nil && !absent(then) {
		return before.Problems(then)
	}
	return nil
}

func (d *diffRun) print(result *diff.Result, failure error) (err error) {
	result.Problems = append(result.Problems, diag.From(failure)...)
	printByFile(d.cmd, result.Problems)
	if d.json {
		err = printJSON(d.cmd, result)
	} else if failure == nil {
		err = d.printChanges(d.cmd.OutOrStdout(), result)
	}
	if result.Differs() || result.Problems.HasErrors() {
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
	var counts []string
	for _, c := range result.Counts() {
		counts = append(counts, fmt.Sprint(c.Pictures, " ", c.Status))
	}
	summary := cmp.Or(strings.Join(counts, ", "), "nothing compared")
	if len(result.Failed) > 0 {
		summary += "; " + counted(len(result.Failed), "graph") + " failed"
	}
	if d.report != "" {
		summary += "; see " + d.report
	} else if result.Differs() {
		summary += "; add -o report.html to see them"
	}
	notef(d.cmd, "%s", summary)
	return err
}
