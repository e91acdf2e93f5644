package expr

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

// world is a Scope with a few names. Where its point is constant, every value folds to constants.
type world struct {
	b        *ir.Builder
	p        [3]ir.Ref
	seed     ir.Ref
	problems *diag.List
	lowered  *[]string // the fields of cells that were asked for
}

func newWorld(u, v, w float32) world {
	b := ir.NewBuilder()
	return world{b, [3]ir.Ref{b.Float(u), b.Float(v), b.Float(w)}, b.Int(77), new(diag.List), new([]string)}
}

// varyingWorld has a point that is not constant.
func varyingWorld() world {
	w := newWorld(0, 0, 0)
	for i := range w.p {
		w.p[i] = w.b.Leaf(ir.Input, i)
	}
	return w
}

func (w world) Builder() *ir.Builder  { return w.b }
func (w world) Seed() ir.Ref          { return w.seed }
func (w world) Whole(*Expr)           {}
func (w world) Report(p diag.Problem) { w.problems.Add(p) }

func (w world) Expand(_ Expansion, lower func() value.Record) value.Record { return lower() }

func (w world) At(point value.Value, read func(Scope) value.Record) value.Record {
	copy(w.p[:], point.Components())
	return read(w)
}

func (w world) Lookup(name string) value.Record {
	f := w.b.Float
	switch name {
	case "u", "v", "w":
		return value.Plain(value.Of(w.p[name[0]-'u']))
	case "p":
		return value.Plain(value.Of(w.p[:]...))
	case "uv":
		return value.Plain(value.Of(w.p[:2]...))
	case "tint":
		return value.Plain(value.RGBA(f(0.5), f(0.25), f(1), f(0.75)))
	case "up":
		return value.Plain(value.Value{Type: value.Normal, C: [4]ir.Ref{ir.Zero, ir.Zero, ir.One}})
	case "inside":
		return value.Plain(truth(w.b.Less(w.p[0], f(0.5))))
	case "cells":
		names := []string{"f1", "f2", "center"}
		return value.Fields(names, func(i int) value.Record {
			*w.lowered = append(*w.lowered, names[i])
			return w.Lookup([]string{"u", "v", "p"}[i])
		})
	case "surface":
		return value.Group([]string{"position", "uv"}, func(i int) value.Record { return w.Lookup([]string{"p", "uv"}[i]) })
	}
	return value.Record{}
}

func parse(text string) (*Expr, diag.List) {
	return Parse(text, func(start, end int) diag.Pos { return endOf(text[:start]).To(endOf(text[:end])) })
}

func endOf(text string) diag.Pos {
	line := text[strings.LastIndexByte(text, '\n')+1:]
	return diag.Pos{Line: 1 + strings.Count(text, "\n"), Column: 1 + utf8.RuneCountInString(line)}
}

// lower returns an expression's value, and its faults of every kind.
func (w world) lower(text string) (value.Value, diag.List) {
	e, problems := parse(text)
	if e == nil {
		return invalid, problems
	}
	*w.problems = problems
	v := e.Value(w)
	return v, w.problems.Sorted()
}

// evaluate returns the type and components of a sound expression. A bool is 1 or 0.
func (w world) evaluate(t testing.TB, text string) (value.Type, []float32) {
	t.Helper()
	v, problems := w.lower(text)
	if len(problems) > 0 {
		t.Fatalf("%s: %v", formula.Shown(text), problems)
	}
	var numbers []float32
	for _, c := range v.Components() {
		if v.Type == value.Bool {
			c = w.b.Select(c, ir.One, ir.Zero)
		}
		x, ok := w.b.Constant(c)
		if !ok {
			t.Fatalf("%s is not constant", formula.Shown(text))
		}
		numbers = append(numbers, x)
	}
	return v.Type, numbers
}
