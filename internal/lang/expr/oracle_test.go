package expr

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/common/types"
	"github.com/google/cel-go/common/types/ref"
	"github.com/google/cel-go/ext"
)

// writer makes random expressions that mean the same here and to cel-go on doubles. It leaves out
// most parentheses, so that precedence is compared too.
type writer struct{ *rand.Rand }

func (w writer) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w writer) number(depth int) string {
	if depth == 0 {
		return w.pick("u", "v", "w", "x", fmt.Sprintf("%.2f", 4*w.Float64()-2))
	}
	a, b := w.number(depth-1), w.number(w.IntN(depth))
	switch w.IntN(10) {
	case 0:
		return "-(" + a + ")"
	case 1:
		return fmt.Sprintf("%s / (0.5 + math.abs(%s))", a, b)
	case 2:
		return fmt.Sprintf("(%s ? %s : %s)", w.condition(depth-1), a, b)
	case 3:
		return fmt.Sprintf("math.%s(%s)", w.pick("abs", "floor", "ceil", "trunc", "sign"), a)
	case 4:
		return fmt.Sprintf("math.%s(%s, %s)", w.pick("least", "greatest"), a, b)
	case 5:
		return fmt.Sprintf(w.pick("sin(%s)", "cos(%s)", "atan(%s)", "exp(sin(%s))", "log(1.0 + math.abs(%s))", "math.sqrt(0.1 + math.abs(%s))"), a)
	case 6:
		return fmt.Sprintf("cel.bind(x, %s, %s)", b, a)
	}
	return a + w.pick(" + ", " - ", " * ") + b
}

func (w writer) condition(depth int) string {
	if depth > 0 && w.IntN(2) == 0 {
		return fmt.Sprintf(w.pick("%s && %s", "%s || %s", "!(%s) || %s", "(%s) == (%s)"), w.condition(depth-1), w.condition(depth-1))
	}
	return w.number(depth) + w.pick(" < ", " <= ", " > ", " >= ", " == ", " != ") + w.number(0)
}

func oracle(t *testing.T) *cel.Env {
	options := []cel.EnvOption{ext.Math(), ext.Bindings()}
	for name, f := range map[string]func(float64) float64{"sin": math.Sin, "cos": math.Cos, "atan": math.Atan, "exp": math.Exp, "log": math.Log} {
		options = append(options, cel.Function(name, cel.Overload(name, []*cel.Type{cel.DoubleType}, cel.DoubleType,
			cel.UnaryBinding(func(x ref.Val) ref.Val { return types.Double(f(x.Value().(float64))) }))))
	}
	env, err := cel.NewEnv(options...)
	if err != nil {
		t.Fatal(err)
	}
	return env
}

func TestAgreesWithCELOnDoubles(t *testing.T) {
	env, w := oracle(t), writer{rand.New(rand.NewPCG(1, 2))}
	for range 600 {
		text := "cel.bind(x, u * v, " + w.number(4) + ")"
		tree, issues := env.Parse(text)
		if issues.Err() != nil {
			t.Fatal(issues.Err())
		}
		program, err := env.Program(tree)
		if err != nil {
			t.Fatal(err)
		}
		p := [3]float32{4*w.Float32() - 2, 4*w.Float32() - 2, 4*w.Float32() - 2}
		result, _, err := program.Eval(map[string]any{"u": float64(p[0]), "v": float64(p[1]), "w": float64(p[2])})
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		want := result.Value().(float64)
		if _, got := newWorld(p[0], p[1], p[2]).evaluate(t, text); !(math.Abs(float64(got[0])-want) <= 2e-5*max(1, math.Abs(want))) {
			t.Errorf("%s at %v = %v, but cel-go gives %v", text, p, got[0], want)
		}
	}
}
