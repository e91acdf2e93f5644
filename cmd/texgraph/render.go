package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/render"
)

func init() { register(renderCommand) }

func renderCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "render FILE...",
		GroupID: graphGroup,
		Short:   "Write a graph's outputs as image files",
		Long: `Render writes each output as PATH/<graph>_<output>.png, and prints the paths.
A PATH with an image extension takes the one selected output, in that format.

A graph's files are put in place only when all of them are finished.`,
		Example: `  texgraph render wood.yaml -o out
  texgraph render wood.yaml --size 4096 --preset walnut --set wobble=3.5 --seed 7
  texgraph render wood.yaml --target godot -o game/materials
  texgraph render wood.yaml --only normal -o bumps.exr
  texgraph render wood.yaml --format dds-bc1 --mips --only base_color
  texgraph render wood.yaml --size 64 --slices 64 --format ktx2
  texgraph render wood.yaml --mesh chair.obj --size 2048`,
		Args:              arguments("FILE..."),
		ValidArgsFunction: completeGraphFile,
	}
	r := &renderRun{cmd: cmd}
	cmd.Flags().StringVarP(&r.path, "output", "o", ".", "`PATH` of a folder, or of one image file")
	r.flags = addFlags(cmd, sizeFlag, paramFlags, onlyFlag, samplesFlag, volumeFlags, targetFlag, formatFlag, storageFlags, engineFlags, rootFlag, jsonFlag)
	r.bake.addFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, graphs []string) error {
		r.result.Files = []writtenFile{}
		err := r.run(withWildcards(graphs))
		if r.json {
			r.result.Problems = append(r.result.Problems, diag.From(err)...)
			if failed := printJSON(cmd, r.result); err == nil {
				return failed
			}
		}
		return err
	}
	return cmd
}

// renderRun is one call of render.
type renderRun struct {
	*flags
	cmd    *cobra.Command
	path   string
	bake   meshBake
	result struct {
		Backend   engine.Backend `json:"backend"`
		Files     []writtenFile  `json:"files"`
		Materials []string       `json:"materials,omitempty"`
		Problems  diag.List      `json:"problems"`
	}
}

type writtenFile struct {
	Graph    string        `json:"graph"`
	Output   string        `json:"output"`
	Path     string        `json:"path"`
	Format   encode.Format `json:"format"`
	Width    int           `json:"width"`
	Height   int           `json:"height"`
	Slices   int           `json:"slices"`
	Channels int           `json:"channels"`
	Space    string        `json:"space"`
}

// run plans every graph's files before it writes any.
func (r *renderRun) run(graphs []string) error {
	to, err := outfile.NewDestination(r.path, r.encode, r.depth)
	if err != nil {
		return wrongCall{err}
	}
	to.Target = r.target
	if err := r.bake.load(r.cmd, &r.compile); err != nil {
		return err
	}
	sources := &files.Recorder{Reader: files.Disk{Root: r.root}}
	loader := &compile.Loader{Files: sources}
	var plans []*outfile.Plan
	var failures []error
	for _, path := range graphs {
		plan, err := r.plan(loader, path, to)
		plans, failures = append(plans, plan), append(failures, err)
	}
	if err := errors.Join(failures...); err != nil {
		return err
	}
	if err := outfile.Guard(sources, plans...); err != nil {
		return err
	}
	for _, plan := range plans {
		if err := r.write(plan); err != nil {
			return err
		}
	}
	return nil
}

func (r *renderRun) plan(loader *compile.Loader, path string, to outfile.Destination) (*outfile.Plan, error) {
	if isFolder(path) {
		return nil, diag.Errorf(diag.File(path), "cannot read this graph: it is a folder").WithFix("to render all its graphs: texgraph build %s -o OUT", path)
	}
	doc, err := r.load(loader, path)
	if err != nil {
		return nil, err
	}
	plan, err := to.Plan(doc, r.compile)
	var several *outfile.SeveralError
	if errors.As(err, new(*outfile.NoMapError)) {
		return nil, wrongCall{err}
	}
	if errors.As(err, &several) {
		return nil, wrongCall{diag.Errorf(diag.Pos{}, "%v", err).
			WithFix("choose one with --only %s, or give -o a folder", several.Outputs[0])}
	}
	return plan, err
}

func (r *renderRun) write(plan *outfile.Plan) error {
	options := r.render
	var finish func()
	options.Progress, finish = newProgress(r.cmd, plan.Graph)
	renderer, err := render.New(plan.Program, options)
	if err != nil {
		return err
	}
	defer renderer.Close()
	if r.result.Backend == "" {
		r.result.Backend = renderer.Backend()
		r.noteFallback(r.cmd, renderer.Backend())
	}
	if r.bake.mesh != nil {
		err = r.bake.writeFiles(r.cmd.Context(), renderer, plan, options)
	} else {
		err = renderer.WriteFiles(r.cmd.Context(), plan.Files)
	}
	finish()
	if err == nil {
		err = plan.WriteMaterials()
	}
	if err != nil {
		return err
	}
	warnings := append(renderer.Warnings(), plan.Warnings...)
	printProblems(r.cmd, warnings)
	r.result.Problems = append(r.result.Problems, warnings...)
	for _, f := range plan.Files {
		out := plan.Program.Outputs[f.Output]
		r.result.Files = append(r.result.Files, writtenFile{plan.Graph, out.Name, f.Path, f.Options.Format,
			out.Width, out.Height, plan.Program.Slices, out.Channels, out.Space.String()})
		if !r.json {
			fmt.Fprintln(r.cmd.OutOrStdout(), f.Path)
		}
	}
	for _, m := range plan.Materials {
		if r.result.Materials = append(r.result.Materials, m.Path); !r.json {
			fmt.Fprintln(r.cmd.OutOrStdout(), m.Path)
		}
	}
	return nil
}
