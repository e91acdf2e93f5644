package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

func targetFlag(cmd *cobra.Command, f *flags) {
	usage := "pack the maps for an engine: " + strings.Join(target.Names(), ", ") + ", or a `TARGET` file"
	cmd.Flags().Func("target", usage, func(text string) (err error) {
		if f.targetFile = ""; target.IsPath(text) {
			f.targetFile = text
		}
		f.target, err = target.Load(text, files.Disk{})
		return err
	})
	completeFlag(cmd, "target", target.Names()...)
}

// parseBytes reads a size of at least 1M, such as 512M or 1.5GiB.
func parseBytes(text string) (bytes int64, ok bool) {
	digits := strings.TrimRight(strings.ToUpper(text), "MGTIB ")
	unit := map[string]float64{"M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[strings.Trim(strings.ToUpper(text)[len(digits):], "IB ")]
	n, ok := yamlfile.ParseNumber(digits)
	if !ok || n*unit < 1<<20 || n*unit > 1<<50 {
		return 0, false
	}
	return int64(n * unit), true
}

// overrides returns what the flags replace of a library's settings.
func (f *flags) overrides(cmd *cobra.Command) library.Overrides {
	o := library.Overrides{Compile: f.job.Compile, Target: f.target, Storage: library.Storage{Depth: f.depth, Quality: f.encode.Quality}}
	if f.encode.Format != "" {
		o.Storage.Formats = []encode.Format{f.encode.Format}
	}
	if cmd.Flags().Changed("mips") {
		o.Storage.Mips = &f.encode.Mips
	}
	return o
}

// pool makes --jobs a limit on the whole process, as several renders run at once.
func (f *flags) pool() library.PoolOptions {
	if f.job.Render.Jobs > 0 {
		runtime.GOMAXPROCS(min(f.job.Render.Jobs, runtime.NumCPU()))
	}
	return library.PoolOptions{Jobs: f.job.Render.Jobs, Memory: f.job.Render.Memory, Backend: f.job.Render.Backend}
}

// needLibrary refuses a path that is no folder.
func needLibrary(cmd *cobra.Command, dir string) error {
	switch info, err := os.Stat(dir); {
	case err != nil:
		return fmt.Errorf("cannot read the library %s: %w", dir, errors.Unwrap(err))
	case !info.IsDir():
		fix := "give its folder"
		if cmd.Name() == "build" && library.MayBeGraph(filepath.Base(dir)) {
			fix += ", or use: texgraph render " + dir
		}
		return diag.Misuse{Err: diag.Errorf(diag.Pos{}, "%s takes a folder of graphs, and %s is a file", cmd.Name(), dir).WithFix("%s", fix)}
	}
	return nil
}

func completeFolder(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

// printByFile prints sorted problems. A long list is cut short, so each file's is printed by itself.
func printByFile(cmd *cobra.Command, problems diag.List) {
	file := func(p diag.Problem) string { return diag.Pos{Source: p.Pos.Source}.String() }
	start := 0
	for i, p := range problems {
		if i+1 == len(problems) || file(problems[i+1]) != file(p) {
			printProblems(cmd, problems[start:i+1])
			start = i + 1
		}
	}
}

// shownName quotes a name that a terminal would take for commands.
func shownName(name string) string {
	if strings.ContainsFunc(name, isControl) {
		return strconv.Quote(name)
	}
	return name
}
