package packed

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/base/memory"
)

func TestOfTakesACodingOnlyIfItHasEveryValue(t *testing.T) {
	negativeZero := float32(math.Copysign(0, -1))
	for _, coding := range []*Coding{Whole8(), Whole16(), Halves()} {
		all := coding.Values[:min(len(coding.Values), 0x7c00)]
		for _, c := range []struct {
			values []float32
			want   *Coding
		}{{all, coding}, {append(slices.Clone(all), 0.30001), nil}, {[]float32{negativeZero, 1e9}, nil}, {[]float32{float32(math.NaN())}, nil}} {
			p, err := Of(c.values, len(c.values), 1, coding)
			if err != nil || p.Coding != c.want {
				t.Fatalf("%d values have %d bytes each (%v)", len(c.values), p.Coding.Bytes(), err)
			}
			if !slices.EqualFunc(Unpack([]*Plane{p}, 0, 1).Planes[0], c.values, func(a, b float32) bool { return math.Float32bits(a) == math.Float32bits(b) }) {
				t.Errorf("%d values come back changed", len(c.values))
			}
		}
	}
}

func TestAComputedPlaneIsStoredOnceAndOnlyForAProgram(t *testing.T) {
	rows := 0
	p := Computed(300, 2, func(dst []float32, x, y int) {
		rows++
		for i := range dst {
			dst[i] = float32(x + i + 1000*y)
		}
	})
	sum := p.Joined(p, func(values, others []float32) {
		for i := range values {
			values[i] += others[i]
		}
	})
	if rows != 0 {
		t.Fatal("it is computed before it is read")
	}
	words, err := sum.Load()
	if err != nil || words[599] != 2*1299 {
		t.Fatalf("the last value is %v (%v)", words[599:], err)
	}
	before := rows
	if _, _ = sum.Load(); rows != before {
		t.Error("it is computed again")
	}
}

func TestPlanesPastTheQuotaLieInScratchFilesWhereThoseCanBeMade(t *testing.T) {
	for _, folder := range []string{t.TempDir(), filepath.Join(t.TempDir(), "missing")} {
		t.Setenv(memory.FolderVariable, folder)
		before := held.Load()
		p, err := New(MostHeld/1024, 1025, Whole8())
		if err != nil {
			t.Fatal(err)
		}
		if isHeld := held.Load() > before; isHeld != (filepath.Base(folder) == "missing") {
			t.Errorf("with %s, held is %v", folder, isHeld)
		}
		got := []float32{0, 0}
		p.SetValues(5, 1024, []float32{0.2})
		if p.Read(got, 5, 1024); got[0] != 0.2 || got[1] != 0 {
			t.Errorf("it reads %v", got)
		}
		s, _ := p.samples()
		s.region.Free() // so that its folder can be removed
	}
}
