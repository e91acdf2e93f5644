package compile_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/raster"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func TestEqualFiltersShareAPass(t *testing.T) {
	p := rendertest.Lower(t, `
nodes:
  a: {type: blur, input: u * v, sigma: 0.02}
  b: {type: sharpen, input: u * v, sigma: 0.02}
  c: {type: blur, input: u * v, sigma: 0.03}
  d: {type: blur, input: u * v, sigma: 0.02, tile: true}
  e: {type: blur, input: [u * v, u], sigma: 0.02}
outputs: {out: a + b + c + d + e}`, compile.Options{Width: 100})
	var got []string
	for _, pass := range p.Passes {
		got = append(got, fmt.Sprint(pass.Node, " ", raster.Describe(pass.Filter), " ", len(pass.Results), pass.Needs.Reach))
	}
	want := []string{"a Blur{Sigma:0.02} 1 12", "b Copy{} 1 0", "c Blur{Sigma:0.03} 1 17", "d Blur{Sigma:0.02} 1 12", "e Blur{Sigma:0.02} 2 12"}
	if !slices.Equal(got, want) {
		t.Errorf("the passes are %q", got)
	}
}

func TestAProgramDoesNotChange(t *testing.T) {
	p := rendertest.Lower(t, "nodes: {cells: {type: worley}}\noutputs: {roughness: cells, ao: cells.id, metalness: u}", compile.Options{})
	before, ops := p.String(), p.Builder.Len()
	unreal, err := target.Load("unreal", nil)
	if err != nil {
		t.Fatal(err)
	}
	unity, _ := target.Load("unity-hdrp", nil)
	var group sync.WaitGroup
	for _, to := range []*target.Target{unreal, unity} {
		group.Go(func() {
			if packed, err := to.Pack(p); err != nil || packed.String() == before || len(packed.Warnings()) != 1 {
				t.Errorf("%s packs nothing, or does not warn: %v", to.Name, err)
			}
		})
	}
	group.Wait()
	p.Outputs()[0].Name = "changed"
	if only := p.With(p.Outputs()[1:2]); only.Fingerprint(only.Output(0)) != p.Fingerprint(p.Output(1)) {
		t.Error("a selected output is another picture")
	}
	if p.String() != before || p.Builder.Len() != ops || len(p.Warnings()) > 0 {
		t.Error("the program has changed")
	}

	defer func() {
		if recover() == nil {
			t.Error("an op was added to a finished program")
		}
	}()
	p.Builder.Float(12345)
}
