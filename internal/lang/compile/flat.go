package compile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/rules"
)

func (s site) Flat() kind.Site {
	lo := s.lo
	flat := place{domain: lo.grid, apart: s.place.apart, storing: s.storing()}
	if s.Follows(rules.Slices) {
		flat.domain = lo.slice
	}
	flat.point = flat.domain.origin()
	if stamp := s.place.stamp; stamp != nil {
		key := visit{instance: stamp.by, symbol: s.node}
		if lo.barriers[key] == nil {
			lo.barriers[key] = &stamping{raster: s.userNode(), by: stamp.by}
		}
		flat.stamp = lo.barriers[key]
	}
	w := s.place.point[2]
	if _, constant := lo.b.Constant(w); constant && s.Follows(rules.Slices) {
		flat.point[2] = w
	} else if w != flat.point[2] && w != s.place.domain.origin()[2] {
		s.warnOfOtherW(flat)
	}
	s.place = lo.intern(flat)
	return site{scope: s.entering(s.place)}
}

// warnOfOtherW warns if a raster node that is read at another w than it is stored at has an input that changes with w.
func (s site) warnOfOtherW(flat place) {
	byAt := s.place.frame != nil && s.place.frame.point[2] == s.place.point[2]
	if !s.Follows(rules.AgreeingMaps) && !byAt || s.place.domain.kind == Surface {
		return
	}
	if s.lo.anyW == 0 {
		s.lo.anyW = s.lo.spareLeaf()
	}
	flat.point[2] = s.lo.anyW
	probe := s.scope
	probe.place = s.lo.intern(flat)
	var roots []ir.Ref
	for _, in := range s.node.node.Inputs {
		if form := s.node.kind.Input(in.Name); form != nil && form.Form == kind.Expression {
			v, _ := probe.lower(in.Value).Bare()
			roots = append(roots, v.Components()...)
		}
	}
	varies := false
	s.lo.b.Reach(roots, func(r ir.Ref) { varies = varies || r == s.lo.anyW })
	if node := s.userNode(); varies {
		s.Report(diag.Warnf(node.pos, "the raster node %s stores its input at one w but is read at another, so it does not match fields that are not stored", node.name).
			WithFix("to vary a material from piece to piece, shift its u and v, and not its w"))
	}
}

// storing marks the input of a raster node within a subgraph that is read at another point than the output's.
// The stored picture moves as a whole. So a seed or param that is tied to the output, through surface, would
// differ between the subgraph's stored maps and its live ones.
type storing struct {
	within *instance
	raster *symbol
	strict bool // the raster node follows rules.AgreeingMaps
}

// noteEntry marks a subgraph that the scope reads at another point than the output's. Where a built-in
// kind does so, it is meant.
func (s scope) noteEntry(sub *instance) {
	sub.moved = sub.moved || s.displaced() && !s.instance.isBuiltin()
}

func (s scope) displaced() bool {
	return [2]ir.Ref(s.place.point[:]) != [2]ir.Ref(s.place.domain.surface[inPosition:])
}

// storing returns the mark for the site's input. Most graphs never name surface, and there all raster
// nodes share their places.
func (s site) storing() storing {
	if outer := s.place.storing; outer.within != nil && s.instance.liesIn(outer.within) {
		return outer
	}
	for in := s.instance; in != nil && s.displaced(); in = in.parent {
		if in.moved && slices.ContainsFunc(s.lo.modules, func(m *module) bool { return m.namesSurface }) {
			return storing{in, s.userNode(), s.Follows(rules.AgreeingMaps)}
		}
	}
	return storing{}
}

// mayReadSurface reports it if the scope may not.
func (s scope) mayReadSurface() bool {
	st := s.place.storing
	if st.within == nil || s.instance.liesIn(st.within) || !st.strict && !s.instance.rules.Has(rules.AgreeingMaps) {
		return true
	}
	user := st.within.caller
	s.instance, s.node = st.within.parent, user
	s.Report(diag.Errorf(user.pos, "%s is moved by an at, but a seed or input of it reads surface, which does not move: "+
		"the maps that its raster node %s stores would not match its other maps", user.name, st.raster.name).
		WithFix(oneNodeEach))
	return false
}

// findSurface notes whether an expression that has been parsed names surface.
func (m *module) findSurface() {
	for _, p := range m.parsed.Range {
		m.namesSurface = m.namesSurface || slices.ContainsFunc(p.(*parsed).names, func(n expr.Name) bool { return n.Text == "surface" })
	}
}
