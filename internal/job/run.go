package job

import (
	"context"
	"os"
	"path/filepath"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/render/sample"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Run is a compiled plan. It must be closed.
type Run struct {
	Plan
	renderer *render.Renderer
	warnings diag.List // of a bake, and of what files lose
}

// Start compiles the plan.
func (p Plan) Start() (*Run, error) {
	r, err := render.New(p.Program, p.Job.Render)
	if err != nil {
		return nil, err
	}
	return &Run{Plan: p, renderer: r}, nil
}

// Start plans the job and compiles it.
func (j Job) Start() (*Run, error) {
	p, err := j.Plan()
	if err != nil {
		return nil, err
	}
	return p.Start()
}

// Close frees the compiled code.
func (r *Run) Close() { r.renderer.Close() }

// Backend returns the back end in use.
func (r *Run) Backend() engine.Backend { return r.renderer.Backend() }

// MemoryBytes estimates the most memory that Bands holds at one time.
func (r *Run) MemoryBytes() int64 { return r.renderer.MemoryBytes() }

// Kernels prints the code that runs.
func (r *Run) Kernels() string { return r.renderer.String() }

// Warnings returns the program's, and those of what has been rendered so far.
func (r *Run) Warnings() diag.List { return append(r.renderer.Warnings(), r.warnings...) }

// Bands renders every output, flat or baked, as render.Renderer.Bands does.
func (r *Run) Bands(ctx context.Context, emit render.Emit) error {
	if r.Job.Bake != nil {
		return r.bakeBands(ctx, emit)
	}
	return r.renderer.Bands(ctx, emit)
}

// Images renders every output whole. A volume's slices are stacked from the top down.
func (r *Run) Images(ctx context.Context) ([]*pix.Image, error) {
	return render.Bands(r.Bands).Images(ctx, r.Program)
}

// Write writes the plan's pictures, and once they are all in place, its material files.
func (r *Run) Write(ctx context.Context) error {
	clipped, err := r.WritePictures(ctx, r.Bands)
	r.warnings = append(r.warnings, clipped...)
	for i := 0; i < len(r.Materials) && err == nil; i++ {
		m := r.Materials[i]
		err = m.Save(context.WithoutCancel(ctx), m.Path, func(file string) ([]byte, error) { return os.ReadFile(filepath.Join(filepath.Dir(m.Path), file)) })
	}
	return err
}

// Sampler is a Run that is read at loose points, by one goroutine.
type Sampler struct {
	*Run
	*sample.Sampler
}

// Sample compiles expressions, which may name the graph's params, nodes and outputs. Each gives its
// value's own components: a color's are four, and a bool is 1 or 0. With no expressions, it compiles
// the graph's outputs, which give the channels of their pictures.
func (j Job) Sample(expressions ...*graphfile.Value) (Sampler, error) {
	j.Compile.Domain = compile.Points
	for _, v := range expressions {
		j.Compile.Outputs, j.Compile.Only = append(j.Compile.Outputs, graphfile.Output{Name: "the expression", Pos: v.Pos, Value: v, Space: "data"}), nil
	}
	p, err := j.Plan()
	if err != nil {
		return Sampler{}, err
	}
	outputs := p.Program.Outputs()
	for i := range expressions {
		outputs[i].Roots = outputs[i].Value.Components()
	}
	p.Program = p.Program.With(outputs)
	r, err := p.Start()
	if err != nil {
		return Sampler{}, err
	}
	return Sampler{r, sample.New(r.renderer)}, nil
}
