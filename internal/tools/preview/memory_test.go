package preview

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

// holdings is what the process has not given back. Only Linux tells the last three.
type holdings struct{ heapKB, goroutines, descriptors, codePages, residentKB int }

func measureHoldings() holdings {
	var stats runtime.MemStats
	runtime.GC()
	debug.FreeOSMemory() // a second collection, which empties the pools
	runtime.ReadMemStats(&stats)
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	held := holdings{heapKB: int(stats.HeapAlloc >> 10), goroutines: runtime.NumGoroutine(), descriptors: len(descriptors)}
	mappings, _ := os.ReadFile("/proc/self/maps")
	for line := range strings.Lines(string(mappings)) {
		var start, end uint64
		if _, err := fmt.Sscanf(line, "%x-%x r-xp", &start, &end); err == nil {
			held.codePages += int((end - start) >> 12)
		}
	}
	status, _ := os.ReadFile("/proc/self/status")
	_, resident, _ := strings.Cut(string(status), "VmRSS:")
	_, _ = fmt.Sscan(resident, &held.residentKB)
	return held
}

func TestMemoryStaysLevelOverAThousandEdits(t *testing.T) {
	const edits, warmUp = 1000, 50
	text := func(i int) string {
		return level(fmt.Sprint(i)) + fmt.Sprintf("  other: n%d + photo.x\nnodes:\n  n%[1]d: u * %[1]d\n  photo: {type: image, path: a.png, space: data}\n", i)
	}
	s := newSite(t, map[string]string{"g.yaml": text(0)})
	s.writeGrey("a.png", 0.5)
	c := s.serve("g.yaml", Options{}).open(liveRequest{Diagram: true})
	var before holdings
	for i := 1; i <= warmUp+edits; i++ {
		s.replace("g.yaml", text(i))
		if c.untilLevel(float32(i)); i%50 == 0 { // the other edits interrupt the work
			c.until(doneFrame)
		}
		if i == warmUp {
			before = measureHoldings()
		}
	}
	after := measureHoldings()
	t.Logf("before %+v, after %+v", before, after)
	const slack = 30 // watchers that are still closing
	if after.heapKB > before.heapKB+500 || after.goroutines > before.goroutines+slack ||
		after.descriptors > before.descriptors+slack || after.codePages > before.codePages+slack {
		t.Errorf("held %+v before and %+v after", before, after)
	}
}
