package expr

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

func random(l *lowerer, _ *formula.Node, args []operand) value.Value {
	valid := l.numeric(args[0])
	if !l.numbers(args[1:]...) || !valid {
		return invalid
	}
	own := ir.Zero
	if len(args) > 1 {
		own = args[1].C[0]
	}
	return value.Of(noise.Random(l.b, noise.Reseed(l.b, l.scope.Seed(), own), args[0].Components()...))
}

// latticePoint returns x as a point in space. A vec2 lies at z = 0.
func (l *lowerer) latticePoint(call *formula.Node, x operand) (q [3]ir.Ref, ok bool) {
	point := l.point(x, call.Text)
	q[2] = ir.Zero
	copy(q[:], point.Components())
	return q, point.Type != value.Invalid
}

func rawNoise(l *lowerer, call *formula.Node, args []operand) value.Value {
	q, ok := l.latticePoint(call, args[0])
	if !ok {
		return invalid
	}
	return value.Of(noise.Lattice{}.At(l.b, l.scope.Seed(), q))
}

func octaveSum(turbulent bool) lowering {
	return func(l *lowerer, call *formula.Node, args []operand) value.Value {
		q, isPoint := l.latticePoint(call, args[0])
		octaves, isCount := l.whole(args[1], "octaves", 1, limits.Octaves)
		if !isPoint || !isCount {
			return invalid
		}
		sum := noise.Sum{Octaves: octaves, Lacunarity: l.b.Float(2), Gain: l.b.Float(0.5), Turbulent: turbulent}
		return value.Of(sum.Raw(l.b, l.scope.Seed(), q))
	}
}
