package graph_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/texgraph/texgraph/graph"
)

const wood = `texgraph: 1
params:
  light: "#c89a5e"   # sapwood
  rings: {default: 12, min: 1, max: 40}
nodes:
  # Coarse, so that it reads from a distance.
  grain: {type: fbm, scale: 4}
outputs:
  base_color: light * fract(rings * grain)
`

func ExampleParse() {
	file, err := graph.Parse("wood.yaml", []byte(wood))
	if err != nil {
		log.Fatal(err)
	}
	for _, param := range file.Params() {
		at := param.Default.Range
		fmt.Printf("%s = %s, on line %d from column %d to %d\n", param.Name, param.Default.Text, at.Line, at.Column, at.EndColumn)
	}
	for _, node := range file.Nodes() {
		fmt.Println(node.Name, "is of the kind", node.Type.Text)
	}
	// Output:
	// light = #c89a5e, on line 3 from column 10 to 19
	// rings = 12, on line 4 from column 20 to 22
	// grain is of the kind fbm
}

// A broken file still gives all that could be understood.
func ExampleParse_broken() {
	file, err := graph.Parse("wood.yaml", []byte(strings.Replace(wood, "light:", "light", 1)))
	fmt.Println(err)
	fmt.Println(file.Nodes()[0].Name, file.Outputs()[0].Name)
	// Output:
	// wood.yaml:3:3: a colon is missing after "light"
	//       light "#c89a5e"   # sapwood
	//       ^~~~~
	//     write light: "#c89a5e"   # sapwood
	// grain base_color
}

func ExampleFile_Set() {
	file, err := graph.Parse("wood.yaml", []byte(wood))
	if err == nil {
		file, err = file.Set([]string{"params", "light"}, "#6b4a2f")
	}
	if err == nil {
		file, err = file.Set([]string{"nodes", "grain", "octaves"}, "max(rings / 4, 1)")
	}
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(string(file.Bytes()))
	// Output:
	// texgraph: 1
	// params:
	//   light: "#6b4a2f"   # sapwood
	//   rings: {default: 12, min: 1, max: 40}
	// nodes:
	//   # Coarse, so that it reads from a distance.
	//   grain: {type: fbm, scale: 4, octaves: "max(rings / 4, 1)"}
	// outputs:
	//   base_color: light * fract(rings * grain)
}
