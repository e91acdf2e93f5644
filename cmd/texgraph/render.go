package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/bake"
	"github.com/texgraph/texgraph/internal/solid/mesh"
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
  texgraph render wood.yaml --format dds-bc7 --mips --only base_color
  texgraph render wood.yaml --size 64 --slices 64 --format ktx2
  texgraph render wood.yaml --size 16384 --memory 2G
  texgraph render wood.yaml --mesh chair.obj --size 2048`,
		Args:              arguments("FILE..."),
		ValidArgsFunction: completeGraphFile,
	}
	r := &renderRun{cmd: cmd, padding: bake.DefaultPadding}
	cmd.Flags().StringVarP(&r.path, "output", "o", ".", "`PATH` of a folder, or of one image file")
	r.flags = addFlags(cmd, sizeFlag, paramFlags, onlyFlag, samplesFlag, volumeFlags, targetFlag, formatFlag, storageFlags, engineFlags, memoryFlag, rootFlag, jsonFlag)
	r.addMeshFlags(cmd, "bake the graph, as a solid, into the UV layout of the OBJ `FILE`")
	countFlag(cmd, &r.padding, "padding", 0, limits.BakePadding, fmt.Sprintf("fill `N` texels around each UV island (default %d)", r.padding))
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
	meshFlags
	cmd     *cobra.Command
	path    string
	padding int
	result  struct {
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
		return diag.Misuse{Err: err}
	}
	to.Target, r.job.To = r.target, &to
	if r.job.Bake, err = r.bake(); err != nil {
		return err
	}
	loader, jobs, failures := job.Loader(r.disk()), []job.Job(nil), []error(nil)
	for _, path := range graphs {
		j, err := r.loadWith(loader, path)
		if files.IsFolder(path) {
			err = diag.From(err)[0].WithFix("to render all its graphs: texgraph build %s -o OUT", path)
		}
		if failures = append(failures, err); err == nil {
			jobs = append(jobs, j)
		}
	}
	plans, err := job.PlanFiles(jobs...)
	if several, ok := errors.AsType[*outfile.SeveralError](err); ok {
		err = diag.Misuse{Err: diag.Errorf(diag.Pos{}, "%v", several).WithFix("choose one with --only %s, or give -o a folder", several.Outputs[0])}
	}
	err = errors.Join(append(failures, err)...)
	for i := 0; i < len(plans) && err == nil; i++ {
		err = r.write(plans[i])
	}
	return err
}

// bake returns nil without --mesh.
func (r *renderRun) bake() (*job.Bake, error) {
	switch given := r.cmd.Flags().Changed; {
	case r.meshPath == "" && (given("padding") || given("mesh-scale")):
		return nil, diag.Misusef("--padding and --mesh-scale need --mesh")
	case r.meshPath == "":
		return nil, nil
	case given("slices") || given("w"):
		return nil, diag.Misusef("--slices and --w cannot go with --mesh, whose surface gives each texel its w")
	}
	m, err := mesh.LoadOBJ(r.meshPath)
	return &job.Bake{File: r.meshPath, Mesh: m, Scale: r.meshScale, Padding: r.padding}, err
}

func (r *renderRun) write(plan job.Plan) error {
	var finish func()
	graph := plan.Program.Source().Name
	plan.Job.Render.Progress, finish = newProgress(r.cmd, graph)
	run, err := plan.Start()
	if err != nil {
		return err
	}
	defer run.Close()
	if r.result.Backend == "" {
		r.result.Backend = run.Backend()
		r.noteFallback(r.cmd, run.Backend())
	}
	err = run.Write(r.cmd.Context())
	if finish(); err != nil {
		return err
	}

	warnings := append(run.Warnings(), plan.Notes...)
	printProblems(r.cmd, warnings)
	r.result.Problems = append(r.result.Problems, warnings...)
	for _, f := range plan.Files {
		out := plan.Program.Output(f.Output)
		r.result.Files = append(r.result.Files, writtenFile{graph, out.Name, f.Path, f.Options.Format,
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
