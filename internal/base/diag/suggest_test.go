package diag

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	known := []string{"octaves", "base_color", "gain", "grain", "lacunarity", "at", "--set", "--output"}
	for name, want := range map[string]string{
		"octavs": "octaves", "Base-Colour": "base_color", "gian": "gain", "grain": "grain", "lac": "lacunarity",
		"Albedo": "base_color", "persistence": "gain", "--out": "--output", "--sat": "--set", "voronoi": "",
		"scale": "", "x": "", "": "", strings.Repeat("a", 1000): "",
	} {
		if got := Nearest(name, known); got != want {
			t.Errorf("%q gave %q, want %q", name, got, want)
		}
	}
}

func TestSuggest(t *testing.T) {
	letters := strings.Split("abcdefghijklmnopqr", "")
	for want, known := range map[string][]string{
		"":                     nil,
		`did you mean "size"?`: {"a", "size"},
		"the only choice is a": letters[:1],
		"the choices are a, b": letters[:2],
		"the choices are " + strings.Join(letters[:16], ", ") + " and 2 more": letters,
	} {
		if got := Suggest("sise", known); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func slowDistance(a, b string) int {
	if a == "" || b == "" {
		return len(a) + len(b)
	}
	if a[0] == b[0] {
		return slowDistance(a[1:], b[1:])
	}
	d := min(slowDistance(a[1:], b), slowDistance(a, b[1:]), slowDistance(a[1:], b[1:]))
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		d = min(d, slowDistance(a[2:], b[2:]))
	}
	return d + 1
}

func TestDistanceEqualsItsDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func() string {
		letters := make([]byte, random.IntN(7))
		for i := range letters {
			letters[i] = "abc"[random.IntN(3)]
		}
		return string(letters)
	}
	for range 5000 {
		a, b, limit := word(), word(), random.IntN(4)
		if got, want := distance(a, b, limit), slowDistance(a, b); min(got, limit+1) != min(want, limit+1) {
			t.Fatalf("%q to %q within %d: got %d, want %d", a, b, limit, got, want)
		}
	}
}
