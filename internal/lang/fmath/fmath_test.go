package fmath

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

var (
	inf, notANumber = float32(math.Inf(1)), float32(math.NaN())
	specials        = []float32{0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 2.5, -2.5, 17, -17, 1e-40, 1e30, -1e30, inf, -inf, notANumber}
)

// agrees reports whether got is want as a float32, within a relative tolerance. A result too
// small to be a normal float may be 0.
func agrees(got float32, want, tolerance float64) bool {
	if math.IsNaN(want) {
		return math.IsNaN(float64(got))
	}
	miss := math.Abs(float64(got) - want)
	return got == float32(want) || miss <= tolerance*math.Abs(want) && !math.IsInf(want, 0) || miss < 0x1p-126
}

func TestSpecialValues(t *testing.T) {
	sign := func(x float64) float64 {
		if x == 0 || math.IsNaN(x) {
			return x
		}
		return math.Copysign(1, x)
	}
	for name, row := range map[string]struct {
		f         unary
		exact     func(float64) float64
		tolerance float64
	}{
		"ceil": {Ceil, math.Ceil, 0}, "trunc": {Trunc, math.Trunc, 0}, "sign": {Sign, sign, 0},
		"round": {Round, func(x float64) float64 { return math.Floor(x + 0.5) }, 0},
		"exp":   {Exp, math.Exp, 1e-6}, "exp2": {Exp2, math.Exp2, 1e-6}, "log": {Log, math.Log, 1e-6}, "log2": {Log2, math.Log2, 1e-6},
		"asin": {Asin, math.Asin, 1e-6}, "acos": {Acos, math.Acos, 1e-6}, "atan": {Atan, math.Atan, 1e-6},
	} {
		f := compileUnary(row.f)
		for _, x := range specials {
			if want := row.exact(float64(x)); !agrees(f(x), want, row.tolerance) {
				t.Errorf("%s(%v) = %v, want %v", name, x, f(x), want)
			}
		}
	}
}

func TestSineAndCosineStayWithinOne(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for i, f := range []func(float32) float32{compileUnary(Sin), compileUnary(Cos)} {
		if f(0) != float32(i) || !math.IsNaN(float64(f(inf))) || !math.IsNaN(float64(f(notANumber))) {
			t.Errorf("function %d gives %v at 0, %v at infinity and %v at NaN", i, f(0), f(inf), f(notANumber))
		}
		for range samples {
			if x := sample(random, 1, 1e38); !(f(x) >= -1 && f(x) <= 1) {
				t.Fatalf("function %d gives %v at %v", i, f(x), x)
			}
		}
	}
}

func TestPowersOfTwoAreExact(t *testing.T) {
	exp2, log2 := compileUnary(Exp2), compileUnary(Log2)
	for k := -126; k <= 127; k++ {
		if power := float32(math.Ldexp(1, k)); exp2(float32(k)) != power || log2(power) != float32(k) {
			t.Errorf("2^%d = %v, whose logarithm is %v", k, exp2(float32(k)), log2(power))
		}
	}
}

func TestPowSpecialValues(t *testing.T) {
	general := compile(Pow)
	for _, y := range specials {
		fixed := compile(func(b *ir.Builder, x, _ ir.Ref) ir.Ref { return Pow(b, x, b.Float(y)) })
		for _, x := range specials {
			want := math.Pow(float64(x), float64(y))
			if x == -inf && math.Floor(float64(y)) != float64(y) {
				want = math.NaN() // as for every negative x
			}
			if !agrees(general(x, y), want, 2e-5) || !agrees(fixed(x, y), want, 2e-5) {
				t.Errorf("pow(%v, %v) = %v, or %v for a constant power; want %v", x, y, general(x, y), fixed(x, y), want)
			}
		}
	}
}

func TestAtan2SpecialValues(t *testing.T) {
	f := compile(Atan2)
	for _, y := range specials {
		for _, x := range specials {
			want := math.Atan2(float64(y), float64(x))
			if math.IsInf(float64(x), 0) && math.IsInf(float64(y), 0) {
				want = math.NaN()
			}
			if !agrees(f(y, x), want, 1e-6) {
				t.Errorf("atan2(%v, %v) = %v, want %v", y, x, f(y, x), want)
			}
		}
	}
}

func TestMod(t *testing.T) {
	mod, random := compile(Mod), rand.New(rand.NewPCG(2, 2))
	for x := -200; x <= 200; x++ {
		for _, y := range []int{1, 2, 3, 17, 60, -1, -7} {
			if got, want := mod(float32(x), float32(y)), (x%y+y)%y; got != float32(want) {
				t.Fatalf("%d %% %d = %v, want %d", x, y, got, want)
			}
		}
	}
	for range samples {
		x, y := sample(random, -1e4, 1e4), sample(random, -100, 100)
		got, period := float64(mod(x, y)), float64(y)
		miss := math.Abs(math.Remainder(got-float64(x), period))
		if !(got/period >= 0 && got/period < 1 && miss <= 2e-7*max(math.Abs(float64(x)), math.Abs(period))) {
			t.Fatalf("%v %% %v = %v", x, y, got)
		}
	}
	for _, pair := range [][2]float32{{1, 0}, {0, 0}, {inf, 1}, {notANumber, 1}, {1, notANumber}} {
		if got := mod(pair[0], pair[1]); !math.IsNaN(float64(got)) {
			t.Errorf("%v %% %v = %v, want NaN", pair[0], pair[1], got)
		}
	}
}

func TestSmoothstep(t *testing.T) {
	toTwo := compile(func(b *ir.Builder, lo, x ir.Ref) ir.Ref { return Smoothstep(b, lo, b.Float(2), x) })
	for _, row := range [][3]float32{
		{0, -1, 0}, {0, 0.5, 0.15625}, {0, 2, 1}, {0, inf, 1}, {0, notANumber, notANumber},
		{4, 5, 0}, {4, 3.5, 0.15625}, {4, 1, 1}, // falling
		{2, 1.9, 0}, {2, 2, 1}, {2, notANumber, notANumber}, // a step
	} {
		if got := toTwo(row[0], row[1]); !agrees(got, float64(row[2]), 0) {
			t.Errorf("smoothstep(%v, 2, %v) = %v, want %v", row[0], row[1], got, row[2])
		}
	}
}

// A texel's footprint is found by differentiating these functions' ops.
func TestSlopes(t *testing.T) {
	for name, row := range map[string]struct {
		f     unary
		exact func(float64) float64
	}{
		"sin": {Sin, math.Sin}, "cos": {Cos, math.Cos}, "tan": {Tan, math.Tan}, "asin": {Asin, math.Asin}, "acos": {Acos, math.Acos},
		"atan": {Atan, math.Atan}, "exp": {Exp, math.Exp}, "exp2": {Exp2, math.Exp2}, "log": {Log, math.Log},
		"pow": {func(b *ir.Builder, x ir.Ref) ir.Ref { return Pow(b, x, x) }, func(x float64) float64 { return math.Pow(x, x) }},
		"mod": {func(b *ir.Builder, x ir.Ref) ir.Ref { return Mod(b, x, b.Float(0.37)) }, func(x float64) float64 { return x }},
	} {
		slope := compileUnary(func(b *ir.Builder, x ir.Ref) ir.Ref {
			return b.NewDerivative(func(ir.Ref) ir.Ref { return ir.One }).Of(row.f(b, x))
		})
		for _, x := range []float64{-4, -0.75, -0.25, 0, 0.25, 0.75, 1, 2, 5} {
			const h = 1e-6
			want := (row.exact(x+h) - row.exact(x-h)) / (2 * h)
			if got := float64(slope(float32(x))); !math.IsNaN(want) && !(math.Abs(got-want) <= 1e-3*max(1, math.Abs(want))) {
				t.Errorf("%s has the slope %v at %v, want %v", name, got, x, want)
			}
		}
	}
}
