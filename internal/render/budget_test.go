package render_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"regexp"
	"strconv"
	"sync/atomic"
	"testing"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/needs"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// rasterNodes has each raster kind, some in several ways, as a filter of the field h.
var rasterNodes = []string{
	"{type: buffer, input: h}",
	"{type: blur, input: h, sigma: 0.02}",
	"{type: blur, input: \"[h, u, h * v]\", sigma: 0.2}",
	"{type: sharpen, input: h}",
	"{type: curvature, height: h, radius: 0.3}",
	"{type: ambient_occlusion, height: h, radius: 0.1}",
	"{type: ambient_occlusion, height: h, radius: 1.5}",
	"{type: directional_blur, input: h, angle: 70, length: 1}",
	"{type: slope_blur, input: h, slope: h}",
	"{type: dilate, input: h, radius: 0.1}",
	"{type: erode, input: h, radius: 0.1}",
	"{type: distance, mask: h}",
	"{type: bevel, mask: h}",
	"{type: flood_fill, mask: h}",
	"{type: auto_levels, input: h}",
	"{type: normal_to_height, normal: bumps}",
}

// filtering returns a tall graph that reads a raster node at its own texels, at their neighbours, and anywhere.
func filtering(version int, tile bool, node string) string {
	return fmt.Sprintf(`texgraph: %d
size: [50, 300]
tile: %v
nodes:
  cells: {type: worley, dims: 2, scale: 4}
  h: cells.f1
  bumps: {type: bump_to_normal, height: h}
  made: %s
  again: {type: blur, input: "h * (made + [0, 0, 0]).x", sigma: 0.05}
  normal: {type: bump_to_normal, height: again + h}
  moved: {type: blur, input: again, sigma: 0.01}
outputs: {a: made, b: normal, c: "moved.at([v, u] * 3)"}
`, version, tile, node)
}

// compareWithWhole renders in bands, with plenty of memory and with none.
func compareWithWhole(t *testing.T, source string, o compile.Options, jobs int) {
	t.Helper()
	var want []*pix.Image
	var warned string
	for _, how := range []render.Options{{Whole: true, Recompute: true, Jobs: 1}, {Jobs: jobs}, {Tight: true, Jobs: 1}, {Tight: true, Jobs: 1 + jobs}} {
		r := rendertest.Renderer(t, source, o, how)
		got, err := r.Images(t.Context())
		if how.Whole {
			want, warned = got, fmt.Sprint(r.Warnings())
		}
		if err != nil || !reflect.DeepEqual(got, want) || fmt.Sprint(r.Warnings()) != warned || how.Tight != (r.ScratchBytes() > 0) {
			t.Fatalf("with %+v the pictures differ (%v, %v, %d bytes on disk):\n%s", how, err, r.Warnings(), r.ScratchBytes(), source)
		}
	}
}

func TestNoBudgetChangesABitOfARasterNode(t *testing.T) {
	for i, node := range rasterNodes {
		for round := range needs.Cases(1, 3) {
			k := (i + round) % 3
			compareWithWhole(t, filtering(min(k+1, 2), k == 2 || k == 0 && i%2 == 0, node), compile.Options{}, 1+(i+k)%3)
		}
	}
}

func TestNoBudgetChangesABitOfSamplesSlicesCarriedValuesOrAWarning(t *testing.T) {
	source := filtering(2, true, rasterNodes[5])
	compareWithWhole(t, source, compile.Options{Samples: 2}, 2)
	compareWithWhole(t, source, compile.Options{Width: 120}, 3)
	compareWithWhole(t, filtering(2, false, "{type: blur, input: \"h * w\"}"), compile.Options{Slices: 3}, 2)
	compareWithWhole(t, filtering(1, true, "{type: blur, input: \"sqrt(0.9 - v * h)\"}"), compile.Options{Width: 120}, 1)
}

func TestARenderThatIsCancelledCanRunAgain(t *testing.T) {
	source := filtering(2, true, rasterNodes[11])
	want, _ := rendertest.Renderer(t, source, compile.Options{}, render.Options{}).Images(t.Context())
	var cancel context.CancelFunc
	var at atomic.Int64 // in tenths
	r := rendertest.Renderer(t, source, compile.Options{}, render.Options{Tight: true, Jobs: 3, Progress: func(done float64) {
		if 10*done > float64(at.Load()) {
			cancel()
		}
	}})
	for ; at.Load() <= 10; at.Add(2) {
		var ctx context.Context
		ctx, cancel = context.WithCancel(t.Context())
		got, err := r.Images(ctx)
		if cancel(); at.Load() < 10 && !errors.Is(err, context.Canceled) || at.Load() == 10 && !reflect.DeepEqual(got, want) {
			t.Errorf("cancelled at %d tenths, it gave %v", at.Load(), err)
		}
	}
}

func TestAMaterialAt16KHoldsNoWholePlane(t *testing.T) {
	r := rendertest.Renderer(t, "../../graphs/materials/concrete.yaml", compile.Options{Width: 16384}, render.Options{Jobs: 2, Memory: 64 << 30})
	if r.MemoryBytes() > 1<<30 || r.ScratchBytes() > 0 {
		t.Errorf("it holds %d MB, and %d on disk", r.MemoryBytes()>>20, r.ScratchBytes()>>20)
	}
}

func TestTooSmallABudgetIsRefusedWithTheLeastThatWillDo(t *testing.T) {
	p := rendertest.Lower(t, filtering(2, true, rasterNodes[11]), compile.Options{Width: 4096, Height: 512})
	start := func(megabytes int) error {
		r, err := render.New(p, render.Options{Jobs: 8, Memory: int64(megabytes) << 20})
		if err == nil {
			r.Close()
		}
		return err
	}
	problems := diag.From(start(1))
	if len(problems) != 1 {
		t.Fatalf("got %v", problems)
	}
	least, _ := strconv.Atoi(regexp.MustCompile(`\d+`).FindString(problems[0].Fix))
	if start(least) != nil || start(least-2) == nil {
		t.Errorf("%v, but that gives %v, and 2M less %v", problems, start(least), start(least-2))
	}
}
