package graphfile

import "testing"

func TestStringReadsBackAsTheSameValue(t *testing.T) {
	for _, text := range []string{
		"0.5", "#ff8800", "u > 0.5 ? 1 : 0", "[1, -2, 3]", "{param: mode}",
		`[[0, "#000"], [1, "max(u, v)"]]`, `["maps\\a.png", {param: other}]`,
	} {
		v, err := ParseValue("value", text)
		if err != nil {
			t.Fatal(err)
		}
		if got := v.String(); got != text {
			t.Errorf("%s came back as %s", text, got)
		}
	}
}
