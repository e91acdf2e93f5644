package preview

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"io"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/testing/rendertest"
)

// deadline bounds a wait that ends at once unless the test is failing.
const deadline = 2 * time.Minute

// site is a preview of files in a temporary folder.
type site struct {
	t      testing.TB
	folder string
	url    string
}

func newSite(t testing.TB, contents map[string]string) *site {
	t.Helper()
	s := &site{t: t, folder: t.TempDir()}
	for name, text := range contents {
		s.write(name, text)
	}
	return s
}

// serve starts the preview of a file or folder within the site's.
func (s *site) serve(target string, o Options) *site {
	s.t.Helper()
	server, err := New(s.path(target), o)
	s.must(err)
	l, err := Address{Port: "0"}.Listen()
	s.must(err)
	stopped := make(chan error)
	go func() { stopped <- server.Serve(s.t.Context(), l) }()
	s.t.Cleanup(func() { s.must(<-stopped) })
	s.url = l.URL
	return s
}

// serveGraph starts the preview of one graph, called g.yaml.
func serveGraph(t testing.TB, text string) *site {
	t.Helper()
	return newSite(t, map[string]string{"g.yaml": text}).serve("g.yaml", Options{})
}

func (s *site) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *site) path(name string) string { return filepath.Join(s.folder, filepath.FromSlash(name)) }

func (s *site) write(name, text string) {
	s.t.Helper()
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o750))
	s.must(os.WriteFile(s.path(name), []byte(text), 0o600))
}

// replace saves as many editors do: to another name, which is then renamed.
func (s *site) replace(name, text string) {
	s.t.Helper()
	s.write(name+"~", text)
	s.must(os.Rename(s.path(name+"~"), s.path(name)))
}

func (s *site) read(name string) string {
	s.t.Helper()
	data, err := os.ReadFile(s.path(name))
	s.must(err)
	return string(data)
}

// writeGrey writes an image of one level.
func (s *site) writeGrey(name string, level float32) {
	s.t.Helper()
	m := pix.New(1, 1, 1)
	m.Planes[0][0] = level
	s.must(os.MkdirAll(filepath.Dir(s.path(name)), 0o750))
	rendertest.WritePNG(s.t, s.path(name), m, pix.Data)
}

// request is a GET, or with a body a POST.
func (s *site) request(ctx context.Context, path string, body any) *http.Request {
	s.t.Helper()
	method, data := http.MethodGet, []byte(nil)
	if body != nil {
		var err error
		data, err = json.Marshal(body)
		s.must(err)
		method = http.MethodPost
	}
	r, err := http.NewRequestWithContext(ctx, method, s.url+path, bytes.NewReader(data))
	s.must(err)
	r.Header.Set("Content-Type", "application/json")
	return r
}

func (s *site) do(r *http.Request) (status int, body string) {
	s.t.Helper()
	response, err := http.DefaultClient.Do(r)
	s.must(err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	s.must(err)
	return response.StatusCode, string(data)
}

func (s *site) ask(path string, body any) (status int, answer string) {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), deadline)
	defer cancel()
	return s.do(s.request(ctx, path, body))
}

// client reads a feed as the page does.
type client struct {
	*site
	body io.ReadCloser

	panel    panel
	problems []problem
	steps    map[string]float64
	blank    string
	diagram  string
	key      string
	arriving shown
	shown    []shown // since the last begin
}

// shown is a whole set of pictures, with the first value of the first.
type shown struct {
	pictureSet
	corner float32
}

func (s *site) open(request liveRequest) *client {
	s.t.Helper()
	if request.Graph == "" {
		request.Graph = "g.yaml"
	}
	ctx, cancel := context.WithTimeout(s.t.Context(), 5*deadline)
	s.t.Cleanup(cancel)
	response, err := http.DefaultClient.Do(s.request(ctx, "_/live", request))
	s.must(err)
	if response.StatusCode != http.StatusOK {
		s.t.Fatalf("the feed of %s is refused: %s", request.Graph, response.Status)
	}
	return &client{site: s, body: response.Body}
}

func (c *client) next() frameKind {
	c.t.Helper()
	var lengths [2]uint32
	c.must(binary.Read(c.body, binary.LittleEndian, &lengths))
	data := make([]byte, lengths[0]+lengths[1])
	_, err := io.ReadFull(c.body, data)
	c.must(err)
	var header struct {
		Kind frameKind
		Data json.RawMessage
	}
	c.must(json.Unmarshal(data[:lengths[0]], &header))
	decode, payload := func(into any) { c.must(json.Unmarshal(header.Data, into)) }, data[lengths[0]:]
	switch header.Kind {
	case beginFrame:
		c.shown, c.arriving = nil, shown{}
	case graphFrame:
		c.panel = panel{}
		decode(&c.panel)
	case picturesFrame:
		decode(&c.arriving.pictureSet)
	case bandFrame:
		var place bandPlace
		if decode(&place); place == (bandPlace{}) {
			c.arriving.corner = math.Float32frombits(binary.LittleEndian.Uint32(payload))
		}
	case showFrame:
		if decode(&c.key); c.arriving.Pictures != nil {
			c.shown, c.arriving = append(c.shown, c.arriving), shown{}
		}
	case problemsFrame:
		decode(&c.problems)
	case stepsFrame:
		decode(&c.steps)
	case blankFrame:
		decode(&c.blank)
	case diagramFrame:
		c.diagram = string(payload)
	}
	return header.Kind
}

func (c *client) until(kind frameKind) *client {
	c.t.Helper()
	for c.next() != kind {
		continue
	}
	return c
}

// untilLevel reads on until a picture starts with a value.
func (c *client) untilLevel(level float32) {
	c.t.Helper()
	for {
		if c.until(showFrame); len(c.shown) > 0 && math.Abs(float64(c.shown[len(c.shown)-1].corner-level)) < 1e-4 {
			return
		}
	}
}

// untilProblem reads on until a revision ends with a problem, and returns the first.
func (c *client) untilProblem() string {
	c.t.Helper()
	for c.until(doneFrame); len(c.problems) == 0; {
		c.until(doneFrame)
	}
	return c.problems[0].Text
}

// level is a tiny graph of one number.
func level(value string) string { return "texgraph: 1\nsize: 8\noutputs:\n  out: " + value + "\n" }
