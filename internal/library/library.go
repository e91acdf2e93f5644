// Package library finds the graphs in a folder, and says what its settings make of each.
package library

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// SettingsName is the name of a library's settings file.
const SettingsName = files.SettingsName

// ErrEmpty is wrapped by the error for a folder without graphs.
var ErrEmpty = errors.New("holds no graph")

// Library is a folder of graphs, as it was when it was opened.
type Library struct {
	Dir      string
	Tree     Tree
	Graphs   []*Graph // sorted by Path
	Settings []string // the settings file and the targets that it names
	Warnings diag.List

	settings *settings
}

// Graph is one of a library's graphs, which may be broken.
type Graph struct {
	Path string // within the library, with forward slashes
	File string // as the Tree knows it
	Data []byte

	unreadable error
	lost       error
	stem       string
	choices    choices
}

// Options says how to read a library.
type Options struct {
	Tree      Tree
	Overrides Overrides
	Witnesses []Witness
}

// Open reads a library's settings and finds its graphs.
func Open(dir string, o Options) (*Library, error) {
	l := &Library{Dir: dir, Tree: o.Tree}
	s, err := l.readSettings()
	if err != nil {
		return nil, err
	}
	l.settings = s
	if err := s.checkMips(o.Overrides); err != nil {
		return nil, err
	}
	names, err := o.Tree.List(dir, func(name string) bool { return !IsHidden(name) && !s.exclude.match(name) })
	if err != nil {
		return nil, err
	}
	names = slices.DeleteFunc(names, func(name string) bool {
		if path.Base(name) == SettingsName && name != SettingsName {
			l.Warnings.Add(diag.Warnf(diag.File(l.file(name)), "only the settings at the top of a library count").
				WithFix("move these into a rule of %s", l.file(SettingsName)))
		}
		l.Warnings = append(l.Warnings, ExtraExtension(l.file(name))...)
		return !MayBeGraph(name)
	})
	slices.Sort(names)
	found, graphs := make([]*Graph, len(names)), make([]bool, len(names))
	NewPool(PoolOptions{}).Each(context.Background(), len(names), func(i int) {
		g := &Graph{Path: names[i], File: l.file(names[i]), stem: files.Stem(names[i])}
		g.Data, g.unreadable = o.Tree.ReadFile(g.File, limits.GraphBytes)
		found[i], graphs[i] = g, IsGraph(g.Path, g.Data, g.unreadable) && !g.isBlank()
	})
	var others []*Graph
	for i, g := range found {
		if graphs[i] {
			g.choices = s.choicesFor(g.Path, o.Overrides)
			l.Graphs = append(l.Graphs, g)
		} else {
			others = append(others, g)
		}
	}
	unused := s.unusedPatterns()
	if lost := l.findLost(others, o.Witnesses); len(lost) > 0 {
		l.Graphs, unused = append(l.Graphs, lost...), nil // a pattern may be meant for one of them
		slices.SortFunc(l.Graphs, func(x, y *Graph) int { return strings.Compare(x.Path, y.Path) })
	}
	if len(l.Graphs) == 0 {
		none := fmt.Errorf(`%s %w: no YAML file there has the key "texgraph"`, dir, ErrEmpty)
		if len(s.exclude) > 0 {
			none = fmt.Errorf("%s %w that its settings do not exclude", dir, ErrEmpty)
		}
		for _, warning := range l.Warnings {
			none = fmt.Errorf("%w\n%s: %s", none, warning.Pos, warning.Message)
		}
		return nil, none
	}
	l.Warnings = append(l.Warnings, unused...)
	return l, nil
}

// Single makes a library, without settings, of one graph. Its Path is empty and its pictures are
// named by their outputs alone, so that they pair with those of any other graph.
func Single(file string, o Options) (*Library, error) {
	data, err := o.Tree.ReadFile(file, limits.GraphBytes)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", file, err)
	}
	g := &Graph{File: file, Data: data, choices: new(settings).choicesFor("", o.Overrides)}
	return &Library{Dir: filepath.Dir(file), Tree: o.Tree, Graphs: []*Graph{g}, settings: new(settings)}, nil
}

// Name returns the graph's Path, or its File if it stands alone.
func (g *Graph) Name() string { return cmp.Or(g.Path, g.File) }

func (l *Library) file(name string) string { return filepath.Join(l.Dir, filepath.FromSlash(name)) }

func (l *Library) readSettings() (*settings, error) {
	file := l.file(SettingsName)
	data, err := l.Tree.ReadFile(file, limits.GraphBytes)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		for _, slip := range []string{"texgraph.yml", "Texgraph.yaml", SettingsName + ".txt"} {
			if data, err := l.Tree.ReadFile(l.file(slip), limits.GraphBytes); err == nil && !graphfile.IsGraph(data) {
				return nil, diag.Errorf(diag.File(l.file(slip)), "a library's settings must be called %s", SettingsName).WithFix("rename this file")
			}
		}
		return new(settings), nil
	case err != nil:
		return nil, fmt.Errorf("cannot read %s: %w", file, err)
	}
	read := &files.Recorder{Reader: l.Tree}
	s, problems := parseSettings(file, data, read)
	l.Settings, l.Warnings = append(read.Paths(), file), problems
	return s, problems.Err()
}

// CheckSettings returns the problems of a settings file and of the targets that it names.
func CheckSettings(file string, from files.Reader) diag.List {
	data, err := from.ReadFile(file, limits.GraphBytes)
	if err != nil {
		return diag.List{diag.Errorf(diag.File(file), "cannot read these settings: %v", err)}
	}
	_, problems := parseSettings(file, data, from)
	return problems
}

// IsHidden reports whether a file or folder is passed over for its name alone.
func IsHidden(name string) bool {
	name = path.Base(name)
	return name[0] == '.' || name == "node_modules"
}

// MayBeGraph reports whether a file has the name of a graph.
func MayBeGraph(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return (extension == ".yaml" || extension == ".yml" || extension == ".json") && path.Base(name) != SettingsName
}

// ExtraExtension warns of a graph's name to which Notepad or TextEdit has added its own extension.
func ExtraExtension(file string) diag.List {
	extra := filepath.Ext(file)
	meant := strings.TrimSuffix(filepath.Base(file), extra)
	added := strings.EqualFold(extra, ".txt") || strings.EqualFold(extra, ".rtf")
	if !added || !MayBeGraph(meant) || strings.EqualFold(path.Ext(meant), ".json") {
		return nil
	}
	return diag.List{diag.Warnf(diag.File(file), "this file is passed over, as its name ends in %s", extra).WithFix("save it as plain text, named %s", meant)}
}

// IsGraph tells a graph, even a broken one, from other YAML and JSON, given the result of reading
// it. YAML that cannot be read may be a graph, and loading it will say why.
func IsGraph(name string, data []byte, unreadable error) bool {
	if strings.EqualFold(path.Ext(name), ".json") {
		return graphfile.IsGraph(data)
	}
	return unreadable != nil || graphfile.IsGraph(data) || graphfile.IsDamaged(data)
}
