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
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/check"
	"github.com/texgraph/texgraph/internal/tools/diagram"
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
		if c.png, err = paintCard(r.Context(), c.sources, path, s.options.Render); err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
	}
	reply(w, "image/png", c.png)
}

func paintCard(ctx context.Context, reader files.Reader, path string, how render.Options) ([]byte, error) {
	doc, err := load(reader, path)
	if err != nil {
		return nil, err
	}
	p, err := doc.Lower(diagram.Fit(doc.Graph, compile.Options{Samples: 1}, cardMapSide))
	if err != nil {
		return nil, err
	}
	o := view.Defaults()
	o.Width, o.Height, o.Background, o.Jobs = cardSide, cardSide, view.Background{}, how.Jobs
	lit, err := drawLit(ctx, p, mesh.Shapes[0], o, how)
	if err != nil {
		return nil, err
	}
	var file bytes.Buffer
	spec := pix.Spec{Width: lit.Width, Height: lit.Height, Channels: len(lit.Planes), Depth: 8, Space: pix.SRGB}
	if err := encode.Encode(&file, lit, spec, encode.Options{}); err != nil {
		return nil, err
	}
	return file.Bytes(), nil
}

// drawLit draws a program's maps on a shape, as the view command does.
func drawLit(ctx context.Context, p *compile.Program, shape string, o view.Options, how render.Options) (*pix.Image, error) {
	r, err := render.New(p, how)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	maps, err := r.Images(ctx)
	if err != nil {
		return nil, err
	}
	var specs []pix.Spec
	for _, out := range p.Outputs {
		specs = append(specs, out.Spec)
	}
	m, camera, err := view.Shape(shape, p.Aspect)
	if err != nil {
		return nil, err
	}
	o.Camera = camera
	scene, err := view.NewScene(ctx, m, view.Maps(specs, maps, p.Aspect), o)
	if err != nil {
		return nil, err
	}
	return scene.Draw(ctx)
}
