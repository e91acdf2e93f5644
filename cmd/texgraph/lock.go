package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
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

With --check it writes nothing, and fails if any differs.

The lock file records --size and --target, and later runs use them unless they are given again.`,
		Example: `  texgraph lock materials
  texgraph lock materials --size 512 --target unreal
  texgraph lock materials --check`,
		Args:              arguments("DIR"),
		ValidArgsFunction: completeFolder,
	}
	var o lock.Options
	cmd.Flags().BoolVar(&o.Check, "check", false, "compare with the lock file, and write nothing")
	reset := cmd.Flags().Bool("reset", false, "forget the size and target that the lock file records")
	f := addFlags(cmd, sizeFlag, targetFlag, engineFlags, memoryFlag, rootFlag, jsonFlag)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		dir, result := args[0], lock.NewResult()
		err := needLibrary(cmd, dir)
		if diag.IsMisuse(err) {
			return err
		}
		var l *library.Library
		if o.Pool = f.pool(); err == nil {
			l, o.Flags, err = lock.Open(lock.Request{Dir: dir, Root: f.root, Overrides: f.overrides(cmd), TargetFile: f.targetFile, Reset: *reset})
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
		if o.Check && result.Count() > 0 {
			printProblems(cmd, diag.List{lockMismatch(dir, result)})
			return errReported
		}
		if failed {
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
	file, used, recorded := filepath.Join(dir, lock.FileName), asFlags(result.Flags, dir), asFlags(result.Recorded, dir)
	outputs := counted(result.Outputs, "output")
	if used != "" {
		outputs += " with" + used
	}
	switch {
	case !check && recorded != "" && recorded != used:
		notef(cmd, "locked %s in %s, which had%s", outputs, file, recorded)
	case !check:
		notef(cmd, "locked %s in %s", outputs, file)
	case result.Count() == 0:
		notef(cmd, "%s matches: %s", file, outputs)
	}
	return err
}

// lockMismatch says why a check fails. Flags are the likelier cause where they are not the lock file's.
func lockMismatch(dir string, result *lock.Result) diag.Problem {
	used, recorded := asFlags(result.Flags, dir), asFlags(result.Recorded, dir)
	p := diag.Errorf(diag.File(filepath.Join(dir, lock.FileName)), "the library differs in %s", counted(result.Count(), "output"))
	if used != recorded {
		p.Message += fmt.Sprintf(": it was checked with%s, but the lock file records%s", cmp.Or(used, " --reset"), cmp.Or(recorded, " no size or target"))
		return p.WithFix("check it without flags; or, to lock it with these, run this again without --check")
	}
	p = p.WithFix("see how with: texgraph diff --rev REV %s%s -o report.html\nto accept it, run this again without --check", dir, used)
	if used == "" && len(result.Changed)+len(result.Removed) == len(result.Before) {
		p.Fix += "\nif it was locked with --size or --target, lock with them once more to record them"
	}
	return p
}

// asFlags spells flags as they are typed, each after a space.
func asFlags(f lock.Flags, dir string) (text string) {
	if f.Size != "" {
		text += " --size " + f.Size
	}
	if f.Target != "" {
		text += " --target " + f.TargetFrom(dir)
	}
	return text
}
