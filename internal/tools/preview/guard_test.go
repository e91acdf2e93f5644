package preview

import (
	"net/http"
	"net/url"
	"os"
	"strings"
	"testing"
)

func TestOtherSitesAreRefused(t *testing.T) {
	s := serveGraph(t, level("0"))
	own := strings.TrimSuffix(s.url, "/")
	for _, c := range []struct {
		path, host string
		headers    map[string]string
		want       int
	}{
		{"_/start", "", nil, http.StatusOK},
		{"_/start", "localhost:9", nil, http.StatusOK},
		{"_/start", "[::1]:9", nil, http.StatusOK},
		{"_/start", "", map[string]string{"Origin": own, "Sec-Fetch-Site": "same-origin"}, http.StatusOK},
		{"", "", map[string]string{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, http.StatusOK},
		{"", "other.example", nil, http.StatusForbidden},
		{"_/start", "localhost.other.example", nil, http.StatusForbidden},
		{"_/start", "192.0.2.1:80", nil, http.StatusForbidden},
		{"_/start", "other.example", map[string]string{"Origin": "http://other.example"}, http.StatusForbidden},
		{"_/start", "", map[string]string{"Origin": "http://other.example"}, http.StatusForbidden},
		{"_/start", "", map[string]string{"Origin": "http://127.0.0.1:9"}, http.StatusForbidden},
		{"_/start", "", map[string]string{"Origin": "null"}, http.StatusForbidden},
		{"_/start", "", map[string]string{"Sec-Fetch-Site": "same-site"}, http.StatusForbidden},
		{"_/start", "", map[string]string{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, http.StatusForbidden},
		{"", "", map[string]string{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "iframe"}, http.StatusForbidden},
	} {
		r := s.request(t.Context(), c.path, nil)
		r.Host = c.host // only the header: the request goes to the test's own server
		for name, value := range c.headers {
			r.Header.Set(name, value)
		}
		if status, _ := s.do(r); status != c.want {
			t.Errorf("/%s with the host %q and %v gives %d, want %d", c.path, c.host, c.headers, status, c.want)
		}
	}
	form := s.request(t.Context(), "_/save", saveRequest{})
	form.Header.Set("Content-Type", "text/plain")
	if status, _ := s.do(form); status != http.StatusUnsupportedMediaType {
		t.Errorf("a form's post gives %d", status)
	}
}

func TestAddressesMeanLoopbackUnlessTheyNameAHost(t *testing.T) {
	for text, want := range map[string]Address{"80": {"", "80"}, ":0": {"", "0"}, "[::1]:81": {"::1", "81"}, "localhost": {}, "a:b": {}, "70000": {}, "": {}} {
		if got, err := ParseAddress(text); got != want || (err != nil) != (want == Address{}) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	urls := map[string]bool{}
	for range 2 { // the second finds the usual port taken
		l, err := Address{}.Listen()
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = l.Close() })
		if l.Public || urls[l.URL] || l.URL != "http://"+l.Addr().String()+"/" {
			t.Errorf("listening on %s, as %s", l.Addr(), l.URL)
		}
		urls[l.URL] = true
	}
}

func TestOnlyTheGivenGraphsAreServed(t *testing.T) {
	contents := map[string]string{
		"lib/g.yaml": level("0"), "lib/sub/other.yaml": level("1"), "lib/.hidden/g.yaml": level("2"),
		"lib/notes.yaml": "password: swordfish\n", "outside.yaml": level("3"),
	}
	for target, own := range map[string][]string{"lib": {"g.yaml", "sub/other.yaml"}, "lib/g.yaml": {"g.yaml"}} {
		s := newSite(t, contents).serve(target, Options{})
		for _, name := range own {
			s.open(liveRequest{settings: settings{Graph: name}}).until(showFrame)
		}
		foreign := []string{"", ".", "notes.yaml", ".hidden/g.yaml", "../outside.yaml", `..\outside.yaml`, "sub/../g.yaml", s.path("outside.yaml")}
		if len(own) == 1 {
			foreign = append(foreign, "sub/other.yaml")
		}
		for _, name := range foreign {
			for path, body := range map[string]any{
				"_/live": settings{Graph: name}, "_/save": settings{Graph: name}, "_/card?graph=" + url.QueryEscape(name): nil,
				"_/page/" + url.PathEscape(name) + "x": nil, "_/page/..%2fserver.go": nil, "g.yaml": nil,
			} {
				if status, _ := s.ask(path, body); status != http.StatusNotFound {
					t.Errorf("previewing %s, /%s for %q gives %d", target, path, name, status)
				}
			}
		}
	}
}

func TestThePageCannotNameAFile(t *testing.T) {
	const image = "nodes: {photo: {type: image, path: {param: file}, space: data}}\n"
	for name, text := range map[string]string{
		"directly":            level("photo.x") + image + "params: {file: a.png, x: 1}\npresets: {b: {file: b.png}}\n",
		"through a subgraph":  level("part") + "nodes: {part: {type: ./part.yaml, file: {param: file}}}\nparams: {file: a.png, x: 1}\npresets: {b: {file: b.png}}\n",
		"through other param": level("photo.x") + strings.ReplaceAll(image, "file", "x") + "params: {file: a.png, x: {param: file}}\npresets: {b: {file: b.png}}\n",
	} {
		s := newSite(t, map[string]string{"g.yaml": text, "part.yaml": level("photo.x") + image + "params: {file: a.png}\n"})
		s.writeGrey("a.png", 0.25)
		s.writeGrey("b.png", 0.5)
		s.writeGrey("private.png", 1)
		s.serve("g.yaml", Options{})
		// A path from the menu is relative to the graph, not to the working directory.
		s.open(liveRequest{settings: settings{Set: map[string]string{"file": "b.png"}}}).untilLevel(0.5)
		for _, set := range []map[string]string{
			{"file": "private.png"}, {"file": s.path("private.png")}, {"file": "{param: x}", "x": s.path("private.png")},
		} {
			wanted := settings{Graph: "g.yaml", Set: set}
			c := s.open(liveRequest{settings: wanted}).until(doneFrame)
			if len(c.shown) > 0 || !strings.Contains(c.problems[0].Text, "only the values in its menu") {
				t.Errorf("%s, %v shows %v with the problems %v", name, set, c.shown, c.problems)
			}
			if status, _ := s.ask("_/save", saveRequest{wanted, c.panel.Version}); status != http.StatusUnprocessableEntity || s.read("g.yaml") != text {
				t.Errorf("%s, saving %v gives %d", name, set, status)
			}
		}
	}
}

func TestGraphsAreConfinedToTheRoot(t *testing.T) {
	contents := map[string]string{"lib/g.yaml": level("part") + "nodes: {part: {type: ../part.yaml}}\n", "part.yaml": level("0.5")}
	s := newSite(t, contents)
	s.serve("lib", Options{Root: s.path("lib")})
	if problem := s.open(liveRequest{}).untilProblem(); !strings.Contains(problem, "outside the root") {
		t.Errorf("a subgraph outside the root gives %q", problem)
	}
	s = newSite(t, contents)
	s.must(os.Mkdir(s.path(".git"), 0o750))
	s.serve("lib/g.yaml", Options{}).open(liveRequest{}).untilLevel(0.5)
}

func TestNothingToPreviewIsAnError(t *testing.T) {
	s := newSite(t, map[string]string{"notes.yaml": "a: 1\n"})
	for target, want := range map[string]string{".": "holds no graph", "missing.yaml": "cannot read this graph"} {
		if _, err := New(s.path(target), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", target, err)
		}
	}
}
