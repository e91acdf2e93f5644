package preview

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"net/http"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/solid/mesh"
	"github.com/texgraph/texgraph/internal/solid/view"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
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
	versions int64
}

func newGallery(folder string, disk files.Disk) *gallery {
	// Versions count up from the time, so that a page left open takes no card of an earlier server for this one's.
	return &gallery{folder: folder, disk: disk, painters: make(chan struct{}, 2), cards: map[string]*card{}, versions: time.Now().UnixMicro()}
}

// card is a graph as the gallery lists it. It is replaced when one of its sources changes.
type card struct {
	Name        string   `json:"name"` // its path within the folder, with forward slashes
	Description string   `json:"description"`
	Tags        []string `json:"tags"`
	Comments    string   `json:"comments"` // those at the top of the file
	Presets     []string `json:"presets"`
	Version     int64    `json:"version"`

	wasGraph bool // as a file that has only been seen blank was not
	sources  *sources
	painting sync.Mutex
	png      []byte
}

// blankAsFault has a blank YAML file listed as a broken graph, as one that cannot be read is.
type blankAsFault struct{ files.Reader }

func (r blankAsFault) ReadFile(path string, limit int64) ([]byte, error) {
	data, err := r.Reader.ReadFile(path, limit)
	if err == nil && len(bytes.TrimSpace(data)) == 0 {
		err = errors.New("the file is empty")
	}
	return data, err
}

// scan returns the cards of the graphs that are in the folder now. A file that was a graph stays
// one, whatever it has been cut down to.
func (g *gallery) scan() ([]*card, diag.List) {
	paths, problems := check.Find([]string{g.folder}, blankAsFault{g.disk})
	g.mu.Lock()
	defer g.mu.Unlock()
	found := map[string]string{}
	for _, path := range paths {
		if name, err := filepath.Rel(g.folder, path); err == nil && name != "." { // else the folder itself has gone
			found[filepath.ToSlash(name)] = path
		}
	}
	for name, c := range g.cards {
		switch path := filepath.Join(g.folder, filepath.FromSlash(name)); {
		case found[name] != "":
		case !c.wasGraph:
			delete(g.cards, name)
		case stamp(path) != nil:
			found[name] = path
		}
	}
	cards := []*card{}
	for _, name := range slices.Sorted(maps.Keys(found)) {
		if c := g.cards[name]; c == nil || c.sources.changed() {
			g.cards[name] = g.newCard(name, found[name], c != nil && c.wasGraph)
		}
		cards = append(cards, g.cards[name])
	}
	return cards, problems
}

func (g *gallery) newCard(name, path string, wasGraph bool) *card {
	const mostText, mostTags = 1000, 100
	g.versions++
	c := &card{Name: name, Tags: []string{}, Presets: []string{}, Version: g.versions, sources: newSources(g.disk)}
	data, err := c.sources.ReadFile(path, limits.GraphBytes) // painting finds any fault
	c.wasGraph, c.Comments = wasGraph || library.IsGraph(path, data, err), diag.Shorten(openingComments(yamlfile.Decode(data)), mostText)
	if parsed, _ := graphfile.Parse(path, data); parsed != nil {
		c.Description = diag.Shorten(parsed.Description, mostText)
		for _, tag := range parsed.Tags[:min(len(parsed.Tags), mostTags)] {
			c.Tags = append(c.Tags, diag.Shorten(tag, mostText))
		}
		for _, p := range parsed.Presets {
			c.Presets = append(c.Presets, p.Name)
		}
	}
	return c
}

// openingComments returns the words of the comments above a file's first key, less the line that is meant for an editor.
func openingComments(text string) string {
	var words []string
	for line := range strings.Lines(text) {
		comment, isComment := strings.CutPrefix(strings.TrimSpace(line), "#")
		if !isComment && comment != "" && comment != "---" {
			break
		}
		if isComment && !strings.Contains(comment, "yaml-language-server:") {
			words = append(words, strings.Fields(comment)...)
		}
	}
	return strings.Join(words, " ")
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
	if c == nil { // a scan has just dropped it
		http.NotFound(w, r)
		return
	}
	c.painting.Lock()
	defer c.painting.Unlock()
	if c.png == nil {
		s.gallery.painters <- struct{}{}
		defer func() { <-s.gallery.painters }()
		var err error
		if c.png, err = s.paintCard(r.Context(), c.sources, path); err != nil {
			http.Error(w, s.fromFolder(err.Error()), http.StatusUnprocessableEntity)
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
