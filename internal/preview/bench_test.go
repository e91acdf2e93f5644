package preview

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/graph"
)

// BenchmarkSaveToFirstPicture times each library material from the rename that saves it until a
// client has read all its maps at the first size. It reports the median and the slowest material,
// each by its best save.
func BenchmarkSaveToFirstPicture(b *testing.B) {
	s := newSite(b, nil)
	s.must(os.CopyFS(s.folder, os.DirFS("../../graphs/materials")))
	names, err := fs.Glob(os.DirFS(s.folder), "*.yaml")
	s.must(err)
	s.serve(".", Options{})
	best := make([]time.Duration, len(names))
	for round := 0; b.Loop(); round++ {
		for i, name := range names {
			edited, err := graph.SetSeed([]byte(s.read(name)), float32(1000+round))
			s.must(err)
			c := s.open(liveRequest{settings: settings{Graph: name}, Diagram: true}).until(doneFrame)
			began := time.Now()
			s.replace(name, string(edited))
			c.until(showFrame)
			if took := time.Since(began); round == 0 || took < best[i] {
				best[i] = took
			}
			if s.must(c.body.Close()); len(c.shown) != 1 {
				b.Fatalf("%s gave no picture: %v", name, c.problems)
			}
		}
	}
	slices.Sort(best)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(best[len(best)/2].Seconds()*1000, "median-ms")
	b.ReportMetric(best[len(best)-1].Seconds()*1000, "slowest-ms")
}

// holdings is what the process has not given back. Only Linux tells the last two.
type holdings struct{ heapKB, goroutines, descriptors, codePages int }

func measureHoldings() holdings {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // empties the pools
	runtime.ReadMemStats(&stats)
	descriptors, _ := filepath.Glob("/proc/self/fd/*")
	mappings, _ := os.ReadFile("/proc/self/maps")
	codePages := 0
	for line := range strings.Lines(string(mappings)) {
		var start, end uint64
		if _, err := fmt.Sscanf(line, "%x-%x r-xp", &start, &end); err == nil {
			codePages += int((end - start) >> 12)
		}
	}
	return holdings{int(stats.HeapAlloc >> 10), runtime.NumGoroutine(), len(descriptors), codePages}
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
