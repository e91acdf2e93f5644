package eval

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Options says what to make of a graph. The zero Options is the graph as it is written.
type Options struct {
	// Width and Height replace the graph's size. Width alone keeps the graph's shape.
	Width, Height int
	// Samples, if not 0, averages Samples×Samples samples a texel.
	Samples int
	// Slices, if not 0, replaces the graph's count of slices. More than one makes a volume.
	Slices int
	// W is where a picture that is no volume cuts the solid.
	W float64

	// Seed, if not nil, replaces the graph's. It is any number, as in new(7.0).
	Seed *float64
	// Preset names the set of param values to start from.
	Preset string
	// Params replaces params, after the preset. A value is written as for --set: "2.5", "#ff8800",
	// "[1, 2]", a mode, a path or any expression.
	Params map[string]string
	// Only names the outputs that RenderAll and WriteFiles take. Empty, it means all.
	Only []string

	// Jobs is the number of threads; 0 is all. It changes no pixel.
	Jobs int
	// Memory is the most bytes that a render to files may hold, with an allowance for the program itself; 0 is
	// half of what the machine or its container has. What does not fit goes to a scratch file. It changes no pixel.
	Memory int64
	// Backend is "auto" (or empty), "avx512", "avx2", "neon" or "portable". It changes no pixel.
	Backend string
	// Progress, if not nil, is told the share of a render that is done, by one goroutine at a time.
	Progress func(done float64)
	// Warn, if not nil, is given each warning, such as that of a NaN, before the call returns.
	Warn func(Problem)
}

func (o Options) job(g *Graph) (job.Job, error) {
	what := compile.Options{Width: o.Width, Height: o.Height, Samples: o.Samples, Slices: o.Slices, Preset: o.Preset}
	how := render.Options{Jobs: o.Jobs, Memory: o.Memory, Backend: engine.Backend(o.Backend), Progress: o.Progress}
	var problems diag.List
	note := func(err error) { problems = append(problems, diag.From(err)...) }
	narrow := func(name string, x float64) float32 {
		if !(math.Abs(x) <= math.MaxFloat32) {
			note(fmt.Errorf("%s must be a finite 32-bit number, not %v", name, x))
			return 0
		}
		return float32(x)
	}
	if what.W = narrow("W", o.W); o.Seed != nil {
		what.Seed = new(narrow("Seed", *o.Seed))
	}
	if len(o.Only) > 0 {
		what.Only = o.Only
	}
	for _, name := range slices.Sorted(maps.Keys(o.Params)) {
		value, err := graphfile.ParseValue("the param "+name, o.Params[name])
		what.Set = append(what.Set, graphfile.Input{Name: name, Value: value})
		note(err)
	}
	if o.Width == 0 && o.Height != 0 {
		note(errors.New("a Height needs a Width"))
	}
	if o.Jobs < 0 || o.Jobs > limits.Jobs {
		note(fmt.Errorf("the number of Jobs must be 0 to %d, not %d", limits.Jobs, o.Jobs))
	}
	if o.Memory < 0 {
		note(fmt.Errorf("the Memory must be 0 or more bytes, not %d", o.Memory))
	}
	_, err := engine.Choose(how.Backend)
	note(err)
	return job.Job{Graph: g.doc, Compile: what, Render: how}, problems.Err()
}

func (o Options) warn(warnings diag.List) {
	if o.Warn != nil {
		for _, w := range diag.Flatten[Problem](warnings) {
			o.Warn(w)
		}
	}
}
