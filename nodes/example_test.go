package nodes_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing/fstest"

	"github.com/texgraph/texgraph/eval"
	"github.com/texgraph/texgraph/nodes"
)

func ExampleCatalogue_Kinds() {
	for _, kind := range nodes.Builtin().Kinds() {
		if kind.Group == "shape" && strings.HasPrefix(kind.Name, "b") {
			fmt.Println(kind.Name+":", kind.Summary)
		}
	}
	// Output:
	// boolean: Joins, cuts or intersects two shapes, sharply or with a fillet.
	// box: A rectangle, with sharp or rounded corners.
}

func ExampleCatalogue_Lookup() {
	blur, _ := nodes.Builtin().Lookup("blur")
	for _, input := range blur.Inputs {
		fmt.Printf("%s (%s): %s\n", input.Name, input.Usage(), input.Help)
	}
	// Output:
	// input (required): The field or material to blur.
	// sigma (number; constant; default 0.01): The standard deviation, in widths.
}

// A studio keeps its kinds in a folder, and would pass os.DirFS or an embed.FS.
func ExampleCatalogue_With() {
	catalogue, err := nodes.Builtin().With(fstest.MapFS{"pattern/stripes.yaml": {Data: []byte(`
texgraph: 1
kind:
  summary: Upright stripes.
  example: "bars: {type: stripes, count: 8}"
params:
  count: {default: 4, doc: Stripes in one width.}
outputs:
  mask: {value: "step(0.5, fract(u * count))", doc: 1 on a stripe.}
  index: {value: floor(u * count), doc: The stripe's number.}
`)}})
	if err != nil {
		log.Fatal(err)
	}
	stripes, _ := catalogue.Lookup("stripes")
	fmt.Println(stripes.Summary, stripes.Fields)

	g, err := eval.Loader{Catalogue: catalogue}.Parse("flag.yaml", []byte(`
texgraph: 1
nodes:
  bars: {type: stripes, count: 2}
outputs:
  height: bars.mask + 10 * bars.index
`))
	if err != nil {
		log.Fatal(err)
	}
	picture, err := g.Render(context.Background(), "height", eval.Options{Width: 4, Height: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Floats(0))
	// Output:
	// Upright stripes. [{mask 1 on a stripe.} {index The stripe's number.}]
	// [0 1 10 11]
}
