// This program uses texgraph from a module of its own.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"

	"github.com/texgraph/texgraph/eval"
	"github.com/texgraph/texgraph/schema"
)

func main() {
	graph, err := eval.Parse("g.yaml", []byte("texgraph: 1\nsize: [2, 1]\noutputs: {out: u}"))
	if err != nil {
		log.Fatal(err)
	}
	picture, err := graph.Render(context.Background(), "out", eval.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(picture.Floats(0), json.Valid(schema.JSON()))
}
