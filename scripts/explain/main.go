// Command explain prints what a graph becomes: its scalar program, and then the kernels that run.
// docs/architecture.md says how to read them.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/texgraph/texgraph/internal/job"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: go run ./scripts/explain GRAPH")
	}
	text, err := explain(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}

func explain(path string) (string, error) {
	j, err := job.Job{}.Load(job.Loader(nil), path)
	if err != nil {
		return "", err
	}
	r, err := j.Start()
	if err != nil {
		return "", err
	}
	defer r.Close()
	return r.Program.String() + "\n" + r.Kernels(), nil
}
