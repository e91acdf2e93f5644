package patterns_test

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

const packedWidth, packedHeight = 601, 450 // large enough to stay packed

// noisyTwins returns a raw file of whole numbers, and one of the floats that a function makes of them.
func noisyTwins(t *testing.T, extension string, meaning func(float64) float64) (whole, floats string) {
	random, last := rand.New(rand.NewPCG(1, 2)), map[string]int{"raw": 0xff, "r16": 0xffff}[extension]
	var codes []byte
	values := make([]float32, packedWidth*packedHeight)
	for i := range values {
		code := random.IntN(last + 1)
		if codes = append(codes, byte(code)); last > 0xff {
			codes = append(codes, byte(code>>8))
		}
		values[i] = float32(meaning(float64(code) / float64(last)))
	}
	data, err := binary.Append(nil, binary.LittleEndian, values)
	if err != nil {
		t.Fatal(err)
	}
	name := fmt.Sprintf("a.%dx%d.", packedWidth, packedHeight)
	return savedFile(t, name+extension, codes), savedFile(t, name+"r32", data)
}

func TestAPackedImageGivesWhatItsFloatsGive(t *testing.T) {
	ways := []string{"filter: linear", "filter: nearest, at: 3 * uv", "filter: mipmap", "filter: mipmap, at: uv * uv", "filter: anisotropic, at: 0.1 * uv", `at: "[0.31, 0.7]"`}
	for space, meaning := range map[string]func(float64) float64{"data": func(x float64) float64 { return x }, "srgb": pix.SRGBToLinear} {
		for _, extension := range []string{"raw", "r16"} {
			render := func(path string) []*pix.Image {
				var nodes, outputs strings.Builder
				for i, way := range ways {
					fmt.Fprintf(&nodes, "  n%d: {type: image, path: '%s', space: %s, %s}\n", i, path, space, way)
					fmt.Fprintf(&outputs, "  o%d: n%[1]d\n", i)
				}
				return rendertest.Images(t, "nodes:\n"+nodes.String()+"outputs:\n"+outputs.String(), compile.Options{Width: 37, Height: 37})
			}
			if whole, floats := noisyTwins(t, extension, meaning); !reflect.DeepEqual(render(whole), render(floats)) {
				t.Errorf("a .%s file differs as %s", extension, space)
			}
		}
	}
}

func TestASmallRenderReadsLittleOfAnImage(t *testing.T) {
	const texels = packedWidth * packedHeight
	path, _ := noisyTwins(t, "raw", func(x float64) float64 { return x })
	for filter, mostBytes := range map[string]int{"linear": texels + 3, "mipmap": texels / 3, "anisotropic": texels / 3} {
		p := rendertest.Lower(t, imageGraph(path, "space: data, filter: "+filter), compile.Options{Width: 32, Height: 32})
		read := map[uint32]int{}
		p.Builder.Reach(p.Outputs()[0].Roots, func(r ir.Ref) {
			if n := p.Builder.Node(r); n.Op == ir.Gather {
				read[n.Imm] = 4 * p.Builder.Sources()[n.Imm].Len
			}
		})
		for _, bytes := range read {
			if bytes > mostBytes || len(read) != 1 {
				t.Errorf("%s reads sources of %v bytes, for %d texels", filter, read, texels)
			}
		}
	}
}

func TestAFileCanBeReadInTwoWays(t *testing.T) {
	path := savedFile(t, "a.r16", []byte{0, 0, 0xff, 0xff})
	node := "{type: image, path: '" + path + "', space: data, filter: nearest, size: %s}"
	source := "nodes:\n  wide: " + fmt.Sprintf(node, "[2, 1]") + "\n  tall: " + fmt.Sprintf(node, "[1, 2]") + "\n  n: '[wide.r, tall.r]'\noutputs: {out: n.x}\n"
	imageGives(t, source, [3]float32{0.75, 0.25}, 1, 0)
}
