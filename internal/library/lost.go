package library

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/target"
)

// Witness is asked about each file that has the name of a graph, but not the look of one. It
// names what knows the file as a graph, such as "the lock file", or else returns "". The Library has
// only the graphs that look like graphs.
type Witness func(l *Library, file *Graph) string

// Lost returns the error of a graph that only a Witness knows as one, and nil for any other.
func (g *Graph) Lost() error { return g.lost }

// isBlank reports whether a file has nothing in it, as a crash during a save leaves it.
func (g *Graph) isBlank() bool {
	return g.unreadable == nil && len(bytes.Trim(g.Data, "\x00 \r\n")) == 0
}

// findLost returns those of the library's other files that were graphs. They count as broken ones,
// so that nothing that was made of them is removed.
func (l *Library) findLost(others []*Graph, witnesses []Witness) (lost []*Graph) {
	for _, g := range others {
		var knower string
		for i := 0; i < len(witnesses) && knower == ""; i++ {
			knower = witnesses[i](l, g)
		}
		state := `has no key "texgraph"`
		switch {
		case g.unreadable != nil:
			state = "cannot be read (" + g.unreadable.Error() + ")"
		case g.isBlank():
			state = "is empty"
		}
		if knower != "" {
			g.lost = diag.Errorf(diag.File(g.File), "this file %s, but %s knows it as a graph", state, knower).
				WithFix("restore it; or, to remove the graph and its pictures, delete the file or exclude it in %s", l.file(SettingsName))
			lost = append(lost, g)
		} else if g.isBlank() {
			l.Warnings.Add(diag.Warnf(diag.File(g.File), "this file is passed over, as it is empty").
				WithFix("if it was a graph, restore it; else delete or exclude it"))
		}
	}
	return lost
}

// Origins tells which file some pictures came from, by their paths in a build.
type Origins struct {
	library  *Library
	pictures []string          // sorted
	graphs   map[string]*Graph // by each of their prefixes
	made     map[*Graph][]string
}

// Origins takes the paths of pictures that the library once made, at any size and for any target.
func (l *Library) Origins(pictures []string) *Origins {
	return &Origins{library: l, pictures: slices.Sorted(slices.Values(pictures)), made: map[*Graph][]string{}}
}

// Include reports whether a picture is named after a file, and after no graph that can have made it.
func (o *Origins) Include(file *Graph) bool {
	for _, prefix := range o.prefixes(file) {
		i, _ := slices.BinarySearch(o.pictures, prefix)
		for ; i < len(o.pictures) && strings.HasPrefix(o.pictures[i], prefix); i++ {
			if rest := o.pictures[i][len(prefix):]; !strings.Contains(rest, "/") && !o.isAGraphs(o.pictures[i], len(prefix)) {
				return true
			}
		}
	}
	return false
}

// prefixes returns how the paths of a file's pictures can start. A flag takes the place of the
// settings' folder for a size or for a target.
func (o *Origins) prefixes(file *Graph) (all []string) {
	c := o.library.settings.choicesFor(file.Path, Overrides{})
	targets, sizes := []*target.Target{{}}, []string{""}
	if c.TargetFolders {
		targets = append(targets, c.Targets...)
	}
	for i := 0; c.SizeFolders && i < len(c.Sizes); i++ {
		sizes = append(sizes, c.Sizes[i].String())
	}
	for _, t := range targets {
		for _, s := range sizes {
			all = append(all, norm.NFC.String(path.Join(t.Name, s, path.Dir(file.Path), file.stem+"_")))
		}
	}
	return all
}

// isAGraphs reports whether a graph has a better claim to a picture than a file whose prefix has
// some length. So wall_old_ao belongs to a graph wall_old.yaml, but to wall.yaml only if that makes it.
func (o *Origins) isAGraphs(picture string, length int) bool {
	if o.graphs == nil {
		o.graphs = map[string]*Graph{}
		for _, g := range o.library.Graphs {
			for _, prefix := range o.prefixes(g) {
				o.graphs[prefix] = g
			}
		}
	}
	for end := len(picture); end > 0; end-- {
		if g := o.graphs[picture[:end]]; g != nil && (end >= length || o.makes(g, picture)) {
			return true
		}
	}
	return false
}

// makes lowers a graph, once. A broken one makes nothing.
func (o *Origins) makes(g *Graph, picture string) bool {
	if o.made[g] == nil {
		o.made[g] = []string{}
		variants, _ := g.Variants(o.library.Tree)
		for _, v := range variants {
			_, pictures, _ := v.Pictures()
			for _, p := range pictures {
				o.made[g] = append(o.made[g], path.Base(p.Path))
			}
		}
	}
	return slices.Contains(o.made[g], path.Base(picture))
}
