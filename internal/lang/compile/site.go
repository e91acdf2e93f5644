package compile

import (
	"cmp"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// site is the scope of a node whose kind is written in Go. It is a kind.Site.
type site struct {
	scope
	home *place // where the node stands, if the site has been moved from there
}

func (s site) Pos() diag.Pos    { return s.node.pos }
func (s site) Point() [3]ir.Ref { return s.place.point }
func (s site) Texel() ir.Ref    { return s.texel() }

func (s site) Follows(r rules.Rule) bool { return s.instance.rules.Has(r) }

func (s site) WithinKind() bool { return s.instance.withinKind() }

func (s site) ID(x ir.Ref) ir.Ref {
	s.lo.ids[x] = true
	return x
}

func (s site) IsID(x ir.Ref) bool { return s.lo.ids[x] }

func (s site) EyePosition() [3]ir.Ref { return [3]ir.Ref(s.place.domain.surface[inEyePosition:]) }

func (s site) Tile() tiling.Axes {
	switch in, stamp := s.instance, s.place.stamp; {
	case s.node.node.Tile != nil:
		return *s.node.node.Tile
	case !s.place.apart:
		return in.tile
	case stamp != nil && stamp.by.liesIn(in.tiler):
		return tiling.None
	default:
		return in.ownTile
	}
}

func (s site) Drift(x ir.Ref) (drift float32) {
	b, d := s.lo.b, s.place.domain
	for axis, coordinate := range d.surface[inPosition:][:2] {
		if op := b.Node(coordinate).Op; op == ir.Column || op == ir.Row {
			step, _ := b.Constant(d.slope(axis, coordinate))
			part := b.LinearPart(x, coordinate) * step * float32(d.samples)
			drift = max(drift, part, -part)
		}
	}
	return drift
}

func (s site) Slopes(x ir.Ref) (right, down ir.Ref) {
	slopes := s.place.domain.slopes
	return extent(s.lo.b, slopes[0].Of(x)), extent(s.lo.b, slopes[1].Of(x))
}

func (s site) Footprint() (m fmath.Matrix2) {
	for i := range m {
		for axis := range 2 {
			m[i][axis] = s.place.domain.slope(axis, s.place.point[i])
		}
	}
	return m
}

func (s site) Mirrored() bool {
	area, constant := s.lo.b.Constant(s.Footprint().Determinant(s.lo.b))
	return constant && area < 0
}

func (s site) Moved(point [3]ir.Ref) kind.Site {
	return site{s.entering(s.lo.move(s.place, point)), cmp.Or(s.home, s.place)}
}

func (s site) Stamped(point [3]ir.Ref, stamp kind.Stamp) kind.Site {
	inside := *s.place
	inside.point, inside.apart, inside.stamp = point, true, &stamping{Stamp: stamp, outer: s.place, by: s.instance}
	return site{s.entering(s.lo.intern(inside)), cmp.Or(s.home, s.place)}
}

var defaultValues sync.Map // *kind.Input to *graphfile.Value

func (s site) Arg(name string) kind.Arg {
	if v := given(s.node.node, name); v != nil {
		return arg{s.scope, v, s.home}
	}
	in := s.node.kind.Input(name)
	if in.Default == "" {
		return nil
	}
	v, ok := defaultValues.Load(in)
	if !ok {
		v, _ = defaultValues.LoadOrStore(in, &graphfile.Value{Text: in.Default})
	}
	s.builtinsOnly = true
	return arg{s.scope, v.(*graphfile.Value), s.home}
}

// arg is a written value in the scope where it is read. It is a kind.Arg.
type arg struct {
	scope scope
	value *graphfile.Value
	home  *place // as in a site
}

// Pos is that of the user's own text: within a kind's graph it follows params outwards.
func (a arg) Pos() diag.Pos {
	for a.scope.instance.withinKind() {
		next, ok := a.follow(true)
		if !ok {
			break
		}
		a = next
	}
	if a.value.Pos.Source == nil {
		return a.scope.node.pos
	}
	return a.value.Pos
}

func (a arg) Record() value.Record {
	switch record := a.scope.lower(a.value); {
	case a.home == nil:
		return record
	case a.home.stamp != a.scope.place.stamp: // copies differ in size, and their heights do not follow
		return a.scope.leave(a.home, record)
	default:
		return a.scope.leaveScaled(a.home, record)
	}
}

// follow returns the value of the param that a is written as: {param: NAME}, or also a bare NAME.
func (a arg) follow(bare bool) (arg, bool) {
	if a.scope.builtinsOnly || a.value.Form != graphfile.ParamRef && (!bare || a.value.Form != graphfile.Scalar) {
		return a, false
	}
	named := a.scope.instance.module.byName[a.value.Text]
	if named == nil || named.param == nil || named.broken {
		return a, false
	}
	from, v := a.scope.binding(named)
	if v == nil || !a.scope.lo.withinLimits(v.Pos) {
		return a, false
	}
	return arg{from, v, a.home}, true
}

func (a arg) resolved(bare bool) arg {
	for more := true; more; {
		a, more = a.follow(bare)
	}
	return a
}

func (a arg) Items() ([]kind.Arg, bool) {
	a = a.resolved(true)
	items := make([]kind.Arg, len(a.value.Items))
	for i, item := range a.value.Items {
		items[i] = arg{a.scope, item, a.home}
	}
	return items, a.value.Form == graphfile.List
}

func (a arg) Text() (string, diag.Pos) {
	a = a.resolved(false)
	return a.value.Text, a.value.Pos
}

func (a arg) Broken() bool {
	v := a.resolved(false).value
	return v.Form == graphfile.Invalid || v.Form == graphfile.ParamRef
}

func (a arg) File() *kind.File {
	name, pos := a.Text()
	if a.Broken() {
		return nil
	}
	if name == "" {
		a.scope.Report(diag.Errorf(pos, "a file's path is needed here"))
		return nil
	}
	at, err := a.path()
	if err != nil {
		a.scope.Report(noLibrary(pos, err))
		return nil
	}
	file, err := a.scope.lo.program.doc.loader.asset(at)
	if err != nil {
		problem := diag.Errorf(pos, "cannot read %s: %v", at.path, err)
		if a.scope.instance.module.param(name) != nil {
			problem.Fix = "to take the path from the param, write {param: " + name + "}"
		}
		a.scope.Report(problem)
	}
	return file
}

// path locates the file that a names. One that comes from an option is relative to the working directory.
func (a arg) path() (assetPath, error) {
	a = a.resolved(false)
	m := a.scope.instance.module
	written := writtenPath{assetPath{m.written, a.value.Text}, m.graph.Source.Name, a.value.Pos.Source != m.graph.Source}
	if written.isOption {
		written.within = nil
	}
	return a.scope.lo.program.doc.loader.locate(written)
}
