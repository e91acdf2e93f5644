package rendertest

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
)

// NodeGraph returns a graph whose output is one node, called n.
func NodeGraph(node string) string { return "nodes:\n  n: " + node + "\noutputs: {out: n}\n" }

// MeanAndDeviation returns the mean of some values, and their standard deviation.
func MeanAndDeviation(values []float32) (mean, deviation float64) {
	var squares float64
	for _, x := range values {
		mean, squares = mean+float64(x), squares+float64(x)*float64(x)
	}
	mean /= float64(len(values))
	return mean, math.Sqrt(squares/float64(len(values)) - mean*mean)
}

// LoneNode returns a graph whose one node, n, has the given keys.
func LoneNode(keys string) string { return NodeGraph("{" + keys + "}") }

// FieldOf returns the field of a node, whose keys are formatted as by Sprintf.
func FieldOf(t *testing.T, keys string, args ...any) Field {
	t.Helper()
	return Probe(t, LoneNode(fmt.Sprintf(keys, args...)), "n", compile.Options{})
}

// FieldsOfNode returns the expressions that read a node n and each of its fields. The node is written
// as the inside of its braces, from the kind's name on.
func FieldsOfNode(node string) []string {
	name, _, _ := strings.Cut(node, ",")
	fields := []string{"n"}
	for _, f := range Kinds().Lookup(name).Fields {
		fields = append(fields, "n."+f.Name)
	}
	return fields
}
