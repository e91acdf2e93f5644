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
	folder, err := os.MkdirTemp("", "") // Wine 8 cannot remove a TempDir
	if err != nil {
		t.Fatal(err)
	}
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
	if err := os.Remove(folder); err != nil {
		t.Errorf("something is left: %v", err)
	}
}

func TestAPoolSpillsPastItsQuotaAndReportsAFailure(t *testing.T) {
	missing := filepath.Join(os.TempDir(), "texgraph", "no", "such", "folder")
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

func TestTheMachineHasMemory(t *testing.T) {
	if bytes := capacity(); bytes < 64<<20 || bytes > 1<<50 {
		t.Errorf("it is said to have %d bytes", bytes)
	}
	region, err := Take(3 * hugePage)
	if err != nil {
		t.Fatal(err)
	}
	defer region.Free()
	bytes := Slice[byte](region, 0, 3*hugePage)
	if bytes[len(bytes)-1]++; bytes[0] != 0 || bytes[len(bytes)-1] != 1 {
		t.Error("a region does not start as zeros")
	}
}
