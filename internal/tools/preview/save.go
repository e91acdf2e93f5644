package preview

import (
	"bytes"
	"errors"
	"net/http"
	"os"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

var errChanged = errors.New("the file has changed since this page read it")

// saveRequest makes settings the defaults of the file that had a version.
type saveRequest struct {
	settings
	Version string `json:"version"`
}

func (s *Server) serveSave(w http.ResponseWriter, r *http.Request) {
	var request saveRequest
	if !readJSON(w, r, &request) {
		return
	}
	path, ok := s.pathOf(w, request.Graph)
	if !ok {
		return
	}
	switch saved, err := s.save(path, &request); {
	case err == nil:
		s.starts.noteSaved(path)
		w.Header().Set("Texgraph-Version", versionOf(saved))
		w.WriteHeader(http.StatusNoContent)
	case errors.Is(err, errChanged):
		http.Error(w, err.Error(), http.StatusConflict)
	default:
		http.Error(w, s.fromFolder(err.Error()), http.StatusUnprocessableEntity)
	}
}

// save returns what the file then holds.
func (s *Server) save(path string, request *saveRequest) ([]byte, error) {
	s.saving.Lock()
	defer s.saving.Unlock()
	read := func() ([]byte, error) {
		data, err := s.disk.ReadFile(path, limits.GraphBytes)
		if err != nil || versionOf(data) != request.Version {
			return nil, errChanged
		}
		return data, nil
	}
	data, err := read()
	if err != nil {
		return nil, err
	}
	edited, err := s.edit(path, data, &request.settings)
	if err != nil || bytes.Equal(edited, data) {
		return data, err
	}
	// A rename would replace even a file that version control has locked.
	if isReadOnly(path) {
		return nil, errors.New("the file is read-only")
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	defer file.Abort()
	if _, err := file.Write(edited); err != nil {
		return nil, err
	}
	if err := file.Close(); err != nil {
		return nil, err
	}
	if _, err := read(); err != nil {
		return nil, err
	}
	return edited, file.Commit()
}

func isReadOnly(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().Perm()&0o222 == 0
}

// edit returns a graph file with the settings as its defaults, if it then gives what the page shows.
func (s *Server) edit(path string, data []byte, to *settings) ([]byte, error) {
	loader := job.Loader(s.disk)
	doc, err := loader.Parse(path, data)
	if err != nil {
		return nil, err
	}
	o, err := to.options(newPanel(&loaded{Document: doc}, s.options.Start.Compile.Set))
	if err != nil {
		return nil, err
	}
	values, changed := doc.Values(o), map[string]string{}
	for _, param := range doc.Graph.Params {
		if text := param.Spell(values[param.Name]); text != param.Spell(param.Default) {
			changed[param.Name] = text
		}
	}
	if len(changed) > 0 {
		data, err = graphfile.SetDefaults(data, changed)
	}
	if err == nil && to.Seed != nil && *to.Seed != writtenSeed(doc.Graph) {
		data, err = withSeed(path, data, *to.Seed)
	}
	if err != nil {
		return nil, err
	}
	o.Width, o.Height = 0, 0
	shown, err := s.job(doc, o).Plan()
	if err != nil {
		return nil, err
	}
	if doc, err = loader.Parse(path, data); err != nil {
		return nil, err
	}
	saved, err := s.job(doc, compile.Options{}).Plan()
	if err == nil && keyOf(saved.Program) != keyOf(shown.Program) {
		err = errors.New("written in the file, these values would give another picture")
	}
	return data, err
}
