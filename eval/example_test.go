package eval_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"testing/fstest"

	"github.com/texgraph/texgraph/eval"
)

func Example() {
	graph, err := eval.Load("../examples/wood.yaml")
	if err != nil {
		log.Fatal(err)
	}
	options := eval.Options{Width: 256, Seed: new(7.0)}
	picture, err := graph.Render(context.Background(), "base_color", options)
	if err != nil {
		log.Fatal(err)
	}
	// It is an image.Image, ready for png.Encode or draw.Draw.
	fmt.Println(picture.Bounds(), picture.Space(), picture.Channels())
	// Output: (0,0)-(256,256) srgb 3
}

const ramp = `
texgraph: 1
size: [4, 1]
params:
  top: {default: 1, min: 0, max: 8, doc: The value at the right edge.}
presets:
  steep: {top: 8}
outputs:
  height: u * top
`

func ExampleImage_Floats() {
	graph, err := eval.Parse("ramp.yaml", []byte(ramp))
	if err != nil {
		log.Fatal(err)
	}
	for _, options := range []eval.Options{{}, {Preset: "steep"}, {Params: map[string]string{"top": "4"}}} {
		picture, err := graph.Render(context.Background(), "height", options)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(picture.Floats(0))
	}
	// Output:
	// [0.125 0.375 0.625 0.875]
	// [1 3 5 7]
	// [0.5 1.5 2.5 3.5]
}

func ExampleGraph_Params() {
	graph, err := eval.Parse("ramp.yaml", []byte(ramp))
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range graph.Params() {
		fmt.Printf("%s = %s (%v to %v): %s\n", p.Name, p.Default, *p.Min, *p.Max, p.Doc)
	}
	fmt.Println(graph.Presets(), graph.Outputs())
	// Output:
	// top = 1 (0 to 8): The value at the right edge.
	// [steep] [height]
}

func ExampleGraph_Sample() {
	graph, err := eval.Parse("ramp.yaml", []byte(ramp))
	if err != nil {
		log.Fatal(err)
	}
	points := [][3]float32{{0.25, 0, 0}, {-2, 1, 0}}
	values, err := graph.Sample(context.Background(), "vec2(height, v)", points, eval.Options{Preset: "steep"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(values)
	// Output: [[2 0] [-16 1]]
}

func ExampleGraph_WriteFiles() {
	graph, err := eval.Parse("ramp.yaml", []byte(ramp))
	if err != nil {
		log.Fatal(err)
	}
	folder, err := os.MkdirTemp("", "maps")
	if err != nil {
		log.Fatal(err)
	}
	paths, err := graph.WriteFiles(context.Background(), folder, eval.Encoding{Format: "exr", Depth: 32}, eval.Options{Width: 512})
	if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(filepath.Base(paths[0]))
	// Output: ramp_height.exr
}

func ExampleLoader() {
	library := fstest.MapFS{ // or an embed.FS
		"parts/ramp.yaml": {Data: []byte(ramp)},
		"slope.yaml":      {Data: []byte("{texgraph: 1, nodes: {r: {type: parts/ramp.yaml, top: 2}}, outputs: {out: r}}")},
	}
	graph, err := eval.Loader{FS: library}.Load("slope.yaml")
	if err != nil {
		log.Fatal(err)
	}
	picture, err := graph.Render(context.Background(), "out", eval.Options{Width: 2, Height: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Floats(0))
	// Output: [0.5 1.5]
}

func ExampleProblem() {
	_, err := eval.Parse("typo.yaml", []byte(`texgraph: 1
nodes:
  clouds: {type: fbm, octavs: 4}
outputs:
  out: clouds
`))
	var problem eval.Problem
	if errors.As(err, &problem) {
		fmt.Println(problem.Line, problem.Column, problem.Fix)
	}
	fmt.Println(err)
	// Output:
	// 3 23 did you mean "octaves"?
	// typo.yaml:3:23: fbm has no input "octavs"
	//       clouds: {type: fbm, octavs: 4}
	//                           ^~~~~~
	//     did you mean "octaves"?
}
