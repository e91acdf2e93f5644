package main

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/library/build"
)

func init() { register(buildCommand) }

// buildRun is one call of build.
type buildRun struct {
	*flags
	cmd        *cobra.Command
	options    build.Options
	why, watch bool
}

func buildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "build DIR -o OUT",
		GroupID: libraryGroup,
		Short:   "Render a library, redoing only what changed",
		Long: `Build renders every graph in DIR into the same folders under OUT, as DIR/texgraph.yaml says, and
prints the files that it made. Flags replace those settings.

A file is made again only if its program, images or settings changed, or it is missing or altered.
Files that an earlier build made and this one does not are removed, unless they were altered.
With --cache, a picture that any build has stored there is copied instead of rendered, whatever
its graph is called and wherever it lies.
Graphs read nothing outside the enclosing git repository, or else DIR, unless --root says so.`,
		Example: `  texgraph build materials -o textures
  texgraph build materials -o textures --dry-run --why
  texgraph build materials -o game/materials --target godot --size 2048 --watch
  texgraph build materials -o /shared/textures --shard 3/8 --cache /shared/cache --cache-size 50G`,
		Args:              arguments("DIR"),
		ValidArgsFunction: completeFolder,
	}
	b := &buildRun{cmd: cmd}
	cmd.Flags().StringVarP(&b.options.Out, "output", "o", "", "the folder `OUT` to build in")
	cmd.Flags().BoolVar(&b.why, "why", false, "say why each file is made")
	cmd.Flags().BoolVarP(&b.options.DryRun, "dry-run", "n", false, "say what would be done, and write nothing")
	cmd.Flags().BoolVar(&b.options.Force, "force", false, "render every file again, and take none from the cache")
	cmd.Flags().BoolVar(&b.watch, "watch", false, "build again whenever a source changes")
	cmd.Flags().Func("shard", "build only part `I/N`, counting from 0", func(text string) error {
		index, count, _ := strings.Cut(text, "/")
		i, badIndex := strconv.Atoi(index)
		n, badCount := strconv.Atoi(count)
		if badIndex != nil || badCount != nil || i < 0 || i >= n {
			return diag.Errorf(diag.Pos{}, "%q is not I/N, with I from 0 to N-1", text).WithFix("four shards are 0/4, 1/4, 2/4 and 3/4")
		}
		b.options.Shard = build.Shard{Index: i, Count: n}
		return nil
	})
	completeFlag(cmd, "shard")
	cmd.Flags().StringVar(&b.options.Cache, "cache", "", "share rendered pictures with other builds, through the folder `DIR`")
	cmd.Flags().Func("cache-size", "trim the cache to `SIZE`, such as 500M or 50G, least recently used first", func(text string) error {
		var ok bool
		if b.options.CacheSize, ok = parseBytes(text); !ok {
			return fmt.Errorf("%q is not a size, such as 500M or 50G", text)
		}
		return nil
	})
	completeFlag(cmd, "cache-size")
	_ = cmd.MarkFlagDirname("output") // fails only for an unknown flag
	_ = cmd.MarkFlagDirname("cache")
	cmd.MarkFlagsMutuallyExclusive("watch", "dry-run")
	b.flags = addFlags(cmd, sizeFlag, seedFlag, samplesFlag, targetFlag, formatFlag, storageFlags, engineFlags, memoryFlag, rootFlag, jsonFlag)
	cmd.RunE = func(_ *cobra.Command, args []string) error { return b.run(args[0]) }
	return cmd
}

func (b *buildRun) run(dir string) error {
	if b.options.Out == "" {
		return diag.Misusef("build needs -o OUT, the folder to build in")
	}
	if b.options.CacheSize > 0 && b.options.Cache == "" {
		return diag.Misusef("--cache-size needs --cache DIR, the folder to trim")
	}
	if err := needLibrary(b.cmd, dir); err != nil {
		return err
	}
	o := b.options
	o.Dir, o.Root, o.Overrides, o.TargetFile, o.Pool = dir, b.root, b.overrides(b.cmd), b.targetFile, b.pool()
	if b.watch {
		build.Watch(b.cmd.Context(), o, func(result *build.Result, err error) {
			_ = b.print(result, err) // the next save may mend it
			notef(b.cmd, "watching %s; press Ctrl-C to stop", dir)
		})
		return nil
	}
	var finish func()
	o.Progress, finish = newProgress(b.cmd, dir)
	result, err := build.Run(b.cmd.Context(), o)
	if finish(); b.cmd.Context().Err() != nil {
		return err
	}
	return b.print(result, err)
}

// print returns errReported for a build that failed in any part.
func (b *buildRun) print(result *build.Result, failure error) (err error) {
	result.Problems = append(result.Problems, diag.From(failure)...)
	printByFile(b.cmd, result.Problems)
	if b.json {
		err = printJSON(b.cmd, result)
	} else if failure == nil {
		err = b.printFiles(result)
	}
	if result.Problems.HasErrors() {
		return cmp.Or(err, errReported)
	}
	return err
}

func (b *buildRun) printFiles(result *build.Result) error {
	var text strings.Builder
	for _, name := range result.Built {
		text.WriteString(shownName(filepath.Join(b.options.Out, name)))
		if b.why {
			text.WriteString(": " + shownName(result.Why[name]))
			if _, cached := slices.BinarySearch(result.Cached, name); cached {
				text.WriteString(" (from the cache)")
			}
		}
		text.WriteByte('\n')
	}
	_, err := fmt.Fprint(b.cmd.OutOrStdout(), text.String())
	built, removed := "built", "removed"
	if b.options.DryRun {
		built, removed = "would build", "would remove"
	}
	for _, name := range result.Removed {
		notef(b.cmd, "%s %s", removed, filepath.Join(b.options.Out, name))
	}
	summary := built + " " + counted(len(result.Built), "file")
	if b.options.Cache != "" {
		summary += fmt.Sprintf(" (%d from the cache)", len(result.Cached))
	}
	summary += fmt.Sprintf(", %d up to date", len(result.Skipped))
	if result.Damaged > 0 {
		summary += "; ignored " + counted(result.Damaged, "damaged file") + " in the cache"
	}
	if len(result.Failed) > 0 {
		summary += fmt.Sprintf("; %s failed: %s", counted(len(result.Failed), "graph"), diag.Shorten(strings.Join(result.Failed, ", "), 200))
	}
	notef(b.cmd, "%s", summary)
	return err
}
