package tone_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// openGLRows returns the rows of a table that was read back from OpenGL.
func openGLRows(t *testing.T, name string, count int) [][]string {
	t.Helper()
	file, err := os.Open("../../../testdata/opengl/" + name)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil || len(rows) != count+1 {
		t.Fatalf("%s has %d lines: %v", name, len(rows), err)
	}
	return rows[1:]
}

func cellNumbers(t *testing.T, cells []string) (numbers []float64) {
	t.Helper()
	for _, cell := range cells {
		x, err := strconv.ParseFloat(cell, 64)
		if err != nil {
			t.Fatal(err)
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// cellVector returns a vector that has the cells' values at u = 0. It depends on u, so that a back
// end does the arithmetic, and not the folding of constants.
func cellVector(cells []string) string { return "'[" + strings.Join(cells, ", ") + "] + u'" }

func TestEnvCombineMatchesOpenGL(t *testing.T) {
	for _, row := range openGLRows(t, "texenv.csv", 104) {
		n := rendertest.FieldOf(t, "type: env_combine, mode: %s, format: %s, fragment: %s, texture: %s, env_color: %s",
			row[0], row[1], cellVector(row[2:6]), cellVector(row[6:10]), cellVector(row[10:14]))
		if got := n(0, 0, 0); !rendertest.Near(got, cellNumbers(t, row[14:]), 1e-5) {
			t.Errorf("%v gives %v", row, got)
		}
	}
}

func TestEnvCombineBlendsToBlackByDefault(t *testing.T) {
	n := rendertest.FieldOf(t, "type: env_combine, mode: blend, fragment: p, texture: p.yzx")
	rendertest.Agree(t, "blend", 1e-6, n, func(u, v, w float64) []float64 { return []float64{u * (1 - v), v * (1 - w), w * (1 - u), 1} })
}

func TestDecalNeedsRGB(t *testing.T) {
	for _, format := range []string{"alpha", "luminance", "luminance_alpha", "intensity"} {
		source := rendertest.LoneNode("type: env_combine, mode: decal, fragment: u, texture: v, format: " + format)
		if problems := rendertest.Problems(t, source, compile.Options{}); !strings.Contains(problems.Error(), "decal is not defined") {
			t.Errorf("%s: %v", format, problems)
		}
	}
}

func TestSphereMapMatchesOpenGL(t *testing.T) {
	for _, row := range openGLRows(t, "spheremap.csv", 24) {
		source := rendertest.LoneNode(fmt.Sprintf("type: texgen, mode: sphere_map, normal: %s, position: %s", cellVector(row[:3]), cellVector(row[3:6])))
		st := cellNumbers(t, row[6:])
		got := rendertest.Probe(t, source, "vec4(n.st, n)", compile.Options{})(0, 0, 0)
		if !rendertest.Near(got, append(st, st[0], 1-st[1]), 1e-5) {
			t.Errorf("%v gives st and uv %v", row, got)
		}
	}
}

func TestLinearTexgenMeasuresFromItsPlanes(t *testing.T) {
	const keys = "type: texgen, mode: %s, planes: [[1, 2, 3, 4], [-0.5, 0.25, 2, 1]]"
	planes := func(x, y, z float64) []float64 { return []float64{x + 2*y + 3*z + 4, 1 - (-0.5*x + 0.25*y + 2*z + 1)} }
	rendertest.Agree(t, "object_linear", 1e-5, rendertest.FieldOf(t, keys, "object_linear"), planes)
	// The eye is 2 in front of the middle of a flat picture, and its y is up.
	rendertest.Agree(t, "eye_linear", 1e-5, rendertest.FieldOf(t, keys, "eye_linear"), func(u, v, w float64) []float64 { return planes(u-0.5, 0.5-v, -2-w) })
}
