package ir_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
)

// evaluate returns r where input 0 is x. Any other input is 0.25.
func evaluate(t *testing.T, b *ir.Builder, r ir.Ref, x float32) float32 {
	t.Helper()
	p, err := engine.Compile(b, []ir.Ref{r}, engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer p.Close()
	values, err := p.NewWorker().Points(context.Background(), 1, func(number int) []float32 {
		if number == 0 {
			return []float32{x}
		}
		return []float32{0.25}
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return values[0][0]
}

// power multiplies by x in a loop.
func power(b *ir.Builder, x ir.Ref, n int) ir.Ref {
	loop := b.NewLoop(n)
	product := loop.Var(ir.One)
	loop.Set(product, b.Mul(product, x))
	loop.End(ir.True)
	return loop.Result(product)
}

// series returns (x)² + (x + 1)² + (x + 2)², with one loop in another.
func series(b *ir.Builder, x ir.Ref) ir.Ref {
	loop := b.NewLoop(3)
	sum := loop.Var(ir.Zero)
	loop.Set(sum, b.Add(sum, power(b, b.Add(x, b.ToFloat(loop.Index())), 2)))
	loop.End(ir.True)
	return loop.Result(sum)
}

func TestApplyOnSpecialValues(t *testing.T) {
	const nan, minusZero, one, infinity = 0x7fc0_0000, ir.SignBit, 0x3f80_0000, 0x7f80_0000
	for _, c := range []struct {
		op         ir.Op
		a, b, want uint32
	}{
		{ir.Min, nan, one, one}, {ir.Min, one, nan, nan}, {ir.Min, 0, minusZero, minusZero}, {ir.Min, minusZero, 0, 0},
		{ir.Max, nan, one, one}, {ir.Max, one, nan, nan}, {ir.Max, 0, minusZero, minusZero},
		{ir.Sub, infinity, infinity, nan}, {ir.Div, 0, 0, nan}, {ir.Sqrt, one | minusZero, 0, nan},
		{ir.Floor, minusZero, 0, minusZero}, {ir.Floor, minusZero | 1, 0, one | minusZero},
		{ir.Equal, 0, minusZero, ir.TrueBits}, {ir.Equal, nan, nan, 0}, {ir.LessEqual, nan, one, 0},
		{ir.ToInt, nan, 0, ir.SignBit}, {ir.ToInt, infinity, 0, ir.SignBit}, {ir.ToInt, math.Float32bits(-1.9), 0, ir.TrueBits},
		{ir.ToFloat, ir.TrueBits, 0, one | minusZero}, {ir.MinU, nan, infinity, infinity},
	} {
		if got := ir.Apply(c.op, c.a, c.b, 0, 0); got != c.want {
			t.Errorf("op %d of %#x, %#x is %#x, want %#x", c.op, c.a, c.b, got, c.want)
		}
	}
}

func TestFoldingAndSharing(t *testing.T) {
	b := ir.NewBuilder()
	x, y := b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1)
	data := []float32{4, 5, 6}
	for name, pair := range map[string][2]ir.Ref{
		"constants":      {b.Sqrt(b.Add(b.Float(7), b.Float(2))), b.Float(3)},
		"shared":         {b.Sub(x, y), b.Sub(x, y)},
		"constant first": {b.Add(b.Float(2), x), b.Plus(x, 2)},
		"plus zero":      {b.Add(ir.Zero, x), x},
		"times one":      {b.Mul(ir.One, x), x},
		"times zero":     {b.Mul(x, ir.Zero), ir.Zero},
		"over four":      {b.Div(x, b.Float(4)), b.Times(x, 0.25)},
		"floor twice":    {b.Floor(b.Floor(x)), b.Floor(x)},
		"known choice":   {b.Select(b.Less(ir.One, ir.Zero), x, y), y},
		"lookup wraps":   {b.Lookup([8]float32{1: 9}, b.Int(17)), b.Float(9)},
		"same table":     {b.Lookup([8]float32{1}, x), b.Lookup([8]float32{1}, x)},
		"gather clamps":  {b.Gather(b.AddData(data), b.Int(ir.TrueBits)), b.Float(6)},
		"same data":      {b.Gather(b.AddData(data), x), b.Gather(b.AddData(data), x)},
		"one NaN":        {b.Bits(b.Int(0xffc0_0001)), b.Div(ir.Zero, ir.Zero)},
		"one zero":       {b.Bits(b.Neg(ir.Zero)), ir.Zero},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: %+v is not %+v", name, b.Node(pair[0]), b.Node(pair[1]))
		}
	}
	for name, pair := range map[string][2]ir.Ref{
		"over three":   {b.Div(x, b.Float(3)), b.Times(x, 1.0/3)},
		"min in order": {b.Min(ir.One, x), b.Min(x, ir.One)},
		"zero minus":   {b.Sub(ir.Zero, x), x},
		"shorter data": {b.Gather(b.AddData(data), x), b.Gather(b.AddData(data[:2]), x)},
	} {
		if pair[0] == pair[1] {
			t.Errorf("%s: two different values were taken as one", name)
		}
	}
}

func TestDerivativeMatchesFiniteDifferences(t *testing.T) {
	b := ir.NewBuilder()
	x, y := b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1)
	square := b.Mul(x, x)
	d := b.NewDerivative(func(leaf ir.Ref) ir.Ref {
		if leaf == x {
			return ir.One
		}
		return ir.Zero
	})
	for name, f := range map[string]ir.Ref{
		"quotient":      b.Div(b.Sub(x, y), b.Plus(square, 1)),
		"root":          b.Sqrt(b.Add(square, y)),
		"fract":         b.Fract(b.Times(x, 3)),
		"abs":           b.Neg(b.Abs(x)),
		"clamp":         b.Saturate(square),
		"select":        b.Select(b.Less(x, y), square, x),
		"unsigned":      b.MaxU(square, b.Abs(x)),
		"NaN passed by": b.MinU(square, b.Div(b.Sub(x, x), b.Sub(x, x))),
		"loop":          power(b, x, 3),
		"nested loops":  series(b, x),
	} {
		for _, at := range []float32{-1.2, -0.45, 0.6, 1.5} {
			const step = 1.0 / 256
			want := (evaluate(t, b, f, at+step) - evaluate(t, b, f, at-step)) / (2 * step)
			if got := evaluate(t, b, d.Of(f), at); !(math.Abs(float64(got-want)) < 2e-3) {
				t.Errorf("%s at %v: slope %v, want %v", name, at, got, want)
			}
		}
	}
}

func TestRewriterCopiesLoops(t *testing.T) {
	b := ir.NewBuilder()
	x := b.Leaf(ir.Input, 0)
	f := series(b, x)
	replacing := func(with ir.Ref) *ir.Rewriter {
		return b.NewRewriter(func(r ir.Ref) ir.Ref {
			if r == x {
				return with
			}
			return 0
		})
	}
	doubled := replacing(b.Times(x, 2))
	moved := doubled.Rewrite(f)
	// This adds variables to loops that have been copied already.
	slope := b.NewDerivative(func(ir.Ref) ir.Ref { return ir.One }).Of(f)

	open := b.NewLoop(2)
	sum := open.Var(ir.Zero)
	open.Set(sum, b.Add(sum, replacing(b.ToFloat(open.Index())).Rewrite(f)))
	open.End(ir.True)

	got := []float32{evaluate(t, b, f, 3), evaluate(t, b, moved, 3), evaluate(t, b, doubled.Rewrite(slope), 3), evaluate(t, b, open.Result(sum), 3)}
	if want := []float32{9 + 16 + 25, 36 + 49 + 64, 2 * (6 + 7 + 8), (0 + 1 + 4) + (1 + 4 + 9)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestShiftNeverEntersALoop(t *testing.T) {
	b := ir.NewBuilder()
	u, v := b.Leaf(ir.Column, 0), b.Leaf(ir.Row, 0)
	right := b.NewNeighbor(1, 0)
	index := b.ToFloat(b.NewLoop(4).Index())
	got := b.NewRewriter(func(r ir.Ref) ir.Ref {
		if r == v {
			return index
		}
		return 0
	}).Rewrite(right.Rewrite(b.Mul(u, v)))
	if want := b.Mul(right.Rewrite(u), index); got != want {
		t.Errorf("got %+v, want %+v", b.Node(got), b.Node(want))
	}
}

func TestFingerprint(t *testing.T) {
	type recipe struct {
		label         string
		rounds        int
		entry, datum  float32
		swapped, junk bool
	}
	fingerprint := func(r recipe) ir.Digest {
		b := ir.NewBuilder()
		if r.junk {
			other := b.Leaf(ir.Input, 1)
			b.Gather(b.AddData([]float32{8}), b.Lookup([8]float32{3}, series(b, other)))
		}
		x := b.Leaf(ir.Input, 0)
		roots := []ir.Ref{
			b.Add(power(b, x, r.rounds), b.Leaf(ir.Input, 1)),
			b.Add(b.Lookup([8]float32{r.entry}, x), b.Gather(b.AddData([]float32{1, r.datum}), x)),
		}
		if r.swapped {
			slices.Reverse(roots)
		}
		return b.Fingerprint(r.label, roots...)
	}
	plain := fingerprint(recipe{})
	if fingerprint(recipe{junk: true}) != plain {
		t.Error("the order of building, or an unused part, changed the fingerprint")
	}
	for _, r := range []recipe{{label: "a"}, {rounds: 2}, {entry: 1}, {datum: 1}, {swapped: true}} {
		if fingerprint(r) == plain {
			t.Errorf("%+v did not change the fingerprint", r)
		}
	}
}
