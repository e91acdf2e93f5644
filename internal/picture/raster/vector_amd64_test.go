package raster

import (
	"reflect"
	"testing"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

func TestVectorsEqualTheGoLoops(t *testing.T) {
	if !useAVX {
		t.Skip("this processor has no AVX")
	}
	hasAVX512 := useAVX512
	defer func() { useAVX, useAVX512 = true, hasAVX512 }()
	for _, f := range filters {
		for width := 1; width < 80; width += 1 + width/4 {
			run := func(avx, avx512 bool) *pix.Image {
				useAVX, useAVX512 = avx, avx512
				return must(f.run(Env{Wrap: tiling.All[width%4], continues: width%3 == 0}, padded(width, 23), 0.2))
			}
			if plain := run(false, false); !reflect.DeepEqual(run(true, false), plain) || !reflect.DeepEqual(run(true, hasAVX512), plain) {
				t.Errorf("%s differs at width %d", f.name, width)
			}
		}
	}
}

func TestLargeDiscsAreExactWithNarrowerVectors(t *testing.T) {
	hadAVX, hadAVX512 := useAVX, useAVX512
	defer func() { useAVX, useAVX512 = hadAVX, hadAVX512 }()
	useAVX512 = false
	checkLargeDiscs(t, 14)
	useAVX = false
	checkLargeDiscs(t, 7)
}
