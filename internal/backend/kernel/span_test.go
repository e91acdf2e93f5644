package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
)

var awkward = []float32{0, float32(math.Copysign(0, -1)), 1, -1, 0.5, 3, 4, 1e-30, -1e-45, modestSize, -modestSize}

func (s span) has(bits uint32) bool {
	x := math.Float32frombits(bits)
	if math.IsNaN(float64(x)) {
		return s.nan
	}
	return s.lo <= x && x <= s.hi && (bits != ir.SignBit || s.minusZero)
}

// randomFormulas returns values made of every op and idiom that has a span.
func randomFormulas(r *rand.Rand, b *ir.Builder) []ir.Ref {
	values := []ir.Ref{b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1)}
	pick := func() ir.Ref {
		if r.IntN(4) == 0 {
			return b.Float(awkward[r.IntN(len(awkward))])
		}
		return values[r.IntN(len(values))]
	}
	for range 40 {
		x, y := pick(), pick()
		ops := []ir.Op{ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Min, ir.Max, ir.MinU, ir.MaxU}
		choices := []ir.Ref{
			b.Sqrt(x), b.Floor(x), b.Fract(x), b.Abs(x), b.Neg(x), b.Mul(x, x), b.Saturate(x), b.Select(b.Less(x, y), pick(), pick()),
			fmath.Step(b, x, y), fmath.Smoothstep(b, ir.Zero, ir.One, x), fmath.Exp2(b, x), b.Div(x, b.Plus(b.Times(b.Abs(x), 4), 1)),
			b.ToFloat(b.ShiftRight(x, 1+r.Uint32N(31))), b.Lookup([8]float32(awkward), x), b.Gather(b.AddData(awkward[2:]), x),
		}
		if r.IntN(2) == 0 {
			values = append(values, choices[r.IntN(len(choices))])
		} else {
			values = append(values, b.Make(ops[r.IntN(len(ops))], 0, x, y, 0))
		}
	}
	return values
}

func TestEveryValueLiesWithinItsSpan(t *testing.T) {
	finite := 0
	for seed := range uint64(400) {
		r, b := rand.New(rand.NewPCG(seed, 0)), ir.NewBuilder()
		g, err := newGraph(b, randomFormulas(r, b))
		if err != nil {
			t.Fatal(err)
		}
		spans, bits := g.spans(), make([]uint32, len(g.nodes))
		for range 60 {
			for i := 1; i < len(g.nodes); i++ {
				switch n, x := &g.nodes[i], bits[g.nodes[i].args[0]]; n.op {
				case ir.Const:
					bits[i] = n.imm
				case ir.Input:
					bits[i] = bitsOf([]float32{awkward[r.IntN(len(awkward))], float32(r.NormFloat64()), modestSize * (2*r.Float32() - 1)}[r.IntN(3)])
				case ir.Lookup:
					bits[i] = b.Table(n.imm)[x%8]
				case ir.Gather:
					data := b.Sources()[n.imm].Data
					bits[i] = bitsOf(data[min(x, uint32(len(data)-1))])
				default:
					bits[i] = ir.Apply(n.op, x, bits[n.args[1]], bits[n.args[2]], n.imm)
				}
				if !spans[i].has(bits[i]) {
					t.Fatalf("seed %d: a %v is %v, outside %+v", seed, g.nodes[i].op, math.Float32frombits(bits[i]), spans[i])
				}
			}
		}
		for _, root := range g.roots {
			if spans[root].finite() {
				finite++
			}
		}
	}
	if finite < 400*42/2 {
		t.Errorf("only %d values are known to be finite", finite)
	}
}

func TestRoundingNeverTakesASmoothstepAboveOne(t *testing.T) {
	for bits := bitsOf(0.5); bits <= bitsOf(1); bits++ {
		if x := math.Float32frombits(bits); float32(x*x)*(3-(x+x)) > 1 {
			t.Fatalf("it does at %v", x)
		}
	}
}
