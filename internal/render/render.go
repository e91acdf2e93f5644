// Package render runs a lowered graph: raster passes in topological order, then the outputs
// together, each step in bands on all threads. Passes that depend on w run again for each slice.
package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// Options say how to render. None changes a pixel.
type Options struct {
	Jobs      int // threads; 0 is all
	Backend   engine.Backend
	Recompute bool // carry no value from one step to the next, for tests
	// Progress, if not nil, is told the share of the work that is done, by one goroutine at a time.
	Progress func(done float64)
}

// Renderer is a compiled graph. It is safe for concurrent use until Close.
type Renderer struct {
	Program *compile.Program

	options Options
	levels  []*level
	once    int // how many of them, from the first, are the same in every slice
	final   *step
	margins map[ir.SourceID]int // of carried values

	mu    sync.Mutex
	fault *fault // the earliest NaN or infinity seen

	sampling sync.Mutex
	stored   buffers  // for samplers: what the passes that run once have made
	latest   struct { // and what all have made, at the w last sampled
		w      uint32
		stored buffers
	}
}

// New compiles a program's outputs and the passes that they need.
func New(p *compile.Program, o Options) (*Renderer, error) {
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	r := &Renderer{Program: p, options: o, final: new(step)}
	for _, out := range p.Outputs() {
		r.final.add(out.Pos, out.Space, out.Roots...)
	}
	r.levels, r.once = schedule(p, r.final.roots)
	stored, withScratch := r.rasterBytes()
	if err := cmp.Or(limits.CheckRaster(stored), limits.CheckRoom(withScratch)); err != nil {
		return nil, diag.List{diag.Errorf(r.levels[0].passes[0].Pos, "at %dx%d the raster nodes need %v", p.Width, p.Height, err).
			WithFix("render a smaller size, or use fewer raster nodes")}
	}
	r.planCarries()
	for i, s := range r.steps() {
		var err error
		s.number = i
		if s.code, err = engine.Compile(p.Builder.WithStored(s.reads), s.results(), engine.Options{Backend: o.Backend}); err != nil {
			r.Close()
			var costly *engine.TooCostlyError
			if errors.As(err, &costly) && len(s.pictures) > 0 {
				err = diag.List{diag.Errorf(s.pictures[0].pos, "%v", err).WithFix("store the inner scatter, worley or bump in a buffer node")}
			}
			return nil, err
		}
	}
	r.planMargins()
	return r, nil
}

func (r *Renderer) steps() []*step {
	var steps []*step
	for _, l := range r.levels {
		steps = append(steps, &l.step)
	}
	return append(steps, r.final)
}

// String prints the kernels of each step.
func (r *Renderer) String() string {
	var text strings.Builder
	for i, l := range r.levels {
		var names []string
		for _, pass := range l.passes {
			names = append(names, pass.Node)
		}
		fmt.Fprintf(&text, "level %d, for %s\n%s\n", i, strings.Join(names, ", "), l.code)
	}
	return text.String() + "outputs\n" + r.final.code.String()
}

// Close frees the compiled code.
func (r *Renderer) Close() {
	for _, s := range r.steps() {
		if s.code != nil {
			s.code.Close()
		}
	}
}

// Backend returns the back end in use.
func (r *Renderer) Backend() engine.Backend { return r.final.code.Backend() }

// MemoryBytes estimates the most memory that Bands holds at one time, with the images that it reads.
func (r *Renderer) MemoryBytes() int64 {
	band := int64(r.Program.Width) * int64(r.final.code.BandRows(r.Program.Width)) * int64(len(r.final.roots))
	_, bytes := r.rasterBytes()
	for _, source := range r.Program.Builder.Sources() {
		bytes += 4 * int64(len(source.Data))
	}
	return bytes + 4*3*band*int64(r.options.Jobs)
}

// Bands renders every output of a flat program, and passes it to emit in bands of whole rows: from
// many goroutines, and roughly from the top down. In a volume, y runs on through the slices. A band
// is valid only during the call, and holds no NaN or infinity.
func (r *Renderer) Bands(ctx context.Context, emit Emit) error {
	if r.Program.Domain != compile.Flat {
		return errors.New("only a flat program has bands")
	}
	meter := r.newMeter()
	shared, err := r.runLevels(ctx, r.levels[:r.once], cut{}, nil, meter)
	if err != nil {
		return err
	}
	together := r.Program.Slices
	if r.Sliced() {
		together = 1
	}
	for cuts := range slices.Chunk(slicesOf(r.Program), together) {
		stored, err := r.runLevels(ctx, r.levels[r.once:], cuts[0], shared, meter)
		if err != nil {
			return err
		}
		if err := r.runStep(ctx, r.final, cuts, stored, meter, emit); err != nil {
			return err
		}
	}
	return nil
}

// Warnings returns the program's warnings, and one for any NaN or infinity rendered so far.
func (r *Renderer) Warnings() diag.List {
	r.mu.Lock()
	defer r.mu.Unlock()
	warnings := r.Program.Warnings()
	if r.fault != nil {
		warnings.Add(r.fault.warning)
	}
	return warnings
}

// step is one fused program and the pictures that it makes.
type step struct {
	number   int
	roots    []ir.Ref
	pictures []picture
	reads    map[ir.Ref]ir.SourceID // values that earlier steps have carried
	carries  []carried
	margin   int // the texels on every side of the picture that what it carries also covers
	code     *engine.Program
}

// picture is some of a step's roots.
type picture struct {
	pos         diag.Pos
	space       pix.Space
	first, size int
}

func (s *step) add(pos diag.Pos, space pix.Space, roots ...ir.Ref) {
	s.pictures = append(s.pictures, picture{pos, space, len(s.roots), len(roots)})
	s.roots = append(s.roots, roots...)
}

// of returns the picture's planes out of those of its whole step.
func (p picture) of(all *pix.Image) *pix.Image {
	part := *all
	part.Planes = all.Planes[p.first:][:p.size]
	return &part
}

// meter counts finished rows. A filter counts as many as a step.
type meter struct {
	mu          sync.Mutex
	done, total int
	report      func(float64)
}

func (r *Renderer) newMeter() *meter {
	units := r.Program.Slices
	for i, l := range r.levels {
		runs := 1
		if i >= r.once {
			runs = r.Program.Slices
		}
		units += runs * (1 + len(l.passes))
	}
	return &meter{total: units * r.Program.Height, report: r.options.Progress}
}

func (m *meter) add(rows int) {
	if m.report != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.done += rows
		m.report(float64(m.done) / float64(m.total))
	}
}
