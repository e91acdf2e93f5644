package check

import (
	"context"
	"slices"

	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/render/sample"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

const (
	tracedStations = 32 // of those where an output jumps, the number at which its nodes are read
	mostStarts     = 4  // places named for one output and axis
	mostGroups     = 32 // programs compiled to read the probes
)

// item is a param, node or output.
type item struct {
	compile.Item
	role string
	node *graphfile.Node
}

// probe reads one field of an item, or the input that a raster node stores.
type probe struct {
	item   *item
	value  *graphfile.Value
	stored bool
}

// tracer follows a seam upstream.
type tracer struct {
	job            job.Job
	analysis       *compile.Analysis
	items, outputs map[string]*item
	probes         []probe
	groups         []group // compiled at the first seam
}

// group is probes that are compiled together.
type group struct {
	probes  []probe
	sampler job.Sampler
}

func newTracer(j job.Job) *tracer {
	t := &tracer{job: j, analysis: j.Graph.Analyse(j.Compile), items: map[string]*item{}, outputs: map[string]*item{}}
	params, nodes, outputs := t.analysis.Items()
	for _, it := range params {
		t.add(&item{Item: it, role: "param"})
	}
	for i, it := range nodes {
		t.add(&item{Item: it, role: "node", node: &j.Graph.Graph.Nodes[i]})
	}
	for _, it := range outputs {
		t.outputs[it.Name] = &item{Item: it, role: "output"}
	}
	return t
}

func (t *tracer) add(it *item) {
	if it.Literal || !it.Used {
		return
	}
	t.items[it.Name] = it
	t.probes = append(t.probes, probe{item: it, value: compile.Named(it.Name)})
	if it.Kind != nil && it.Kind.Family == kind.Rasters && it.node.At == nil {
		for _, in := range it.node.Inputs {
			if declared := it.Kind.Input(in.Name); declared.Form == kind.Expression && declared.Required() {
				t.probes = append(t.probes, probe{item: it, value: in.Value, stored: true})
			}
		}
	}
}

// compile makes samplers of the probes and of their fields. It leaves out what cannot be read at the
// edge, such as a part of a stamp that could not tile.
func (t *tracer) compile() {
	var probes []probe
	var values []*graphfile.Value
	ops := 0
	t.groups = []group{}
	for i := 0; i < len(t.probes) && len(t.groups) < mostGroups; i++ {
		p := t.probes[i]
		typing := t.analysis.TypeOf(p.value)
		if typing.Type != value.Invalid && !typing.Untiled {
			probes, values = append(probes, p), append(values, p.value)
		}
		for k := 1; k < len(typing.Fields) && !p.stored; k++ {
			t.probes = append(t.probes, probe{item: p.item, value: compile.Named(p.value.Text + "." + typing.Fields[k])})
		}
		if ops += typing.Ops; len(probes) > 0 && (ops > compile.OpsTogether || i == len(t.probes)-1) {
			if s, err := t.job.Sample(values...); err == nil { // one that is too costly only blurs the blame
				t.groups = append(t.groups, group{probes, s})
			}
			probes, values, ops = nil, nil, 0
		}
	}
}

func (t *tracer) close() {
	for _, g := range t.groups {
		g.sampler.Close()
	}
}

// examine returns the items at which an output's seam starts, if it has one, and its largest jump.
func (t *tracer) examine(ctx context.Context, output *item, e edge, axis int, points []sample.Point) (starts []*item, size float64, err error) {
	tolerance, ends := visible*max(e.magnitude(), 1), [2]int{afterStart, beforeEnd}
	jumps := e.jumps(tolerance)
	direct := len(jumps) > rareStations
	if !direct {
		jumps, ends = e.texelJumps(tolerance), [2]int{firstTexel, lastTexel}
		if len(jumps) <= rareStations || !slices.ContainsFunc(t.probes, func(p probe) bool { return p.stored }) {
			return nil, 0, nil
		}
	}
	var traced []sample.Point
	for i, station := range jumps {
		size = max(size, e.gap(station, ends[0], ends[1]))
		if i%((len(jumps)-1)/tracedStations+1) == 0 {
			traced = append(traced, points[station*readings:][:readings]...)
		}
	}
	w, err := t.survey(ctx, axis, traced)
	if err != nil {
		return nil, 0, err
	}
	if direct {
		w.trace(output)
	} else {
		w.findStored(output)
	}
	return w.starts[:min(len(w.starts), mostStarts)], size, nil
}

// state says how an item behaves where an output jumps. A later one is more to blame.
type state uint8

const (
	seamless   state = iota
	coordinate       // a vector that grows by whole numbers, as p does
	counter          // a number that grows by a whole number, as u does
	jumping
)

// walk is one search upstream.
type walk struct {
	axis    int // that the seam lies across
	items   map[string]*item
	states  map[*item]state
	stores  map[*item]bool // raster nodes whose input jumps
	visited map[*item]bool
	starts  []*item
}

// survey reads every probe at points.
func (t *tracer) survey(ctx context.Context, axis int, points []sample.Point) (*walk, error) {
	if t.groups == nil {
		t.compile()
	}
	w := &walk{axis: axis, items: t.items, states: map[*item]state{}, stores: map[*item]bool{}, visited: map[*item]bool{}}
	for _, g := range t.groups {
		rows, err := g.sampler.Rows(ctx, points)
		if err != nil {
			return nil, err
		}
		for i, p := range g.probes {
			if s := stateOf(edge{rows[i]}, g.sampler.Program.Output(i).Value.Type); p.stored {
				w.stores[p.item] = w.stores[p.item] || s != seamless
			} else {
				w.states[p.item] = max(w.states[p.item], s)
			}
		}
	}
	return w, nil
}

// stateOf judges a field by its own magnitude, since what lies downstream may amplify it.
func stateOf(e edge, typ value.Type) state {
	const noise = 1e-3
	switch {
	case len(e.jumps(noise*e.magnitude())) <= e.stations()/8:
		return seamless
	case !e.shiftsWhole():
		return jumping
	case typ == value.Vec2 || typ == value.Vec3:
		return coordinate
	}
	return counter
}

// upstream returns what an item reads at or near its own point. A stamp has a square of its own.
func (w *walk) upstream(it *item) (sources []*item) {
	for _, wire := range it.Wires {
		if source := w.items[wire.From]; source != nil && wire.Input != "stamp" {
			sources = append(sources, source)
		}
	}
	return sources
}

// untiled reports whether the item is a node whose own tile leaves out an axis.
func (it *item) untiled(axis int) bool {
	return it.node != nil && it.node.Tile != nil && !it.node.Tile.Along(axis)
}

// trace notes where the seam of an item starts: at its most guilty sources, or else at itself.
func (w *walk) trace(it *item) {
	if w.visited[it] {
		return
	}
	w.visited[it] = true
	sources, worst := w.upstream(it), seamless
	for _, source := range sources {
		worst = max(worst, w.states[source])
	}
	// A sound coordinate is to blame only where it is itself shown.
	if worst == seamless || worst < jumping && it.untiled(w.axis) || worst == coordinate && it.role != "output" && w.states[it] != coordinate {
		w.starts = append(w.starts, it)
		return
	}
	for _, source := range sources {
		if w.states[source] == worst {
			w.trace(source)
		}
	}
}

// findStored traces the seams that raster nodes upstream of an item have stored.
func (w *walk) findStored(it *item) {
	if w.stores[it] {
		w.trace(it)
	} else if !w.visited[it] {
		w.visited[it] = true
		for _, source := range w.upstream(it) {
			w.findStored(source)
		}
	}
}
