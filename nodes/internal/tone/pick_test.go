package tone_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// picking is a graph whose param chooses among some nodes.
func picking(style, from string) string {
	return fmt.Sprintf(`params:
  style: %s
nodes:
  n: {type: pick, choice: {param: style}, from: %s}
  across: u
  Across: 1 - u
  stone: {type: material, roughness: v, height: u * v}
  clouds: {type: fbm}
  soft: {type: blur, input: clouds}
outputs: {out: n}
`, style, from)
}

func TestPickGivesTheNamedNodeWithItsFields(t *testing.T) {
	const all = "[across, Across, stone, soft]"
	checkFormula(t, picking("across", all), "n", one(func(u, _, _ float64) float64 { return u }))
	checkFormula(t, picking("Across", all), "n", one(func(u, _, _ float64) float64 { return 1 - u }))
	checkFormula(t, picking("STONE", all), "n.height", one(func(u, v, _ float64) float64 { return u * v }))
	checkFormula(t, picking("across", all), "n.at(p.yx)", one(func(_, v, _ float64) float64 { return v }))
}

func TestPickComputesOnlyItsChoice(t *testing.T) {
	ops := func(style string) int {
		return rendertest.Lower(t, picking(style, "[soft, stone, Across, across]"), compile.Options{}).Builder.Len()
	}
	if cheap, costly := ops("across"), ops("soft"); 10*cheap > costly {
		t.Errorf("picking u takes %d ops, and picking a blurred noise %d", cheap, costly)
	}
}

func TestPickLocatesItsFaults(t *testing.T) {
	for _, c := range []struct {
		style, from   string
		line          int
		message, hint string
	}{
		{"ston", "[across, stone]", 2, `unknown choice "ston"`, "stone"},
		{"[a, b]", "[across, stone]", 2, "choice must be a name", ""},
		{"across", "[across, ston]", 4, `"ston"`, "stone"},
		{"across", "across", 4, "must be a list", "[first, second]"},
		{"across", "[]", 4, "must be a list", "[first, second]"},
		{"across", "[[across, u], [stone, v]]", 4, "must be a list", "[first, second]"},
	} {
		got := rendertest.Problems(t, picking(c.style, c.from), compile.Options{})
		if p := got[0]; len(got) != 1 || p.Pos.Line != c.line || !strings.Contains(p.Message, c.message) || !strings.Contains(p.Fix, c.hint) {
			t.Errorf("%s from %s: %v", c.style, c.from, got)
		}
	}
}
