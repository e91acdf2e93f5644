package compile

import (
	"math"
	"slices"
	"strconv"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// demand is a constant on which the shape of the program depends, such as a count of octaves.
type demand struct {
	instance *instance
	node     *symbol
	apart    bool // as in place

	input      *graphfile.Value // where a kind asked
	part       *expr.Expr       // or where a function did
	components [2]bool          // those that are meant; no count lies along w
	multiple   int              // of which they must be whole multiples, or 0
}

// demands has what a lowering asked of the graph's params.
type demands struct {
	noted   map[demand]bool
	whole   []demand       // those that have a multiple and depend on a param
	follows map[visit]bool // whether a symbol depends on a param, for each that a demand has read
}

func newDemands() *demands { return &demands{noted: map[demand]bool{}, follows: map[visit]bool{}} }

func (s site) Shapes(input string, x ir.Ref, multiple int) {
	if s.lo.demands == nil {
		return
	}
	if v := given(s.node.node, input); v != nil {
		d := demand{input: v, multiple: multiple}
		written, _ := s.lower(v).Bare()
		d.components = [2]bool{written.C[0] == x, written.C[1] == x}
		s.note(d)
	}
}

func (s scope) Whole(part *expr.Expr) {
	if s.lo.demands != nil && !s.builtinsOnly {
		s.note(demand{part: part, components: [2]bool{true}, multiple: 1})
	}
}

func (s scope) note(d demand) {
	all := s.lo.demands
	if d.instance, d.node, d.apart = s.instance, s.node, s.place.apart; all.noted[d] {
		return
	}
	all.noted[d] = true
	follows := s.followsParam(d.input)
	if d.part != nil {
		s.instance.module.eachNameOf(&parsed{names: d.part.Names(), calls: d.part.Calls()}, func(named *symbol, _ diag.Pos) {
			follows = s.symbolFollowsParam(named) || follows
		})
	}
	if follows && d.multiple > 0 {
		all.whole = append(all.whole, d)
	}
}

// followsParam reports whether a value depends on any of the graph's params, and notes each.
func (s scope) followsParam(v *graphfile.Value) (follows bool) {
	m := s.instance.module
	m.eachName(v, func(v *graphfile.Value) *parsed { return s.lo.expression(m, v) }, new(diag.List), func(named *symbol, _ diag.Pos) {
		follows = s.symbolFollowsParam(named) || follows
	})
	return follows
}

func (s scope) symbolFollowsParam(named *symbol) bool {
	at, known := visit{instance: s.instance, symbol: named}, s.lo.demands.follows
	follows, seen := known[at]
	if seen || named == nil {
		return follows
	}
	known[at] = false // which ends a cycle
	if named.param != nil {
		from, v := s.binding(named)
		follows = from.followsParam(v) || s.instance.parent == nil
	} else {
		for _, u := range named.uses {
			follows = s.symbolFollowsParam(u.target) || follows
		}
	}
	known[at] = follows
	return follows
}

// Shapes reports whether a param decides the shape of the program, and not only numbers in it: it
// gives a choice, a path, or an input that must be constant, such as a count of octaves or of a tiling
// pattern's cells.
func (a *Analysis) Shapes(param string) bool {
	lo := a.lowered()
	s := a.doc.root.param(param)
	return s != nil && (s.literal || a.doc.root.words[s] != nil || lo.demands.follows[visit{instance: lo.top, symbol: s}])
}

// Step returns the least whole number by which a param can move while every count that comes from it
// stays whole: 1 for an int or for octaves, and 2 for a tiling checker's scale. It is 0 if the param can move freely,
// or in no such steps.
func (a *Analysis) Step(param string) int {
	const fraction, longestStep = 1.0 / 64, 16
	least := 0
	if s := a.doc.root.param(param); s != nil && s.param.Type == graphfile.IntType {
		least = 1
	}
	if !a.Shapes(param) {
		return least
	}
	start, ok := yamlfile.ParseNumber(a.doc.Values(a.options)[param].String())
	if !ok || least == 0 && a.keepsCountsWhole(param, start+fraction) {
		return least
	}
	for step := 1; step <= longestStep; step++ {
		if a.keepsCountsWhole(param, start+float64(step)) {
			return step
		}
	}
	return least
}

// keepsCountsWhole evaluates the demands alone, which are constant expressions, with a param set to x.
func (a *Analysis) keepsCountsWhole(param string, x float64) bool {
	o := a.options
	o.Set = append(slices.Clip(o.Set), graphfile.Input{Name: param, Value: Named(strconv.FormatFloat(x, 'f', -1, 64))})
	lo := a.doc.start(o)
	for _, d := range a.whole.demands.whole {
		s := scope{lo: lo, instance: d.instance.under(lo), node: d.node, place: lo.intern(place{point: lo.origin.point, domain: lo.origin.domain, apart: d.apart})}
		var v value.Value
		if d.part != nil {
			v = d.part.Value(s)
		} else {
			v, _ = s.lower(d.input).Bare()
		}
		for i, meant := range d.components {
			if count, constant := lo.b.Constant(v.C[i]); meant && constant && math.Mod(float64(count), float64(d.multiple)) != 0 {
				return false
			}
		}
	}
	return true
}

// under returns the instance that stands in this one's place below another top.
func (in *instance) under(lo *lowering) *instance {
	if in.parent == nil {
		return lo.top
	}
	return lo.child(in.parent.under(lo), in.caller)
}
