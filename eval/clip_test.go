package eval_test

import (
	"strings"
	"testing"

	"github.com/texgraph/texgraph/eval"
)

func TestWriteFilesWarnsOfClipping(t *testing.T) {
	g, err := eval.Parse("lamp.yaml", []byte("texgraph: 1\nsize: 4\noutputs:\n  emissive: rgb(4, 1, 0.25)"))
	if err != nil {
		t.Fatal(err)
	}
	for format, want := range map[string]int{"png": 1, "exr": 0} {
		var told string
		o := eval.Options{Warn: func(p eval.Problem) { told += p.Message }}
		if _, err := g.WriteFiles(t.Context(), t.TempDir(), eval.Encoding{Format: format}, o); err != nil || strings.Count(told, "reaches 4") != want {
			t.Errorf("%s gives %q, %v", format, told, err)
		}
	}
}
