package preview

import (
	"bytes"
	"context"
	"net/http"
	"path/filepath"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/check"
)

const cardSide, cardMapSide = 320, 512

// gallery knows the graphs in a folder.
type gallery struct {
	folder   string
	disk     files.Disk
	painters chan struct{} // holds a token for each card being painted

	mu sync.Mutex
	// cards has every graph that has been seen, so that one is not lost in the middle of a save.
	cards    map[string]*card
	versions int
}

// card is a graph as the gallery lists it. It is replaced when one of its sources changes.
type card struct {
	Name        string   `json:"name"` // its path within the folder, with forward slashes
	Description string   `json:"description"`
	Presets     []string `json:"presets"`
	Version     int      `json:"version"`

	sources  *sources
	painting sync.Mutex
	png      []byte
}

// scan returns the cards of the graphs that are in the folder now.
func (g *gallery) scan() ([]*card, diag.List) {
	paths, problems := check.Find([]string{g.folder}, g.disk)
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.cards == nil {
		g.cards = map[string]*card{}
	}
	cards := []*card{}
	for _, path := range paths {
		name, err := filepath.Rel(g.folder, path)
		if err != nil || name == "." { // the folder itself has gone
			continue
		}
		name = filepath.ToSlash(name)
		if c := g.cards[name]; c == nil || c.sources.changed() {
			g.cards[name] = g.newCard(name, path)
		}
		cards = append(cards, g.cards[name])
	}
	return cards, problems
}

func (g *gallery) newCard(name, path string) *card {
	g.versions++
	c := &card{Name: name, Presets: []string{}, Version: g.versions, sources: newSources(g.disk)}
	data, _ := c.sources.ReadFile(path, limits.GraphBytes) // painting finds any fault
	if parsed, _ := graphfile.Parse(path, data); parsed != nil {
		c.Description = diag.Shorten(parsed.Description, 1000)
		for _, p := range parsed.Presets {
			c.Presets = append(c.Presets, p.Name)
		}
	}
	return c
}

func (g *gallery) card(name string) *card {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.cards[name]
}

func (g *gallery) has(name string) bool {
	if g.card(name) == nil {
		_, _ = g.scan() // a graph that cannot be listed is not there
	}
	return g.card(name) != nil
}

func (s *Server) serveGallery(w http.ResponseWriter, _ *http.Request) {
	cards, _ := s.gallery.scan()
	replyJSON(w, cards)
}

// serveCard sends a graph lit on a sphere.
func (s *Server) serveCard(w http.ResponseWriter, r *http.Request) {
	name := r.FormValue("graph")
	path, ok := s.pathOf(w, name)
	if !ok {
		return
	}
	c := s.gallery.card(name)
	c.painting.Lock()
	defer c.painting.Unlock()
	if c.png == nil {
		s.gallery.painters <- struct{}{}
		defer func() { <-s.gallery.painters }()
		var err error
		if c.png, err = s.paintCard(r.Context(), c.sources, path); err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
	}
	reply(w, "image/png", c.png)
}

func (s *Server) paintCard(ctx context.Context, reader files.Reader, path string) ([]byte, error) {
	doc, err := job.Loader(reader).Load(path)
	if err != nil {
		return nil, err
	}
	v := job.View{Options: view.Defaults(), Shape: mesh.Shapes[0]}
	v.Width, v.Height, v.Background = cardSide, cardSide, view.Background{}
	r, err := v.Start(s.job(doc, compile.Options{Samples: 1}.Fit(doc.Graph, cardMapSide)))
	if err != nil {
		return nil, err
	}
	defer r.Close()
	lit, _, err := v.Draw(ctx, r)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	err = encode.Encode(&file, lit, v.Spec(), encode.Options{})
	return file.Bytes(), err
}
