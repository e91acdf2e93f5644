package placement

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// stack lays copies of a stamp over one another, one in each round of a loop.
type stack struct {
	b         *ir.Builder
	loop      *ir.Loop
	names     []string
	fields    []stackField
	cover, id ir.Ref // variables
	opacity   int    // the field opacity, if the coverage is that and must count once; or -1
	open      ir.Ref // the mask of lanes in which a further copy could show
}

// stackField is one field of the stamp. Its sums are variables, weighted by coverage.
type stackField struct {
	sums   value.Value
	fades  bool // it stays weighted, and so fades to 0 with the coverage
	opaque bool // it is a color with no alpha of its own
}

// stampLayer is one copy's fields and how much it covers.
type stampLayer struct {
	names  []string
	values []value.Value
	alpha  ir.Ref
	source int // the number field that alpha is made from, or -1
	size   func() value.Physical
}

// readStamp lowers every field of a stamp, which must happen before its loop ends. In a dot, a bare
// number does not stand for coverage.
func readStamp(inside *kind.Call, dot bool) stampLayer {
	record := inside.Record("stamp")
	l := stampLayer{names: material.Combinable(record), alpha: ir.One, source: -1, size: record.Physical}
	if l.names == nil {
		l.names, l.values = []string{"value"}, []value.Value{inside.Value("stamp")}
	}
	for _, name := range material.Combinable(record) {
		l.values = append(l.values, inside.Part("stamp", record, name))
	}
	named := slices.IndexFunc(l.names, func(name string) bool { return name == "mask" || name == "opacity" })
	if mask := slices.Index(l.names, material.Mask); mask >= 0 && l.values[mask] != l.values[named] && inside.Follows(rules.OpacityOnce) {
		named = mask
	}
	switch bare := l.values[0]; {
	case inside.Given("mask"):
		l.alpha = inside.Number("mask")
	case named >= 0 && l.values[named].Type == value.Number:
		l.alpha, l.source = l.values[named].C[0], named
	case bare.Type == value.Color:
		l.alpha = bare.C[3]
	case bare.Type == value.Number && !dot:
		l.alpha, l.source = bare.C[0], 0
	}
	l.alpha = inside.B.Saturate(l.alpha)
	return l
}

func newStack(c *kind.Call, loop *ir.Loop, l stampLayer, within, hash ir.Ref) *stack {
	b, mode := c.B, c.Chosen("stack")
	s := &stack{b: b, loop: loop, names: l.names, cover: loop.Var(ir.Zero), id: loop.Var(ir.Zero), open: ir.True, opacity: -1}
	if l.source >= 0 && l.names[l.source] == material.Opacity && c.Follows(rules.OpacityOnce) {
		s.opacity = l.source
	}
	// Beyond its square a stamp may be NaN, which a weight of 0 would not hide.
	present := b.Less(ir.Zero, within)
	weigh := func(x, weight ir.Ref) ir.Ref { return b.Select(present, b.Mul(x, weight), ir.Zero) }
	alpha := weigh(l.alpha, within)
	strength := b.Sub(ir.One, b.Mul(noise.Unit(b, noise.Stream(b, hash, 7)), c.Number("vary_value")))
	height := slices.Index(l.names, "height")
	for i, v := range l.values {
		weight := alpha
		if i == l.source {
			weight = within
		}
		if i == 0 && v.Type != value.Normal || i == height {
			weight = b.Mul(weight, strength)
		}
		l.values[i] = v.Map(func(x ir.Ref) ir.Ref { return weigh(x, weight) })
		fades := v.Type == value.Number && (i == 0 || i == height || i == l.source)
		s.fields = append(s.fields, stackField{v.Map(func(ir.Ref) ir.Ref { return loop.Var(ir.Zero) }), fades, v.Type == value.Color && v.C[3] == ir.One})
	}
	// The new sum is kept · old + shown · copy.
	kept, shown, ranked := ir.One, ir.One, -1
	switch mode {
	case "over":
		shown, s.open = b.Sub(ir.One, s.cover), b.Less(s.cover, ir.One)
	case "highest":
		if ranked = max(height, 0); l.values[ranked].Type != value.Number {
			c.Fail(c.Errorf("stack", "stack: highest needs a stamp that is a number, or that has a field height"))
		}
		above := b.Less(s.fields[ranked].sums.C[0], l.values[ranked].C[0])
		kept, shown = b.Select(above, b.Sub(ir.One, alpha), ir.One), b.Select(above, ir.One, b.Sub(ir.One, s.cover))
	}
	lay := func(sum, x ir.Ref) { loop.Set(sum, b.Add(b.Mul(sum, kept), b.Mul(x, shown))) }
	lay(s.cover, alpha)
	for i, f := range s.fields {
		for k, sum := range f.sums.Components() {
			if lay(sum, l.values[i].C[k]); i == ranked {
				loop.Set(sum, b.Max(sum, l.values[i].C[k]))
			}
		}
	}
	share, best := b.Mul(alpha, shown), loop.Var(ir.Zero)
	wins := b.Less(b.Mul(best, kept), share)
	if ranked >= 0 && ranked == l.source { // a soft height's own value says nothing of how much it hides
		wins = b.Less(s.fields[ranked].sums.C[0], l.values[ranked].C[0])
	}
	loop.Set(best, b.Max(b.Mul(best, kept), share))
	loop.Set(s.id, b.Select(wins, stampID(b, hash), s.id))
	return s
}

func stampID(b *ir.Builder, hash ir.Ref) ir.Ref { return noise.Unit(b, noise.Stream(b, hash, 6)) }

// record returns the stacked fields, once the loop has ended.
func (s *stack) record() value.Record {
	b, names := s.b, slices.Clone(s.names)
	for _, extra := range [...]string{"mask", "id"} {
		if !slices.Contains(names, extra) {
			names = append(names, extra)
		}
	}
	total := s.loop.Result(s.cover)
	cover := b.Min(ir.One, total)
	return value.Fields(names, func(i int) value.Record {
		switch {
		case names[i] == "id":
			return kind.Number(s.loop.Result(s.id))
		case i >= len(s.fields), s.opacity >= 0 && (i == s.opacity || names[i] == material.Mask):
			return kind.Number(cover)
		}
		v := s.fields[i].sums.Map(s.loop.Result)
		switch {
		case s.fields[i].fades:
		case v.Type == value.Normal:
			v = kind.UnitNormal(b, [3]ir.Ref{v.C[0], v.C[1], b.Add(v.C[2], b.Sub(ir.One, cover))})
		default:
			if v = v.Map(func(x ir.Ref) ir.Ref { return b.Div(x, fmath.NonZero(b, total)) }); v.Type == value.Color && s.opacity < 0 {
				v.C[3] = cover
			} else if s.fields[i].opaque {
				v.C[3] = ir.One
			}
		}
		return value.Plain(v)
	})
}
