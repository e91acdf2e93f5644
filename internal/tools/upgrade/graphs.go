package upgrade

import (
	"context"
	"maps"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/check"
)

var newest = rules.Of(graphfile.Version)

// graph is one whose pixels the upgrade may change. It is loaded anew for each use, so that its images
// do not stay in memory.
type graph struct {
	path  string
	parts []string // the real paths of its subgraphs, and then its own
}

func (p *Plan) open(path string) (*compile.Document, error) {
	return job.Loader(p.options.Files).Load(path)
}

// affected returns the graphs that are upgraded or use one that is, among some and in their surroundings.
func (p *Plan) affected(given []string) (graphs []graph) {
	var folders []string
	for _, path := range p.Upgraded {
		folders = append(folders, p.surroundings(path))
	}
	nearby, _ := check.Find(slices.Compact(slices.Sorted(slices.Values(folders))), p.options.Files) // their problems are not the upgrade's
	for _, path := range distinct(slices.Concat(given, nearby)) {
		read := &files.Recorder{Reader: p.options.Files}
		if _, err := job.Loader(read).Load(path); err != nil {
			continue
		}
		own := files.RealPath(path)
		g := graph{path: path}
		for _, part := range read.Paths() {
			if part = files.RealPath(part); part != own {
				g.parts = append(g.parts, part)
			}
		}
		if g.parts = append(g.parts, own); len(p.movingIn(g)) > 0 {
			graphs = append(graphs, g)
		}
	}
	return graphs
}

func (p *Plan) movingIn(g graph) []string {
	return slices.DeleteFunc(slices.Clone(g.parts), func(part string) bool { return p.moving[part] == nil })
}

// surroundings returns the folder in which a file's users are looked for: its library, or else its
// repository, the working directory if it lies in there, or its own folder.
func (p *Plan) surroundings(path string) string {
	if settings, err := files.NearestSettings(p.options.Files, filepath.Dir(path)); err == nil {
		return filepath.Dir(settings)
	}
	if top, found := files.Repository(path); found {
		if short, err := filepath.Rel(files.RealPath("."), top); err == nil && !filepath.IsAbs(path) {
			return short
		}
		return top
	}
	if _, within := files.Within(".", path); within {
		return "."
	}
	return filepath.Dir(path)
}

// following returns the choice of rules by which some files follow a set, and all others their version's.
func following(paths []string, set rules.Set) func(*graphfile.Graph) rules.Set {
	return func(g *graphfile.Graph) rules.Set {
		if own := rules.Of(g.Version); own == newest || !slices.Contains(paths, files.RealPath(g.Source.Name)) {
			return own
		}
		return set
	}
}

// presetsOf lists the ways to render a graph: as it is written, which is "", and with each preset.
func presetsOf(doc *compile.Document) []string {
	names := []string{""}
	for _, preset := range doc.Graph.Presets {
		names = append(names, preset.Name)
	}
	return names
}

// faults returns the errors of each preset that has any, when some files are upgraded.
func faults(doc *compile.Document, upgraded []string) map[string]error {
	failed := map[string]error{}
	for _, preset := range presetsOf(doc) {
		if _, err := doc.Lower(compile.Options{Preset: preset, Rules: following(upgraded, newest)}); err != nil {
			failed[preset] = err
		}
	}
	return failed
}

func first(faults map[string]error) error {
	return faults[slices.Min(slices.Collect(maps.Keys(faults)))]
}

// holdBackHarmful leaves out each file that is broken, or whose upgrade would break a graph. It reports
// whether it found one, since the others were tried with that one upgraded.
func (p *Plan) holdBackHarmful(ctx context.Context, graphs []graph) (found bool) {
	for _, g := range graphs {
		doc, err := p.open(g.path)
		if err != nil || ctx.Err() != nil {
			continue
		}
		own, before := g.parts[len(g.parts)-1], faults(doc, nil)
		if p.moving[own] != nil && len(before) > 0 {
			p.leave(g.path, first(before), mendFirst)
			found = true
		}
		harm := func(upgraded []string) map[string]error {
			after := faults(doc, upgraded)
			maps.DeleteFunc(after, func(preset string, _ error) bool { return before[preset] != nil })
			return after
		}
		if len(harm(p.movingIn(g))) == 0 {
			continue
		}
		var harmless []string
		for _, part := range p.movingIn(g) {
			switch errs := harm(append(harmless, part)); {
			case len(errs) == 0:
				harmless = append(harmless, part)
			case part == own:
				p.leave(g.path, first(errs), "it would be an error in version %d", graphfile.Version)
			default:
				p.leave(p.moving[part].path, first(errs), "%s, which uses it, would be an error", g.path)
			}
		}
		found = true
	}
	return found
}
