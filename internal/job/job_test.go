package job_test

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

func load(t *testing.T, source string) job.Job {
	t.Helper()
	doc, err := rendertest.Load(source)
	if err != nil {
		t.Fatal(err)
	}
	return job.Job{Graph: doc}
}

// Build, lock, diff and the preview take a Run's bands or images, and so need not know of meshes.
func TestABakeIsARunLikeAnyOther(t *testing.T) {
	plane, err := mesh.Shape("plane", 2)
	if err != nil {
		t.Fatal(err)
	}
	j := load(t, "size: [40, 150]\noutputs: {a: surface.uv.x, b: surface.uv.y}")
	j.Bake = &job.Bake{File: "plane.obj", Mesh: plane}
	plan, err := j.Plan()
	if err != nil {
		t.Fatal(err)
	}
	r, err := plan.Select(1).Start()
	if err != nil {
		t.Fatal(err)
	}
	defer r.Close()
	images, err := r.Images(t.Context())
	if err != nil || len(images) != 1 || r.Program.Domain != compile.Surface {
		t.Fatalf("%d pictures: %v", len(images), err)
	}
	for y := range 150 {
		if got, want := images[0].At(0, 7, y), (float32(y)+0.5)/150; !(math.Abs(float64(got-want)) < 1e-5) {
			t.Fatalf("row %d has %v, want %v", y, got, want)
		}
	}
}

func TestSelectKeepsEachOutputsFiles(t *testing.T) {
	j := load(t, "outputs: {a: u, b: v, c: w}")
	j.To = &outfile.Destination{Path: "out", Options: encode.Options{Format: encode.PNG}}
	plan, err := j.Plan()
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, claim := range new(plan.Select(2, 0)).Claims() {
		got = append(got, claim.Output, filepath.Base(claim.Path))
	}
	if !slices.Equal(got, []string{"c", "test_c.png", "a", "test_a.png"}) || len(plan.Claims()) != 3 {
		t.Errorf("got %q, and left %v", got, plan.Claims())
	}
}
