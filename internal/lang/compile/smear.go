package compile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// spill is a subgraph or filter whose material is read well beyond its unit square.
type spill struct {
	user scope
	sub  *instance
	axes tiling.Axes
}

// crop is an axis of a point, of which a kind shows only a part.
type crop struct {
	point [3]ir.Ref
	axis  int
}

func (s site) Cropped(axis int, from, to float32) {
	if s.lo.crops == nil {
		s.lo.crops = map[crop][2]float32{}
	}
	s.lo.crops[crop{s.place.point, axis}] = [2]float32{from, to}
}

// noteSpill remembers it if the scope reads a subgraph's material well beyond its square. One with a mask or
// an opacity may be a decal, which shows nothing out there, and a node that says tile is believed.
func (s scope) noteSpill(sub *instance, r value.Record) {
	const unnoticed = 0.1
	unused := s.place.apart && s.place.stamp == nil
	if !s.displaced() || unused || s.instance.isBuiltin() || !s.instance.rules.Has(rules.OwnTiling) || s.node.node.Tile != nil ||
		!material.Is(r) || r.Has(material.Mask) || r.Has(material.Opacity) {
		return
	}
	found := spill{user: s, sub: sub}
	m, exact := linearPart(s.lo.b, s.place.point, s.place.domain.origin())
	for axis := range 2 {
		overshoot := m.overshoot(axis)
		if shown, cropped := s.lo.crops[crop{s.place.point, axis}]; cropped {
			overshoot = max(-shown[0], shown[1]-1)
		}
		if exact && overshoot > unnoticed {
			found.axes |= tiling.Only(axis)
		}
	}
	if found.axes.Any() {
		s.lo.spills = append(s.lo.spills, found)
	}
}

// noteClamp tells the subgraphs around a raster node along which axes its picture does not repeat.
func (s site) noteClamp() {
	for in := s.instance; in.parent != nil && s.node.node.Tile == nil; in = in.parent {
		if in.clamps |= tiling.Both &^ s.Tile(); in.caller.node.Tile != nil {
			return
		}
	}
}

// warnOfSmears warns of each spill that draws the edge of a stored picture out into streaks, and that
// does not lie in another.
func (lo *lowering) warnOfSmears() {
	for _, sp := range lo.spills {
		inner := slices.ContainsFunc(lo.spills, func(outer spill) bool { return outer.sub != sp.sub && sp.sub.liesIn(outer.sub) })
		if node := sp.user.node; (sp.sub.clamps & sp.axes).Any() && !inner {
			sp.user.Report(diag.Warnf(node.pos, "%s does not tile, but is read beyond its own square, where the maps that it stores turn into streaks", node.name).
				WithFix("say tile: true on this node or for the whole graph; if the streaks are hidden, say tile: false on this node"))
		}
	}
}
