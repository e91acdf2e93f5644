package rasters_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// A min that changes nothing hides that the point is the sample's own, and so gives the twin that gathers.
func TestSamplesReadABufferFromNeighbouringTexels(t *testing.T) {
	for i, keys := range []string{"texgraph: 1", "texgraph: 1\ntile: true", "texgraph: 1\ntile: u", "texgraph: 2\ntile: true"} {
		for _, samples := range []int{2, 3, 16} {
			source := func(at string) string {
				return fmt.Sprintf(`%s
samples: %d
nodes:
  grit: {type: buffer, input: "vec3(random(uv), u, -v)"}
  read: grit.at(%s)
  bumps: {type: bump_to_normal, height: read.x}
outputs: {read: read, bumps: bumps}`, keys, samples, at)
			}
			o := compile.Options{Width: []int{32, 37, 1, 50}[i], Height: []int{21, 16, 5, 2}[i]}
			if strings.Contains(rendertest.Renderer(t, source("uv"), o, render.Options{}).Kernels(), "gather") {
				t.Errorf("%q with %d samples gathers", keys, samples)
			}
			if !reflect.DeepEqual(rendertest.Images(t, source("uv"), o), rendertest.Images(t, source("min(uv, 9)"), o)) {
				t.Errorf("%q with %d samples: the pictures differ", keys, samples)
			}
		}
	}
}
