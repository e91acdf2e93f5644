// Package render runs a lowered graph: its raster passes and then its outputs, as one flow of
// bands on all threads, within a budget of memory. Passes that depend on w run again for each slice.
package render

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
)

// Options say how to render. None changes a pixel.
type Options struct {
	Jobs      int // threads; 0 is all
	Backend   engine.Backend
	Memory    int64 // the most bytes that the process may hold; 0 is memory.Default
	MayExceed bool  // where that is too few, take the least that will do
	Beside    int64 // how many bytes the caller takes while it renders

	// For tests: carry no value from one step to the next; finish each step and filter before the
	// next; make the lowest bands, and put every stored picture in a scratch file.
	Recompute, Whole, Tight bool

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
	centres func() [][]float32  // see columnCentres

	mu    sync.Mutex
	fault *fault // the earliest NaN or infinity seen

	usable        int64 // bytes of memory that a course may hold
	held, scratch int64 // what it does hold, and put in scratch files
	idle          atomic.Pointer[course]
	narrow        func() // if not nil, withdraws the wider window on images

	sampling sync.RWMutex
	sampled  *course // once it has run; its second pipeline has run at sampledW
	sampledW uint32
	isStale  bool // that pipeline has not run to its end
}

// New compiles a program's outputs and the passes that they need.
func New(p *compile.Program, o Options) (*Renderer, error) {
	if o.Jobs <= 0 {
		o.Jobs = runtime.GOMAXPROCS(0)
	}
	r := &Renderer{Program: p, options: o, final: new(step)}
	r.centres = sync.OnceValue(func() [][]float32 { return columnCentres(p) })
	for _, out := range p.Outputs() {
		r.final.add(out.Pos, out.Space, out.Roots...)
	}
	r.levels, r.once = schedule(p, r.final.roots)
	b := p.Builder.OnGrid()
	r.planCarries(b)
	for i, s := range r.steps() {
		s.number = i
		if err := s.compile(p, b.WithStored(s.reads), o.Backend); err != nil {
			r.Close()
			var costly *engine.TooCostlyError
			if errors.As(err, &costly) && len(s.pictures) > 0 {
				err = diag.List{diag.Errorf(s.pictures[0].pos, "%v", err).WithFix("store the inner scatter, worley or bump in a buffer node")}
			}
			return nil, err
		}
	}
	r.planMargins()
	err := r.planMemory()
	// Under a cap on address space a scratch file is no help, and every sample's planes cost more there than they save.
	if len(r.margins) > 0 && (err != nil && limits.Room() != limits.Unlimited || r.scratch > 0 && p.Samples > 1) {
		r.Close()
		o.Recompute = true
		return New(p, o)
	}
	if err != nil {
		r.Close()
		return nil, err
	}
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

// Close frees the compiled code, and what is stored for samplers.
func (r *Renderer) Close() {
	r.sampling.Lock()
	defer r.sampling.Unlock()
	if r.sampled != nil {
		r.sampled.close()
		r.sampled = nil
	}
	if r.narrow != nil {
		r.narrow()
	}
	for _, s := range r.steps() {
		if s.code != nil {
			s.code.Close()
		}
	}
}

// Backend returns the back end in use.
func (r *Renderer) Backend() engine.Backend { return r.final.code.Backend() }

// Bands renders every output of a flat program, and passes it to emit in bands of whole rows: from
// many goroutines, and roughly from the top down. In a volume, y runs on through the slices. A band
// is valid only during the call, and holds no NaN or infinity.
func (r *Renderer) Bands(ctx context.Context, emit Emit) error {
	if r.Program.Domain != compile.Flat {
		return errors.New("only a flat program has bands")
	}
	c, err := r.takeCourse()
	if err != nil {
		return err
	}
	defer r.idle.Store(&c)
	defer c.close()
	together := r.Program.Slices
	if r.Sliced() {
		together = 1
	}
	runs, started := r.Program.Slices/together+len(c.pipelines())-1, 0
	var progress func(float64)
	if r.options.Progress != nil {
		progress = func(done float64) { r.options.Progress((float64(started) + done) / float64(runs)) }
	}
	if c.once != nil {
		if err := c.once.run(ctx, []cut{{}}, nil, progress); err != nil {
			return err
		}
		started++
	}
	for cuts := range slices.Chunk(slicesOf(r.Program), together) {
		if err := c.each.run(ctx, cuts, emit, progress); err != nil {
			return err
		}
		started++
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
