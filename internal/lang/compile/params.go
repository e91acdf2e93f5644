package compile

import (
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// binding returns a param's value as written, and the scope in which that is read.
func (s scope) binding(param *symbol) (scope, *graphfile.Value) {
	in := s.instance
	if in.parent != nil {
		if v := given(in.caller.node, param.name); v != nil {
			return scope{lo: s.lo, instance: in.parent, place: s.place, node: in.caller}, v
		}
	}
	own := scope{lo: s.lo, instance: in, place: s.place}
	if v := in.settings[param]; v != nil {
		return own, v
	}
	return own, param.param.Default
}

// param returns the value of one of the scope's params.
func (s scope) param(param *symbol) value.Record {
	from, v := s.binding(param)
	if param.param.Type == graphfile.MaterialType {
		return from.materialParam(param, v)
	}
	return from.lower(v)
}
