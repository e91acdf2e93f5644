package preview

import (
	"bufio"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// serveMaterials starts the preview of a copy of the library, and returns the names of its graphs.
func serveMaterials(b *testing.B) (*site, []string) {
	b.Helper()
	s := newSite(b, nil)
	s.must(os.CopyFS(s.folder, os.DirFS("../../../graphs/materials")))
	names, err := fs.Glob(os.DirFS(s.folder), "*.yaml")
	s.must(err)
	return s.serve(".", Options{}), slices.DeleteFunc(names, func(name string) bool { return !graphfile.IsGraph([]byte(s.read(name))) })
}

// reseed saves a graph with another seed, which changes its every map, and returns when that began.
func (s *site) reseed(name string, edit int) time.Time {
	s.t.Helper()
	edited, err := graphfile.SetSeed([]byte(s.read(name)), float32(1000+edit))
	s.must(err)
	began := time.Now()
	s.replace(name, string(edited))
	return began
}

// BenchmarkSaveToFirstPicture saves each library material while it is open, once an iteration. It
// reports the median and the slowest material, each by its median save.
func BenchmarkSaveToFirstPicture(b *testing.B) {
	// Until a client has read all the maps at the first size.
	b.Run("server", func(b *testing.B) {
		s, names := serveMaterials(b)
		timeSaves(b, names, func(name string, edit int) time.Duration {
			c := s.open(liveRequest{settings: settings{Graph: name}, Diagram: true}).until(doneFrame)
			began := s.reseed(name, edit)
			for c.until(beginFrame); len(c.shown) == 0; {
				if c.next() == doneFrame {
					b.Fatalf("%s gave no picture: %v", name, c.problems)
				}
			}
			defer c.body.Close()
			return time.Since(began)
		})
	})
	// Until the page has made its textures and told WebGL to draw both views. The drawing itself
	// is left out, and the lit view is small, as here the processor stands in for a graphics card.
	b.Run("chromium", func(b *testing.B) {
		s, names := serveMaterials(b)
		timer := browserScript(b, "chromium", "save_timer.mjs")
		requests, err := timer.StdinPipe()
		s.must(err)
		output, err := timer.StdoutPipe()
		s.must(err)
		s.must(timer.Start())
		replies := bufio.NewReader(output)
		nextTime := func() time.Time {
			var milliseconds int64
			_, err := fmt.Fscanln(replies, &milliseconds)
			s.must(err)
			return time.UnixMilli(milliseconds)
		}
		timeSaves(b, names, func(name string, edit int) time.Duration {
			fmt.Fprintln(requests, s.url+"?graph="+name)
			nextTime()
			began := s.reseed(name, edit)
			return nextTime().Sub(began)
		})
		s.must(requests.Close())
		s.must(timer.Wait())
	})
}

func timeSaves(b *testing.B, names []string, save func(name string, edit int) time.Duration) {
	b.Helper()
	median := func(times []time.Duration) time.Duration { return slices.Sorted(slices.Values(times))[len(times)/2] }
	saves := map[string][]time.Duration{}
	for edit := 0; b.Loop(); edit++ {
		for _, name := range names {
			saves[name] = append(saves[name], save(name, edit))
		}
	}
	var materials []time.Duration
	for _, times := range saves {
		materials = append(materials, median(times))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(median(materials).Seconds()*1000, "median-ms")
	b.ReportMetric(slices.Max(materials).Seconds()*1000, "slowest-ms")
}

// BenchmarkThousandEdits reports what the server holds, at rest and after a collection, before and
// after 1,000 saves of a real material. Each is followed to its first picture, and every fiftieth
// to its end.
func BenchmarkThousandEdits(b *testing.B) {
	const name = "brick_wall.yaml"
	s, _ := serveMaterials(b)
	c, edit := s.open(liveRequest{settings: settings{Graph: name}, Diagram: true}).until(doneFrame), 0
	after := func(edits int) holdings {
		for range edits {
			edit++
			s.reseed(name, edit)
			for c.until(showFrame); c.panel.Seed != float64(1000+edit); {
				c.until(showFrame)
			}
			if edit%50 == 0 {
				c.until(doneFrame)
			}
		}
		return measureHoldings()
	}
	first := after(50)
	last := first
	for b.Loop() {
		last = after(1000)
	}
	b.ReportMetric(0, "ns/op")
	for when, held := range map[string]holdings{"before": first, "after": last} {
		b.ReportMetric(float64(held.heapKB)/1024, "heap-MB-"+when)
		b.ReportMetric(float64(held.residentKB)/1024, "resident-MB-"+when)
	}
}
