package memory

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestBudgetForGivesTheLeastWholeMegabytes(t *testing.T) {
	for usable := int64(1); usable < 1<<42; usable = usable*3 + 1 {
		if budget := BudgetFor(usable); Usable(budget) < usable || Usable(budget-2<<20) >= usable {
			t.Errorf("%d bytes are said to need %d, of which %d are usable", usable, budget, Usable(budget))
		}
	}
}

func TestSizeRoundsUp(t *testing.T) {
	for bytes, want := range map[int64]string{1: "1M", 5<<20 + 1: "6M", 2 << 30: "2G", 2<<30 + 1: "2049M", 20<<30 + 1: "21G"} {
		if got := Size(bytes); got != want {
			t.Errorf("%d bytes are %s, want %s", bytes, got, want)
		}
	}
}

func TestAScratchFileKeepsWhatIsDroppedAndLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	t.Setenv(FolderVariable, folder)
	const count = 1 << 20
	region, err := Spill(4 * count)
	if err != nil {
		t.Fatal(err)
	}
	values := Slice[int32](region, 0, count)
	for i := range values {
		values[i] = int32(i)
	}
	drop(region.bytes)
	for i, v := range values {
		if v != int32(i) {
			t.Fatalf("value %d came back as %d", i, v)
		}
	}
	region.Free()
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

func TestAPoolSpillsPastItsQuotaAndReportsAFailure(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	t.Setenv(FolderVariable, missing)
	pool, made := &Pool{Quota: 3 << 20}, 0
	err := pool.Use(func() error {
		for ; made < 10; made++ {
			Make[byte](pool, 1<<20)
		}
		return nil
	})
	if made != 3 || err == nil || !strings.Contains(err.Error(), missing) {
		t.Errorf("made %d arrays, and got %v", made, err)
	}
}
