package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/library/lock"
)

func init() { register(lockCommand) }

func lockCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "lock DIR",
		GroupID: libraryGroup,
		Short:   "Write or check the hashes of a library's pixels",
		Long: `Lock renders every output that build would, and writes a hash of each one's pixels to
DIR/texgraph.lock. It prints the outputs that differ from the lock file as it was.

With --check it writes nothing, and fails if any differs.`,
		Example: `  texgraph lock materials
  texgraph lock materials --check`,
		Args:              arguments("DIR"),
		ValidArgsFunction: completeFolder,
	}
	var o lock.Options
	cmd.Flags().BoolVar(&o.Check, "check", false, "compare with the lock file, and write nothing")
	f := addFlags(cmd, sizeFlag, targetFlag, engineFlags, memoryFlag, rootFlag, jsonFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir, result := args[0], lock.NewResult()
		err := needLibrary(cmd, dir)
		if diag.IsMisuse(err) {
			return err
		}
		var l *library.Library
		if o.Pool = f.pool(); err == nil {
			l, err = library.Open(dir, library.Options{Tree: library.Disk{Reader: files.LibraryDisk(dir, f.root)}, Overrides: f.overrides(cmd)})
		}
		if err == nil {
			var finish func()
			o.Progress, finish = newProgress(cmd, dir)
			result, err = lock.Run(cmd.Context(), l, o)
			finish()
		}
		if cmd.Context().Err() != nil {
			return err
		}
		result.Problems = append(result.Problems, diag.From(err)...)
		printByFile(cmd, result.Problems)
		failed := result.Problems.HasErrors()
		if f.json {
			err = printJSON(cmd, result)
		} else if !failed {
			err = printLock(cmd, dir, result, o.Check)
		}
		if failed || o.Check && result.Count() > 0 {
			return errReported
		}
		return err
	}
	return cmd
}

func printLock(cmd *cobra.Command, dir string, result *lock.Result, check bool) error {
	var text strings.Builder
	list := func(status string, names []string) {
		for _, name := range names {
			fmt.Fprintf(&text, "%-7s  %s", status, shownName(name))
			if from, to := result.Before[name].Size, result.After[name].Size; status == "changed" && from != to {
				fmt.Fprintf(&text, ": from %s to %s", from, to)
			}
			text.WriteByte('\n')
		}
	}
	list("changed", result.Changed)
	list("added", result.Added)
	list("removed", result.Removed)
	_, err := fmt.Fprint(cmd.OutOrStdout(), text.String())
	switch file := filepath.Join(dir, lock.FileName); {
	case !check:
		notef(cmd, "locked %s in %s", counted(result.Outputs, "output"), file)
	case result.Count() == 0:
		notef(cmd, "%s matches: %s", file, counted(result.Outputs, "output"))
	default:
		printProblems(cmd, diag.List{diag.Errorf(diag.File(file), "the library differs in %s", counted(result.Count(), "output")).
			WithFix("see how with: texgraph diff --rev REV %s -o report.html\nto accept it, run this again without --check", dir)})
	}
	return err
}
