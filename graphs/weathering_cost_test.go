package graphs_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// stackOn returns the path of a graph that stacks filters on the graph with the given text.
func stackOn(t testing.TB, ground string, filters ...string) string {
	stack := "texgraph: 2\ntile: true\nnodes:\n  n0: {type: ./ground.yaml}\n"
	for i, name := range filters {
		stack += fmt.Sprintf("  n%d: {type: %s, input: n%d}\n", i+1, name, i)
	}
	dir := t.TempDir()
	for name, text := range map[string]string{"ground.yaml": ground, "stack.yaml": stack + fmt.Sprintf("outputs: n%d\n", len(filters))} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, "stack.yaml")
}

func brickWall(t testing.TB) string {
	text, err := os.ReadFile("materials/brick_wall.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// work counts the ops of each raster pass and of the outputs, so that what two of them compute counts twice.
func work(t *testing.T, path string) (ops int) {
	p := rendertest.Lower(t, path, compile.Options{Width: 256})
	count := func(ir.Ref) { ops++ }
	for _, pass := range p.Passes {
		p.Builder.Reach(pass.Inputs, count)
	}
	var roots []ir.Ref
	for _, out := range p.Outputs() {
		roots = append(roots, out.Roots...)
	}
	p.Builder.Reach(roots, count)
	return ops
}

// What the wall adds to a stack's work is its own work, and no second copy of any part.
func TestStackedFiltersComputeTheWallOnce(t *testing.T) {
	const cheap = "texgraph: 2\ntile: true\nnodes:\n  m: {type: material, base_color: u, roughness: v, height: u * v}\n  done: {type: finish, input: m}\noutputs: done\n"
	wall := work(t, stackOn(t, brickWall(t)))
	eachFilter(t, func(t *testing.T, k *kind.Kind) {
		if added := work(t, stackOn(t, brickWall(t), "dirt", k.Name, "wet")) - work(t, stackOn(t, cheap, "dirt", k.Name, "wet")); added > wall*21/20 {
			t.Errorf("the wall has %d ops, and adds %d", wall, added)
		}
	})
}

func TestRustLooksForNoMetalInAMaterialThatHasNone(t *testing.T) {
	passes := func(metallic string) int {
		s := scene{ground: "{type: material, from: paving, metallic: " + metallic + "}", node: "rust"}
		return len(rendertest.Lower(t, s.text()+"outputs: f", compile.Options{Width: 32}).Passes)
	}
	if none, some := passes("0"), passes("slab"); none != some-1 {
		t.Errorf("it takes %d passes without metal, and %d with some", none, some)
	}
}

// The figure "walls" is a stack's time over brick_wall's own, and should be 2.5 at most. Each is the best
// of its runs, which alternate so that a busy machine slows both.
func BenchmarkThreeFilters(b *testing.B) {
	for _, stack := range []string{"dirt+moss+wet", "dirt+dust+snow", "paint+rust+edge_wear", "leaks+lichen+wet", "snow+dirt+wet", "rust+leaks+moss", "snow+rust+moss"} {
		b.Run(stack, func(b *testing.B) {
			var runs []*job.Run
			for _, filters := range [][]string{nil, strings.Split(stack, "+")} {
				runs = append(runs, rendertest.Renderer(b, stackOn(b, brickWall(b), filters...), compile.Options{Width: 1024}, render.Options{Jobs: 1}))
			}
			best := []float64{math.Inf(1), math.Inf(1)}
			for b.Loop() {
				for i, run := range runs {
					start := time.Now()
					if err := run.Bands(b.Context(), func(int, int, *pix.Image) error { return nil }); err != nil {
						b.Fatal(err)
					}
					best[i] = min(best[i], time.Since(start).Seconds())
				}
			}
			b.ReportMetric(best[1]/best[0], "walls")
		})
	}
}
