package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/surface"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/bake"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// meshFlags holds --mesh and --mesh-scale.
type meshFlags struct {
	meshPath  string
	meshScale float32
}

func (f *meshFlags) addMeshFlags(cmd *cobra.Command, usage string) {
	cmd.Flags().Func("mesh", usage, func(text string) error {
		if f.meshPath = text; text == "" {
			return errors.New("the path is empty")
		}
		return nil
	})
	_ = cmd.MarkFlagFilename("mesh", "obj") // fails only for an unknown flag
	cmd.Flags().Func("mesh-scale", "make p the mesh's coordinates times a `FACTOR`, instead of fitting it to 0..1", func(text string) (err error) {
		const most = limits.MeshCoordinate
		if f.meshScale, err = parseNumber(text); err == nil && (f.meshScale < 1/most || f.meshScale > most) {
			return fmt.Errorf("%q is not from %g to %g", text, 1/most, most)
		}
		return err
	})
	completeFlag(cmd, "mesh-scale")
}

// meshBake is the --mesh part of render.
type meshBake struct {
	meshFlags
	padding int
	mesh    *mesh.Mesh // nil in a flat render
}

func (b *meshBake) addFlags(cmd *cobra.Command) {
	b.addMeshFlags(cmd, "bake the graph, as a solid, into the UV layout of the OBJ `FILE`")
	b.padding = bake.DefaultPadding
	countFlag(cmd, &b.padding, "padding", 0, limits.BakePadding, fmt.Sprintf("fill `N` texels around each UV island (default %d)", b.padding))
}

// load reads the mesh, if there is one, and sets o to compile for its surface.
func (b *meshBake) load(cmd *cobra.Command, o *compile.Options) (err error) {
	switch given := cmd.Flags().Changed; {
	case b.meshPath == "" && (given("padding") || given("mesh-scale")):
		return wrongCallf("--padding and --mesh-scale need --mesh")
	case b.meshPath == "":
		return nil
	case given("slices") || given("w"):
		return wrongCallf("--slices and --w cannot go with --mesh, whose surface gives each texel its w")
	}
	o.Domain, o.Slices = compile.Surface, 1
	b.mesh, err = mesh.LoadOBJ(b.meshPath)
	return err
}

// writeFiles bakes a plan's files, and adds the mesh's warnings to it.
func (b *meshBake) writeFiles(ctx context.Context, r *render.Renderer, plan *outfile.Plan, o render.Options) error {
	p, file := plan.Program, diag.File(b.meshPath)
	for _, f := range plan.Files {
		out := p.Outputs[f.Output]
		if err := encode.Check(out.Spec, f.Options); err != nil {
			return diag.Errorf(out.Pos, "the output %s cannot be written: %v", out.Name, err)
		}
	}
	baked, err := bake.Bake(ctx, b.mesh, solidOf(r), bake.Options{
		Width: p.Width, Height: p.Height, Samples: p.Samples, Padding: b.padding, MeshScale: b.meshScale, Jobs: o.Jobs, Progress: o.Progress,
	})
	if err != nil {
		return diag.Errorf(file, "%v", err)
	}
	plan.Warnings = append(plan.Warnings, warningsAt(file, baked.Warnings)...)
	made := make([]madeFile, len(plan.Files))
	for i, f := range plan.Files {
		made[i] = madeFile{f.Path, func(w io.Writer) error {
			return encode.Encode(w, baked.Pictures[f.Output], p.Outputs[f.Output].Spec, f.Options)
		}}
	}
	return writeTogether(ctx, o.Jobs, made)
}

func solidOf(r *render.Renderer) surface.Solid {
	solid := surface.Solid{NewSampler: func() surface.Sampler { return r.NewSampler().Sample }}
	for _, out := range r.Program.Outputs {
		solid.Outputs = append(solid.Outputs, out.Spec)
	}
	return solid
}

func warningsAt(pos diag.Pos, messages []string) (warnings diag.List) {
	for _, message := range messages {
		warnings.Add(diag.Warnf(pos, "%s", message))
	}
	return warnings
}

// A madeFile is a file whose contents are at hand.
type madeFile struct {
	path  string
	write func(io.Writer) error
}

// writeTogether puts no file in place until all are finished.
func writeTogether(ctx context.Context, jobs int, made []madeFile) error {
	var temporaries atomicfile.Group
	defer temporaries.Abort()
	for _, f := range made {
		if _, err := temporaries.Create(f.path); err != nil {
			return err
		}
	}
	var group errgroup.Group
	group.SetLimit(cmp.Or(jobs, runtime.GOMAXPROCS(0)))
	for i, f := range made {
		group.Go(func() error { return f.write(temporaries[i]) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return temporaries.Commit(ctx)
}
