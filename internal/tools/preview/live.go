package preview

import (
	"context"
	"fmt"
	"net/http"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/diagram"
)

const (
	firstSide  = 256  // the picture that comes at once
	secondSide = 1024 // the one that comes before the diagram

	// An editor's save takes several steps, between which the file is missing, empty or cut short.
	settling = 5 * time.Millisecond   // is waited before a reload
	grace    = 150 * time.Millisecond // is waited before an error is believed

	// After the first picture the cores are left to the browser, which has to draw it and, if a
	// slider is moving, will ask for another.
	breather = 40 * time.Millisecond

	mostProblems = 50
)

// liveRequest is what a page wants to be shown.
type liveRequest struct {
	settings
	Node    string `json:"node"` // a node or one of its fields, to be shown besides the outputs
	Diagram bool   `json:"diagram"`
	// Held has the keys of the pictures that the page has at full size. The feed keeps it up to date.
	Held struct {
		Outputs string `json:"outputs"`
		Node    string `json:"node"`
	} `json:"held"`
}

func (r *liveRequest) nodeName() string {
	name, _, _ := strings.Cut(r.Node, ".")
	return name
}

func (s *Server) serveLive(w http.ResponseWriter, r *http.Request) {
	var request liveRequest
	if !readJSON(w, r, &request) {
		return
	}
	path, ok := s.pathOf(w, request.Graph)
	if !ok {
		return
	}
	feed := &feed{server: s, request: request, frames: newFrameWriter(w)}
	for patience := time.Duration(0); r.Context().Err() == nil; patience = grace {
		feed.follow(r.Context(), path, patience)
		time.Sleep(settling)
	}
}

// A feed answers one liveRequest.
type feed struct {
	server  *Server
	request liveRequest
	frames  *frameWriter
}

// follow shows the graph as it is now, and returns when it changes or the page has gone.
func (f *feed) follow(ctx context.Context, path string, patience time.Duration) {
	revision, release := f.server.revisions.acquire(path)
	defer release()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(revision.current, cancel)()

	f.frames.send(beginFrame, nil, nil)
	doc, err := revision.load()
	if err == nil {
		err = f.show(ctx, path, doc)
	}
	if err != nil {
		pause(ctx, patience)
	}
	if ctx.Err() != nil {
		return
	}
	if err != nil {
		f.sendProblems(diag.From(err))
	}
	f.frames.send(doneFrame, nil, nil)
	<-ctx.Done()
}

func pause(ctx context.Context, length time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(length):
	}
}

// show sends all that the page shows of a graph, the most urgent first.
func (f *feed) show(ctx context.Context, path string, doc *loaded) error {
	panel := newPanel(doc, f.server.options.Start.Compile.Set)
	o, err := f.request.options(panel)
	panel.ReadOnly, panel.Fields = isReadOnly(path), fieldsOf(ctx, doc.Document, o, f.request.nodeName())
	if ctx.Err() != nil {
		return ctx.Err()
	}
	f.frames.send(graphFrame, panel, nil)
	if err != nil {
		return err
	}
	j := f.server.job(doc.Document, o)
	outputs, node := &ladder{feed: f, job: j}, f.nodeLadder(j)
	climb := func(side int) error {
		if err := outputs.climb(ctx, side); err != nil || node == nil {
			return err
		}
		if err := node.climb(ctx, side); err != nil && ctx.Err() == nil {
			f.frames.send(blankFrame, err.Error(), nil)
			node, f.request.Held.Node = nil, ""
		}
		return ctx.Err()
	}
	if err := climb(firstSide); err != nil {
		return err
	}
	if !outputs.done {
		if pause(ctx, breather); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if err := climb(secondSide); err != nil {
		return err
	}
	if f.request.Diagram {
		if err := f.sendDiagram(ctx, doc, j); err != nil {
			return err
		}
	}
	if doc.steps.Load() == nil {
		steps := panel.steps(ctx, doc.Document)
		if err := ctx.Err(); err != nil {
			return err
		}
		doc.steps.Store(&steps)
	}
	f.frames.send(stepsFrame, doc.steps.Load(), nil)
	return climb(limits.PreviewSide)
}

func (f *feed) sendDiagram(ctx context.Context, doc *loaded, j job.Job) error {
	painted := doc.diagram.Load()
	if painted == nil || !reflect.DeepEqual(painted.settings, f.request.settings) {
		d := diagram.New(j)
		if err := d.Paint(ctx); err != nil {
			return err
		}
		painted = &paintedDiagram{f.request.settings, d.SVG()}
		doc.diagram.Store(painted)
	}
	f.frames.send(diagramFrame, nil, painted.svg)
	return nil
}

// nodeLadder returns nil unless the page has asked for a node that the graph still has.
func (f *feed) nodeLadder(j job.Job) *ladder {
	if !slices.ContainsFunc(j.Graph.Graph.Nodes, func(n graphfile.Node) bool { return n.Name == f.request.nodeName() }) {
		return nil
	}
	j.Compile.Outputs = []graphfile.Output{diagram.NodeOutput(f.request.Node)}
	return &ladder{feed: f, job: j, node: f.request.Node}
}

// problem is a diag.Problem as the page shows it.
type problem struct {
	Warning bool   `json:"warning"`
	Text    string `json:"text"` // as a terminal would show it
}

// fromFolder names the file at the start of a message as the page does: from the folder.
func (s *Server) fromFolder(message string) string {
	return strings.TrimPrefix(message, filepath.Clean(s.folder)+string(filepath.Separator))
}

// sendProblems sends the errors first.
func (f *feed) sendProblems(list diag.List) {
	described := []problem{}
	for _, warnings := range []bool{false, true} {
		for _, p := range list {
			if p.Warning == warnings && len(described) < mostProblems {
				described = append(described, problem{p.Warning, f.server.fromFolder(p.Error())})
			}
		}
	}
	if rest := len(list) - len(described); rest > 0 {
		described = append(described, problem{true, fmt.Sprintf("and %d more", rest)})
	}
	f.frames.send(problemsFrame, described, nil)
}
