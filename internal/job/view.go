package job

import (
	"context"
	"io"
	"path/filepath"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/view"
)

// View is a lit picture of a graph, on a shape or a mesh.
type View struct {
	view.Options
	Shape       string
	MeshFile    string // if not empty, it is drawn in place of Shape
	Solid       bool   // evaluate the graph on the surface, and not through the UVs
	FixedCamera bool   // keep Options.Camera, though Shape has one that suits it
	FixedRelief bool   // keep Options.Relief, though the graph gives its physical size
}

// Spec describes the picture.
func (v View) Spec() pix.Spec {
	return pix.Spec{Width: v.Width, Height: v.Height, Channels: v.Background.Channels(), Depth: 8, Space: pix.SRGB}
}

// Start compiles a job for the view. Maps of no given size are rendered no larger than the view can use.
func (v View) Start(j Job) (*Run, error) {
	g := j.Graph.Graph
	j.Compile.Slices = 1
	if side, enough := max(g.Width, g.Height), max(2048, v.Width, v.Height); v.Solid {
		j.Compile.Domain = compile.Surface
	} else if j.Compile.Width == 0 && side > enough {
		j.Compile.Width = max(g.Width*enough/side, 1)
	}
	plan, err := j.Plan()
	if err != nil {
		return nil, err
	}
	p := plan.Program
	if !v.Solid && p.Width*p.Height > limits.ViewSide*limits.ViewSide {
		return nil, diag.Misusef("--map-size may be at most %d×%[1]d texels", limits.ViewSide)
	}
	// A color or a normal of any name stands in for the standard one, and a lone output is shown.
	shown := func(out compile.Output) bool { return out.Space != pix.Data || len(p.Outputs()) == 1 }
	plan.Program = p.With(p.Outputs(), p.Misnamed("view", shown)...)
	return plan.Start()
}

// Draw returns the picture of a Run that Start gave, and the scene, whose mesh may be displaced.
func (v View) Draw(ctx context.Context, r *Run) (_ *pix.Image, _ *view.Scene, err error) {
	var m *mesh.Mesh
	var camera view.Angles
	if v.MeshFile != "" {
		m, err = mesh.LoadOBJ(v.MeshFile)
	} else if m, camera, err = view.Shape(v.Shape, r.Program.Aspect); !v.FixedCamera {
		v.Camera = camera
	}
	cover := view.Solid(r.renderer.Solid())
	if err == nil && !v.Solid {
		var maps []*pix.Image
		maps, err = r.Images(ctx)
		cover = view.Maps(r.Program.Specs(), maps, r.Program.Aspect)
	}
	if err != nil {
		return nil, nil, err
	}
	if v.Solid {
		r.warnings = append(r.warnings, r.Program.Imprecise(m.Place(v.MeshScale).Spread(m, v.Width))...)
	}
	if relief := r.Program.Physical.Relief; relief > 0 && !v.FixedRelief {
		v.Relief = min(relief, 1)
	}
	v.Jobs, v.Cutoff = r.Job.Render.Jobs, r.Program.Physical.Cutoff
	scene, err := view.NewScene(ctx, m, cover, v.Options)
	if err != nil {
		return nil, nil, err
	}
	picture, err := scene.Draw(ctx)
	return picture, scene, err
}

// Write draws the view into a file, or as <graph>_view in a folder, and the mesh into meshFile
// unless that is empty. It returns their paths.
func (v View) Write(ctx context.Context, r *Run, to outfile.Destination, meshFile string) ([]string, error) {
	if !to.Single {
		to.Path = filepath.Join(to.Path, encode.FileName(files.Stem(r.Program.Source().Name)+"_view", v.Spec(), to.Options))
	}
	if err := guard(Plan{outfile.Plan{Program: r.Program, Files: []render.File{{Path: to.Path}}}, r.Job}); err != nil {
		return nil, err
	}
	picture, scene, err := v.Draw(ctx, r)
	if err != nil {
		return nil, err
	}
	for _, note := range encode.Notes(v.Spec(), to.Options) {
		r.warnings.Add(diag.Warnf(diag.Pos{}, "%s", note))
	}
	drawn := atomicfile.Contents{Path: to.Path, Write: func(w io.Writer) error { return encode.Encode(w, picture, v.Spec(), to.Options) }}
	if meshFile == "" {
		return []string{to.Path}, atomicfile.WriteAll(ctx, drawn)
	}
	return []string{to.Path, meshFile}, atomicfile.WriteAll(ctx, drawn, atomicfile.Contents{Path: meshFile, Write: scene.Mesh().WriteOBJ})
}
