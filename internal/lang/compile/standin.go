package compile

import (
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// settled returns what lower gives in the scope. In a collapsed frame neither slopes nor turns can be
// found, so there its normals are lowered at a stand-in for the point, which is then replaced.
func (s scope) settled(lower func(scope) value.Record) value.Record {
	if f := s.place.frame; f == nil || f.point != s.place.point {
		return lower(s)
	}
	return s.settleNormals(lower(s), sync.OnceValue(func() value.Record { return lower(s.atStandIn()) }))
}

// settleNormals returns r, but if the frame is collapsed with each normal taken from its twin at the stand-in.
func (s scope) settleNormals(r value.Record, twin func() value.Record) value.Record {
	if r.Names() != nil {
		return r.WithNamedFields(func(name string, field value.Record) value.Record {
			return s.settleNormals(field, func() value.Record {
				same, _ := twin().Field(name)
				return same
			})
		})
	}
	b, f := s.lo.b, s.place.frame
	if v, _ := r.Bare(); v.Type != value.Normal || !f.collapsed(b) {
		return r
	}
	v, _ := twin().Bare()
	if f.settle == nil {
		f.settle = b.NewRewriter(func(r ir.Ref) ir.Ref {
			if axis := slices.Index(f.domain.standIn.surface[:3], r); axis >= 0 {
				return f.point[axis]
			}
			return 0
		})
	}
	return value.Plain(v.Map(f.settle.Rewrite))
}

// atStandIn returns the scope in a domain of loose points, whose leaves its own domain does not use.
func (s scope) atStandIn() scope {
	lo, to := s.lo, *s.place
	if to.domain.standIn == nil {
		to.domain.standIn = planeDomain(lo.program, Points, [3]ir.Ref{lo.spareLeaf(), lo.spareLeaf(), lo.spareLeaf()})
	}
	to.domain, to.point = to.domain.standIn, to.domain.standIn.origin()
	if _, constant := lo.b.Constant(s.place.point[2]); constant {
		to.point[2] = s.place.point[2]
	}
	s.place = lo.intern(to)
	return s.framed()
}
