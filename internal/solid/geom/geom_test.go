package geom

import (
	"math"
	"testing"
)

func TestAnglesMatchTheMathPackage(t *testing.T) {
	for i := -2000; i <= 2000; i++ {
		turns := float64(i) / 1000
		sin, cos := SinCos(turns)
		wantSin, wantCos := math.Sincos(turns * 2 * math.Pi)
		if !(math.Abs(float64(sin)-wantSin) <= 1e-7) || !(math.Abs(float64(cos)-wantCos) <= 1e-7) {
			t.Fatalf("SinCos(%v) = %v, %v", turns, sin, cos)
		}
		if got := Angle(V3(1, 0, 0), V3(cos, sin, 0)); !(math.Abs(float64(got)-math.Acos(wantCos)) <= 1e-6) {
			t.Fatalf("the angle at %v turns is %v", turns, got)
		}
	}
}

func TestSolveUndoesASkewedMirroredFrame(t *testing.T) {
	frame := Frame{V3(2, 0.3, 0), V3(0.5, -1, 0.1), V3(0.2, 0, 0.7)}
	want := V3(0.3, -0.4, 0.8).Unit()
	if got := frame.Solve(frame.Out(want)); got.Sub(want).Length() > 1e-6 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUnitTakesAnyLength(t *testing.T) {
	for _, scale := range []float32{1e-30, 1, 1e30} {
		if got := V3(3, 0, 4).Scale(scale).Unit(); got.Sub(V3(0.6, 0, 0.8)).Length() > 1e-6 {
			t.Errorf("at scale %v: %v", scale, got)
		}
	}
}
