package compile

import (
	"cmp"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/precision"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// lowering is the state of one Document.Lower.
type lowering struct {
	program   *Program
	b         *ir.Builder
	problems  []nested
	top       *instance
	instances []*instance        // the top, and all below it
	origin    *place             // where outputs are read
	grid      *domain            // where raster nodes store their inputs, at w = 0
	slice     *domain            // and the same at the w being rendered
	maps      []graphfile.Output // those of "outputs: NODE"

	places   map[place]*place
	frames   map[frameKey]*frame
	records  map[visit]value.Record
	seeds    map[visit]ir.Ref
	badSeeds map[visit]bool
	typed    map[visit]bool               // by instance and symbol: the typed params that have been read
	outside  map[*graphfile.Value]*parsed // values that come from options
	passes   map[passKey][]*Pass
	barriers map[visit]*stamping // for each raster node within a stamp

	modules []*module // the graph and all that it uses
	spare   int       // how many spare leaves are taken
	anyW    ir.Ref    // the spare leaf of warnOfOtherW

	ids     map[ir.Ref]bool // numbers that must not be blended
	bounded map[ir.Ref]boundedRead

	movedReads  []movedRead // for checkRepeats, in order
	movedPasses map[movedRead][]*Pass
	spills      []spill // for warnOfSmears
	crops       map[crop][2]float32

	reviews  []*review
	reviewOf map[visit]*review // by instance and symbol

	tracing bool // list probes, for Blame
	probes  []probe

	losses []precision.Loss // for Imprecise: those still to be placed
	lost   []nested         // and the warnings of the rest

	demands *demands // nil but in an Analysis
	budget
}

// place is a point, and all else that a field can read there. Equal places share one pointer.
type place struct {
	point   [3]ir.Ref
	domain  *domain
	frame   *frame
	stamp   *stamping
	storing storing
	apart   bool // it lies in a stamp's own square, which neither tiles nor has the graph's shape
}

// stamping is one stamp being lowered.
type stamping struct {
	kind.Stamp
	outer  *place    // where the scattering node stands
	by     *instance // that holds that node
	raster *symbol   // if not nil, the raster node within whose input the stamp cannot be read
}

// visit is a symbol of an instance at a place.
type visit struct {
	instance *instance
	symbol   *symbol
	place    *place
}

func newLowering(p *Program) *lowering {
	b := p.Builder
	lo := &lowering{program: p, b: b, places: map[place]*place{}, frames: map[frameKey]*frame{}, bounded: map[ir.Ref]boundedRead{}, ids: map[ir.Ref]bool{},
		movedPasses: map[movedRead][]*Pass{}, records: map[visit]value.Record{},
		seeds: map[visit]ir.Ref{}, badSeeds: map[visit]bool{}, typed: map[visit]bool{}, outside: map[*graphfile.Value]*parsed{}, passes: map[passKey][]*Pass{}, barriers: map[visit]*stamping{},
		reviewOf: map[visit]*review{}, modules: p.doc.root.withSubgraphs()}
	lo.budget = newBudget(lo.modules)
	u, v, w := b.Leaf(ir.Column, ColumnU), b.Leaf(ir.Row, RowV), b.Float(p.options.W)
	lo.grid = planeDomain(p, Flat, [3]ir.Ref{u, v, ir.Zero})
	if p.Slices > 1 && p.Domain == Flat || p.Domain == Points {
		w = b.Leaf(ir.Column, ColumnW)
	}
	if lo.slice = lo.grid; w != ir.Zero {
		lo.slice = planeDomain(p, Flat, [3]ir.Ref{u, v, w})
	}
	d := lo.slice
	switch p.Domain {
	case Surface:
		d = surfaceDomain(b)
	case Points:
		d = planeDomain(p, Points, [3]ir.Ref{b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1), b.Leaf(ir.Input, 2)})
	}
	lo.origin = lo.intern(place{point: d.origin(), domain: d})
	return lo
}

func (lo *lowering) report(p diag.Problem) { lo.add(nested{problem: p}) }

func (lo *lowering) add(p nested) {
	// A fault in a node that is read at many points comes many times.
	if n := len(lo.problems); n == 0 || lo.problems[n-1] != p {
		lo.problems = append(lo.problems, p)
	}
}

func (lo *lowering) failed() bool {
	return slices.ContainsFunc(lo.problems, func(n nested) bool { return !n.problem.Warning })
}

func (lo *lowering) intern(p place) *place {
	shared := lo.places[p]
	if shared == nil {
		shared = new(place)
		*shared, lo.places[p] = p, shared
	}
	return shared
}

// spareLeaf returns an input that no domain uses. It must not reach an output.
func (lo *lowering) spareLeaf() ir.Ref {
	lo.spare++
	return lo.b.Leaf(ir.Input, pointInputs+lo.spare)
}

// move returns a place at another point. A stamp that reads the output's own point, or its
// copy's centre, sees the graph as it is out there.
func (lo *lowering) move(from *place, point [3]ir.Ref) *place {
	to := *from
	to.point = point
	for s := from.stamp; s != nil && s.raster == nil; s = s.outer.stamp {
		if uv := [2]ir.Ref(point[:]); uv == [2]ir.Ref(s.Center[:]) || uv == [2]ir.Ref(from.domain.surface[inPosition:]) {
			to.apart = s.outer.apart
		}
	}
	return lo.intern(to)
}

// expression parses a scalar in a module's scope.
func (lo *lowering) expression(m *module, v *graphfile.Value) *parsed {
	if m.graph == nil || v.Pos.Source == m.graph.Source {
		return m.expression(v)
	}
	if lo.outside[v] == nil {
		lo.outside[v] = m.parse(v)
	}
	return lo.outside[v]
}

// lowerSymbol returns a param or node at a place.
func (lo *lowering) lowerSymbol(at visit) value.Record {
	record, ok := lo.records[at]
	if ok || at.symbol.broken {
		return record
	}
	if at.symbol.param != nil {
		record = scope{lo: lo, instance: at.instance, place: at.place}.param(at.symbol)
	} else {
		first := lo.b.Len()
		record = lo.watch(at, scope{lo: lo, instance: at.instance, place: at.place, node: at.symbol}.settled(scope.placed))
		scope{lo: lo, instance: at.instance}.claimLosses(first, at.symbol.pos)
	}
	lo.records[at] = record
	return record
}

// placed lowers the scope's node, at the point that its key at gives.
func (s scope) placed() value.Record {
	at := s.node.node.At
	if at == nil {
		return s.seeded()
	}
	q := s.bare(at, "at")
	if _, ok := q.Convert(value.Vec3); !ok && q.Type != value.Vec2 {
		if q.Type != value.Invalid {
			s.Report(kind.Mismatch(at.Pos, "at", q.Type, value.Vec3))
		}
		return value.Record{}
	}
	there := s.moved(q)
	return there.leaveScaled(s.place, there.settled(scope.seeded))
}

// seeded is apply, unless the node's seed is faulty.
func (s scope) seeded() value.Record {
	if s.node.node.Seed == nil {
		return s.apply()
	}
	s.Seed() // so that a bad one is reported even where nothing is random
	if record := s.apply(); !s.lo.badSeeds[visit{s.instance, s.node, s.place}] {
		return record
	}
	return value.Record{}
}

// apply lowers the scope's node at the scope's point.
func (s scope) apply() value.Record {
	switch n := s.node; {
	case n.sub != nil:
		inside := scope{lo: s.lo, instance: s.lo.child(s.instance, n), place: s.place}
		s.noteEntry(inside.instance)
		record := inside.result()
		s.noteSpill(inside.instance, record)
		return record
	case n.kind != nil:
		return n.kind.Apply(site{scope: s})
	}
	return s.lower(s.node.node.Expr)
}

// seed returns the hash of the graph's seed, each enclosing subgraph node's, and the node's own.
// Outside any node, the last is 0.
func (lo *lowering) seed(at visit) ir.Ref {
	if hash, ok := lo.seeds[at]; ok {
		return hash
	}
	var hash ir.Ref
	if in := at.instance; in.parent != nil {
		hash = lo.seed(visit{in.parent, in.caller, at.place})
	} else {
		hash = noise.Reseed(lo.b, ir.Zero, lo.b.Float(*cmp.Or(lo.program.options.Seed, &in.module.graph.Seed)))
	}
	own := ir.Zero
	if at.symbol != nil && at.symbol.node.Seed != nil {
		outside, written := scope{lo: lo, instance: at.instance, place: at.place}, at.symbol.node.Seed
		if v := outside.bare(written, "seed"); v.Type == value.Number {
			own = v.C[0]
		} else if lo.badSeeds[at] = true; v.Type != value.Invalid {
			outside.Report(kind.Mismatch(written.Pos, "seed", v.Type, value.Number))
		}
	}
	lo.seeds[at] = noise.Reseed(lo.b, hash, own)
	return lo.seeds[at]
}

// checkUnreached lowers the nodes that no output needs, to report their faults too. Nothing says
// where they would be read, so they need not tile.
func (lo *lowering) checkUnreached() {
	for _, s := range lo.top.module.symbols {
		if s.node != nil && !s.reached {
			lo.lowerSymbol(visit{lo.top, s, lo.anywhere()}).Bare()
		}
	}
	lo.checkUnreadParams()
}

// anywhere is a place that is no particular point, and where nothing need tile.
func (lo *lowering) anywhere() *place {
	return lo.intern(place{point: lo.grid.origin(), domain: lo.grid, apart: true})
}
