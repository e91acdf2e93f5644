package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// flags holds the values of the flags that commands share. One that was not given is zero.
type flags struct {
	job        job.Job        // --size, --samples, --slices, --w, --set, --preset, --seed, --only; --jobs, --backend, --memory
	encode     encode.Options // --format, --mips, --quality
	depth      int
	target     *target.Target
	targetFile string // where target lies, if it is not built in
	root       string
	json       bool
}

// addFlags gives a command some of the shared flags, as in addFlags(cmd, sizeFlag, paramFlags).
func addFlags(cmd *cobra.Command, kinds ...func(*cobra.Command, *flags)) *flags {
	f := new(flags)
	for _, add := range kinds {
		add(cmd, f)
	}
	cmd.Flags().SortFlags = false
	return f
}

// disk obeys --root.
func (f *flags) disk() files.Disk { return files.Disk{Root: f.root} }

// load returns the job that the flags make of a graph.
func (f *flags) load(path string) (job.Job, error) { return f.loadWith(job.Loader(f.disk()), path) }

func (f *flags) loadWith(loader *compile.Loader, path string) (job.Job, error) {
	j, err := f.job.Load(loader, path)
	if j.Graph == nil {
		err = cmp.Or(notAGraph(path), err)
	}
	return j, err
}

// misuse returns the error of flags that name what a graph lacks. Faults of the graph itself are left for later.
func (f *flags) misuse(path string) error {
	if _, err := f.load(path); diag.IsMisuse(err) {
		return err
	}
	return nil
}

// noteFallback says so when the portable back end runs without having been asked for.
func (f *flags) noteFallback(cmd *cobra.Command, used engine.Backend) {
	if used != engine.Portable || f.job.Render.Backend == engine.Portable {
		return
	}
	reason := "the system refuses executable memory"
	if len(engine.Available()) == 1 {
		reason = "there is no native code for this processor and system"
	}
	notef(cmd, "using the portable back end, which is slower and gives the same pixels: %s", reason)
}

func sizeFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().Func("size", "picture size, `N|WxH`; N is the width, and keeps the graph's shape", func(text string) (err error) {
		f.job.Compile.Width, f.job.Compile.Height, err = graphfile.ParseSize(text)
		return err
	})
	completeFlag(cmd, "size", "256", "512", "1024", "2048", "4096")
}

func samplesFlag(cmd *cobra.Command, f *flags) {
	countFlag(cmd, &f.job.Compile.Samples, "samples", 1, limits.Samples, "average `N`×N samples a texel")
}

// volumeFlags adds --slices and --w.
func volumeFlags(cmd *cobra.Command, f *flags) {
	countFlag(cmd, &f.job.Compile.Slices, "slices", 1, limits.Side, "render a volume of `N` slices, with w from 0 to 1")
	cmd.Flags().Func("w", "render the one slice at w = `X`", func(text string) (err error) {
		f.job.Compile.Slices = 1
		f.job.Compile.W, err = parseNumber(text)
		return err
	})
	completeFlag(cmd, "w")
	cmd.MarkFlagsMutuallyExclusive("slices", "w")
}

// paramFlags adds --set, --preset and --seed.
func paramFlags(cmd *cobra.Command, f *flags) {
	setFlag(cmd, f)
	presetFlag(cmd, f)
	seedFlag(cmd, f)
}

func setFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().Func("set", "set a param, as `NAME=VALUE`; may be repeated", func(text string) error {
		name, written, ok := strings.Cut(text, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return fmt.Errorf("%q is not NAME=VALUE", text)
		}
		if strings.IndexAny(name, "'‘“") == 0 {
			return diag.Errorf(diag.Pos{}, "the shell left the quotes on %s", text).WithFix(`use straight double quotes, as in --set "tint=#ff8800"`)
		}
		value, err := graphfile.ParseValue("--set "+name, written)
		f.job.Compile.Set = append(f.job.Compile.Set, graphfile.Input{Name: name, Value: value})
		return err
	})
	completeFromGraph(cmd, "set", paramChoices)
}

func presetFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().StringVar(&f.job.Compile.Preset, "preset", "", "start from the preset `NAME`")
	completeFromGraph(cmd, "preset", presetChoices)
}

func seedFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().Func("seed", "replace the graph's seed with any `NUMBER`", func(text string) error {
		seed, err := parseNumber(text)
		f.job.Compile.Seed = &seed
		return err
	})
	completeFlag(cmd, "seed")
}

func onlyFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().Func("only", "take only this `OUTPUT`; may be repeated, or a list with commas", func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			f.job.Compile.Only = append(f.job.Compile.Only, strings.TrimSpace(name))
		}
		return nil
	})
	completeFromGraph(cmd, "only", outputChoices)
}

func formatFlag(cmd *cobra.Command, f *flags) {
	var names []string
	for _, format := range encode.Formats() {
		names = append(names, string(format))
	}
	cmd.Flags().Func("format", "file `FORMAT`: "+strings.Join(names, ", "), func(text string) (err error) {
		if f.encode.Format, err = encode.ParseFormat(text); err != nil {
			return unknown("format", text, names)
		}
		return nil
	})
	completeFlag(cmd, "format", names...)
}

// storageFlags adds --depth, --mips and --quality.
func storageFlags(cmd *cobra.Command, f *flags) {
	depths := []string{"8", "16", "32"}
	cmd.Flags().Func("depth", "`BITS` a channel in every output: 8, 16 or 32", func(text string) error {
		i := slices.Index(depths, text)
		if i < 0 {
			return fmt.Errorf("%q is not 8, 16 or 32", text)
		}
		f.depth = 8 << i
		return nil
	})
	completeFlag(cmd, "depth", depths...)
	cmd.Flags().BoolVar(&f.encode.Mips, "mips", false, "store the mip chain (ktx2 and dds)")
	countFlag(cmd, &f.encode.Quality, "quality", 1, 100, fmt.Sprintf("JPEG quality `N`, 1 to 100 (default %d)", encode.DefaultQuality))
}

// engineFlags adds --jobs and --backend.
func engineFlags(cmd *cobra.Command, f *flags) {
	countFlag(cmd, &f.job.Render.Jobs, "jobs", 0, limits.Jobs, "use `N` threads (default all)")
	var names []string
	for _, b := range []engine.Backend{engine.Auto, engine.AVX512, engine.AVX2, engine.NEON, engine.Portable} {
		names = append(names, string(b))
	}
	cmd.Flags().Func("backend", "`NAME` of the back end: "+strings.Join(names, ", "), func(text string) error {
		name := strings.ToLower(text)
		if !slices.Contains(names, name) {
			return unknown("back end", text, names)
		}
		f.job.Render.Backend = engine.Backend(name)
		_, err := engine.Choose(f.job.Render.Backend)
		return err
	})
	usable := []string{string(engine.Auto)}
	for _, b := range engine.Available() {
		usable = append(usable, string(b))
	}
	completeFlag(cmd, "backend", usable...)
}

func rootFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().Func("root", "let graphs read nothing outside `DIR`", func(text string) error {
		if !files.IsFolder(text) {
			return fmt.Errorf("%q is not a folder", text)
		}
		f.root = text
		return nil
	})
	_ = cmd.MarkFlagDirname("root") // fails only for an unknown flag
}

func jsonFlag(cmd *cobra.Command, f *flags) {
	cmd.Flags().BoolVar(&f.json, "json", false, "print the result as JSON")
}

// countFlag adds a flag that takes a whole number from least to most.
func countFlag(cmd *cobra.Command, count *int, name string, least, most int, usage string) {
	cmd.Flags().Func(name, usage, func(text string) error {
		n, ok := yamlfile.ParseNumber(text)
		if !ok || n != math.Floor(n) || n < float64(least) || n > float64(most) {
			return fmt.Errorf("%q is not a whole number from %d to %d", text, least, most)
		}
		*count = int(n)
		return nil
	})
	completeFlag(cmd, name)
}

// parseNumber reads a number as a graph file does.
func parseNumber(text string) (float32, error) {
	n, ok := yamlfile.ParseNumber(text)
	if !ok {
		return 0, diag.Errorf(diag.Pos{}, "%q is not a number", text).WithFix("%s", yamlfile.CommaFix(text))
	}
	if math.Abs(n) > math.MaxFloat32 {
		return 0, errors.New(text + " is too large for a 32-bit number")
	}
	return float32(n), nil
}
