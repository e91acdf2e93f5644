package job

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/memory"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/retouch"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/render/sample"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Run is a compiled plan. It must be closed.
type Run struct {
	Plan
	Strength  float32            // by which Bands or Write has divided the emission
	Clippings []outfile.Clipping // of the Files that Write has written

	line     *retouch.Line
	renderer *render.Renderer
	rendered int       // how many times the line has rendered, of those that it needs
	warnings diag.List // of a bake, and of what files lose
}

// Start compiles the plan.
func (p Plan) Start() (_ *Run, err error) {
	how := p.Job.Render
	r := &Run{Plan: p, line: retouch.NewLine(p.Program, p.Files, memory.Usable(cmp.Or(how.Memory, memory.Default())))}
	how.Beside += r.ownBytes()
	if renders := r.line.Renders(); how.Progress != nil && renders > 1 {
		how.Progress = func(done float64) { p.Job.Render.Progress((float64(r.rendered%renders) + done) / float64(renders)) }
	}
	if r.renderer, err = render.New(r.line.Program, how); err != nil {
		return nil, err
	}
	return r, nil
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
func (r *Run) MemoryBytes() int64 { return r.renderer.MemoryBytes() + r.ownBytes() }

// ScratchBytes estimates the most that it puts in scratch files.
func (r *Run) ScratchBytes() int64 { return r.renderer.ScratchBytes() }

// ownBytes estimates the most memory that is held between the renderer and the files.
func (r *Run) ownBytes() int64 {
	const halvedSlices = 4 // that a volume's mips wait for, in all their levels
	p, planes := r.line.Program, 0
	for _, f := range r.Files {
		if f.Options.Mips && p.Slices > 1 {
			planes += halvedSlices * p.Output(f.Output).Channels
		}
	}
	if r.Job.Bake != nil {
		planes++ // where each texel's color comes from
		for _, spec := range p.Specs() {
			planes += spec.Channels
		}
	}
	return r.line.MemoryBytes() + 4*int64(planes)*int64(p.Width)*int64(p.Height)
}

// Kernels prints the code that runs.
func (r *Run) Kernels() string { return r.renderer.String() }

// Warnings returns the program's, and those of what has been rendered so far.
func (r *Run) Warnings() diag.List { return append(r.renderer.Warnings(), r.warnings...) }

// Bands renders every output, flat or baked, as render.Renderer.Bands does. They are retouched as in
// their files, and dithered if they have files and none holds floats.
func (r *Run) Bands(ctx context.Context, emit render.Emit) error {
	specs := r.Program.Specs()
	for i, spec := range specs {
		isOwn := func(f render.File) bool { return f.Output == i }
		isFloat := func(f render.File) bool { return isOwn(f) && f.Options.Format.StoresFloats(spec) }
		if !slices.ContainsFunc(r.Files, isOwn) || slices.ContainsFunc(r.Files, isFloat) {
			specs[i].Dither = [4]bool{}
		}
	}
	return r.through(r.line.NewPass())(ctx, func(output, y int, band *pix.Image) error {
		return emit(output, y, pix.Dithered(y, band.First(specs[output].Channels), specs[output]))
	})
}

// through returns the bands that leave a pass.
func (r *Run) through(pass *retouch.Pass) render.Bands {
	source := render.Bands(r.renderer.Bands)
	if r.Job.Bake != nil {
		source = r.bakedBands()
	} else if r.Job.Render.Progress != nil {
		source = func(ctx context.Context, emit render.Emit) error {
			defer func() { r.rendered++ }()
			return r.renderer.Bands(ctx, emit)
		}
	}
	return func(ctx context.Context, emit render.Emit) error {
		defer func() { r.Strength = pass.Strength() }()
		return pass.Run(ctx, source, r.Job.Render.Jobs, emit)
	}
}

// Meaning says what an output's numbers do not: its cutoff and, once it is rendered, its strength. It is
// empty for most, and else starts with a comma.
func (r *Run) Meaning(output int) (text string) {
	out := r.Program.Output(output)
	if out.Cut.At > 0 {
		text += fmt.Sprintf(", cutoff %v", out.Cut.At)
	}
	if out.Scaled && r.Strength > 1 {
		text += fmt.Sprintf(", strength %v", r.Strength)
	}
	return text
}

// Images renders every output whole. A volume's slices are stacked from the top down.
func (r *Run) Images(ctx context.Context) ([]*pix.Image, error) {
	return render.Bands(r.Bands).Images(ctx, r.Program)
}

// Write writes the plan's pictures, and once they are all in place, its material files.
func (r *Run) Write(ctx context.Context) error {
	pass, plan := r.line.NewPass(), r.Plan
	plan.Files = pass.Files(plan.Files)
	clipped, err := plan.WritePictures(ctx, r.through(pass))
	r.Clippings, r.warnings = clipped, slices.Concat(r.warnings, plan.ClipWarnings(clipped), r.Untold(r.Strength))
	for i := 0; i < len(r.Materials) && err == nil; i++ {
		m := r.Materials[i]
		read := func(file string) ([]byte, error) { return os.ReadFile(filepath.Join(filepath.Dir(m.Path), file)) }
		err = m.Save(context.WithoutCancel(ctx), m.Path, target.Rendered{Read: read, Strength: r.Strength})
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
