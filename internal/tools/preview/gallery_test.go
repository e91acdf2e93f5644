package preview

import (
	"encoding/json"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
)

func (s *site) cards() (cards []*card) {
	s.t.Helper()
	_, list := s.ask("_/gallery", nil)
	s.must(json.Unmarshal([]byte(list), &cards))
	return cards
}

func TestAGraphKeepsItsCardWhileItsFileIsThere(t *testing.T) {
	s := newSite(t, map[string]string{"a.yaml": level("0"), "b.json": `{"texgraph": 1}`, "c.yaml": level("1"), "new.yaml": "\n", "other.yaml": "a: 1"}).serve(".", Options{})
	lists := func(want ...string) {
		t.Helper()
		var names []string
		for _, c := range s.cards() {
			names = append(names, c.Name)
		}
		if !slices.Equal(names, want) {
			t.Errorf("the gallery has %q, want %q", names, want)
		}
	}
	lists("a.yaml", "b.json", "c.yaml", "new.yaml")
	s.write("a.yaml", "# cut sh")
	s.write("b.json", "")
	s.must(os.Remove(s.path("c.yaml")))
	s.write("new.yaml", "not: a graph")
	lists("a.yaml", "b.json")
	for name, want := range map[string]int{"a.yaml": http.StatusUnprocessableEntity, "b.json": http.StatusUnprocessableEntity, "new.yaml": http.StatusNotFound} {
		if status, _ := s.ask("_/card?graph="+name, nil); status != want {
			t.Errorf("the card of %s gives %d, want %d", name, status, want)
		}
	}
}

func TestACardHasTheCommentsAtTheTopOfItsFile(t *testing.T) {
	s := newSite(t, map[string]string{"g.yaml": "\ufeff# yaml-language-server: $schema=s.json\r\n# wood,\r\n\r\n#  old\r\n" + level("0") + "# later\n"}).serve(".", Options{})
	if got := s.cards()[0].Comments; got != "wood, old" {
		t.Errorf("the comments are %q", got)
	}
}

func TestACardFollowsItsSubgraph(t *testing.T) {
	s := newSite(t, map[string]string{"g.yaml": level("part") + "nodes: {part: {type: ./.part.yaml}}\n", ".part.yaml": level("0.2")}).serve(".", Options{})
	look := func() (version int64, picture string) {
		cards := s.cards()
		_, picture = s.ask("_/card?graph=g.yaml", nil)
		if len(cards) != 1 || !strings.HasPrefix(picture, "\x89PNG") {
			t.Fatalf("the gallery has %d cards, and the first is %.80q", len(cards), picture)
		}
		return cards[0].Version, picture
	}
	first, before := look()
	if same, _ := look(); same != first {
		t.Error("an untouched graph has a new card")
	}
	s.replace(".part.yaml", level("0.8"))
	if second, after := look(); second == first || after == before {
		t.Error("the card is stale")
	}
}
