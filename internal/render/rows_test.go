package render_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func movedRead(keys, at string, floor float64) string {
	return fmt.Sprintf(`%s
nodes:
  grit: {type: buffer, input: "vec3(random(uv), u, -v)"}
  read: grit.at(%s)
  bumps: {type: bump_to_normal, height: read.x}
  again: {type: blur, input: "read.y + sqrt(read.z + %v)", sigma: 0.02}
outputs: {read: read, bumps: bumps, again: again}`, keys, at, floor)
}

// A min that changes nothing makes the row depend on u, and so gives the twin that gathers from the whole picture.
func TestAMovedReadOfRowsEqualsOneOfTheWholePicture(t *testing.T) {
	for i, keys := range []string{"texgraph: 1", "texgraph: 1\ntile: true", "texgraph: 2", "texgraph: 2\ntile: u", "texgraph: 2\ntile: true"} {
		for k, at := range []string{"u, v", "u + 0.3, v - 0.055", "u * v, 1 - v", "u, 0.4 * v + 7", "u, 2 * v", "u, sin(9 * v)"} {
			o := compile.Options{Width: []int{32, 37, 1, 50, 70}[i], Height: 150, Samples: 1 + (i+k+1)%3}
			rows, whole := movedRead(keys, "["+at+"]", 2), movedRead(keys, "min(["+at+"], 99 + u)", 2)
			if i < 2 && (k > 0 || o.Samples > 1) && !reflect.DeepEqual(rendertest.Images(t, rows, o), rendertest.Images(t, whole, o)) {
				t.Errorf("%q at %s, with %+v: the pictures differ", keys, at, o)
			}
			compareWithWhole(t, movedRead(keys, "["+at+"]", 0.9), o, 2) // which has a NaN to find
		}
	}
}

func TestAMovedReadHoldsNoWholePlane(t *testing.T) {
	for at, whole := range map[string]bool{"uv - [0.2, 0.01]": false, "uv": false, "uv.yx": true} {
		r := rendertest.Renderer(t, movedRead("tile: true", at, 2), compile.Options{Width: 16384, Samples: 2}, render.Options{Jobs: 1, Memory: 64 << 30})
		if held := r.MemoryBytes(); held > 2<<30 != whole {
			t.Errorf("at %s it holds %d MB", at, held>>20)
		}
	}
}
