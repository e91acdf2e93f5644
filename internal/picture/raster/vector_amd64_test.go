package raster

import (
	"reflect"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
)

func TestVectorsEqualTheGoLoops(t *testing.T) {
	if !useAVX {
		t.Skip("this processor has no AVX")
	}
	defer func() { useAVX = true }()
	for _, f := range filters {
		for width := 1; width < 40; width += 3 {
			useAVX = false
			plain := must(f.run(Env{Wrap: tiling.All[width%4]}, padded(width, 23), 0.2))
			useAVX = true
			if !reflect.DeepEqual(must(f.run(Env{Wrap: tiling.All[width%4]}, padded(width, 23), 0.2)), plain) {
				t.Errorf("%s differs at width %d", f.name, width)
			}
		}
	}
}
