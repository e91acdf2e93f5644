package fmath

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

type unary = func(*ir.Builder, ir.Ref) ir.Ref

// compile lowers f for unknown arguments, so that no constant takes a shortcut, and returns a
// function that runs its ops.
func compile(f func(b *ir.Builder, x, y ir.Ref) ir.Ref) func(x, y float32) float32 {
	b := ir.NewBuilder()
	result := f(b, b.Leaf(ir.Input, 0), b.Leaf(ir.Input, 1))
	lanes := make([]uint32, b.Len())
	return func(x, y float32) float32 {
		for r := ir.Ref(1); r <= result; r++ {
			switch n := b.Node(r); n.Op {
			case ir.Const:
				lanes[r] = n.Imm
			case ir.Input:
				lanes[r] = math.Float32bits([2]float32{x, y}[n.Imm])
			default:
				lanes[r] = ir.Apply(n.Op, lanes[n.Args[0]], lanes[n.Args[1]], lanes[n.Args[2]], n.Imm)
			}
		}
		return math.Float32frombits(lanes[result])
	}
}

func compileUnary(f unary) func(float32) float32 {
	run := compile(func(b *ir.Builder, x, _ ir.Ref) ir.Ref { return f(b, x) })
	return func(x float32) float32 { return run(x, 0) }
}

const samples = 40_000

// sample returns a number within lo..hi, spread evenly or else over its orders of magnitude.
func sample(random *rand.Rand, lo, hi float64) float32 {
	switch t := random.Float64(); {
	case random.IntN(2) == 0:
		return float32(lo + t*(hi-lo))
	case lo > 0:
		return float32(lo * math.Pow(hi/lo, t))
	}
	return float32((lo + random.Float64()*(hi-lo)) * math.Exp2(-20*random.Float64()))
}

// bound is a row of the manual's accuracy table.
type bound struct {
	name, domain string
	limit        float64
	kind         string // absolute or relative
}

func (d bound) error(got float32, want float64) float64 {
	miss := math.Abs(float64(got) - want)
	if d.kind == "relative" && miss != 0 {
		return miss / math.Abs(want)
	}
	return miss
}

// check compares the worst error with the limit, and the limit with the manual.
func (d bound) check(t *testing.T, worst float64) {
	t.Helper()
	if t.Logf("%s over %s: %.3g", d.name, d.domain, worst); !(worst <= d.limit) {
		t.Errorf("%s over %s is off by %.3g, more than %g", d.name, d.domain, worst, d.limit)
	}
	manual, err := os.ReadFile("../../../docs/expressions.md")
	row := fmt.Sprintf("| `%s` | %s | %s %s |", d.name, d.domain, strings.Replace(fmt.Sprintf("%.0e", d.limit), "e-0", "e-", 1), d.kind)
	if err != nil || !strings.Contains(string(manual), row) {
		t.Errorf("the manual lacks the row %s (%v)", row, err)
	}
}

func TestAccuracy(t *testing.T) {
	for _, row := range []struct {
		bound
		f      unary
		exact  func(float64) float64
		lo, hi float64
	}{
		{bound{"sin", "±100", 3e-7, "absolute"}, Sin, math.Sin, -100, 100},
		{bound{"sin", "±100,000", 3e-6, "absolute"}, Sin, math.Sin, -1e5, 1e5},
		{bound{"cos", "±100", 3e-7, "absolute"}, Cos, math.Cos, -100, 100},
		{bound{"cos", "±100,000", 3e-6, "absolute"}, Cos, math.Cos, -1e5, 1e5},
		{bound{"tan", "±1.57", 4e-7, "relative"}, Tan, math.Tan, -1.57, 1.57},
		{bound{"asin", "±1", 3e-7, "absolute"}, Asin, math.Asin, -1, 1},
		{bound{"acos", "±1", 4e-7, "absolute"}, Acos, math.Acos, -1, 1},
		{bound{"atan", "±1e6", 3e-7, "absolute"}, Atan, math.Atan, -1e6, 1e6},
		{bound{"exp", "-87 to 88", 3e-7, "relative"}, Exp, math.Exp, -87, 88},
		{bound{"exp2", "-126 to 127", 3e-7, "relative"}, Exp2, math.Exp2, -126, 127},
		{bound{"log", "1e-45 to 3e38", 5e-7, "relative"}, Log, math.Log, 1e-45, 3e38},
		{bound{"log", "1e-45 to 3e38", 5e-7, "relative"}, Log, math.Log, 0.5, 2},
		{bound{"log2", "1e-45 to 3e38", 5e-7, "relative"}, Log2, math.Log2, 1e-45, 3e38},
		{bound{"log2", "1e-45 to 3e38", 5e-7, "relative"}, Log2, math.Log2, 0.5, 2},
	} {
		random, f, worst := rand.New(rand.NewPCG(1, 1)), compileUnary(row.f), 0.0
		for range samples {
			x := sample(random, row.lo, row.hi)
			worst = max(worst, row.error(f(x), row.exact(float64(x))))
		}
		row.check(t, worst)
	}
}

func TestAtan2Accuracy(t *testing.T) {
	d, f, random, worst := bound{"atan2", "±1e6", 4e-7, "absolute"}, compile(Atan2), rand.New(rand.NewPCG(1, 2)), 0.0
	for range samples {
		y, x := sample(random, -1e6, 1e6), sample(random, -1e6, 1e6)
		worst = max(worst, d.error(f(y, x), math.Atan2(float64(y), float64(x))))
	}
	d.check(t, worst)
}

func TestPowAccuracy(t *testing.T) {
	d, general, random, worst := bound{"pow", "x from 0.001 to 1000, y within ±8", 8e-6, "relative"}, compile(Pow), rand.New(rand.NewPCG(1, 3)), 0.0
	try := func(f func(x, y float32) float32, y float32) {
		x := sample(random, 1e-3, 1e3)
		worst = max(worst, d.error(f(x, y), math.Pow(float64(x), float64(y))))
	}
	for range samples {
		try(general, sample(random, -8, 8))
	}
	for y := float32(-8); y <= 8; y += 0.25 {
		fixed := compile(func(b *ir.Builder, x, _ ir.Ref) ir.Ref { return Pow(b, x, b.Float(y)) })
		for range 200 {
			try(fixed, y)
		}
	}
	d.check(t, worst)
}

func TestSinCosDegrees(t *testing.T) {
	sin := compileUnary(func(b *ir.Builder, x ir.Ref) ir.Ref { s, _ := SinCosDegrees(b, x); return s })
	cos := compileUnary(func(b *ir.Builder, x ir.Ref) ir.Ref { _, c := SinCosDegrees(b, x); return c })
	for degrees := float32(-1080); degrees <= 1080; degrees += 0.25 {
		s, c := math.Sincos(float64(degrees) * math.Pi / 180)
		tolerance := 2e-7
		if math.Mod(float64(degrees), 90) == 0 {
			s, c, tolerance = math.Round(s), math.Round(c), 0
		}
		if !(math.Abs(float64(sin(degrees))-s) <= tolerance && math.Abs(float64(cos(degrees))-c) <= tolerance) {
			t.Fatalf("at %v°: got %v, %v, want %v, %v", degrees, sin(degrees), cos(degrees), s, c)
		}
	}
}
