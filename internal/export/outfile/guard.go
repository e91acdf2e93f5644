package outfile

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
)

// Claim is a file that a plan writes.
type Claim struct {
	Path   string
	Output string // its name; a material file's is "material"
	Pos    diag.Pos
}

// Claims lists the plan's Files, then its Materials.
func (p *Plan) Claims() []Claim {
	var claims []Claim
	for _, f := range p.Files {
		out := p.Program.Outputs[f.Output]
		claims = append(claims, Claim{f.Path, out.Name, out.Pos})
	}
	for _, m := range p.Materials {
		claims = append(claims, Claim{m.Path, "material", diag.Pos{Source: p.doc.Graph.Source}})
	}
	return claims
}

// Guard refuses plans that would write one file twice, or over a file that a graph reads. Sources
// is the Reader through which the graphs were loaded.
func Guard(sources *files.Recorder, plans ...*Plan) error {
	var problems diag.List
	writers := map[string]string{} // by folded path
	for _, plan := range plans {
		for _, f := range plan.Claims() {
			key := files.Fold(filepath.Clean(f.Path))
			if first, taken := writers[key]; taken {
				problems.Add(diag.Errorf(f.Pos, "the output %s would be written to %s, as would %s", f.Output, f.Path, first).
					WithFix("rename one of them, or render them to different folders"))
			}
			writers[key] = f.Output + " of " + plan.Graph
		}
		plan.readAll()
	}
	var read []os.FileInfo
	for _, path := range sources.Paths() {
		if info, err := files.Stat(path); err == nil {
			read = append(read, info)
		}
	}
	for _, plan := range plans {
		for _, f := range plan.Claims() {
			info, err := os.Stat(f.Path)
			if err == nil && slices.ContainsFunc(read, func(source os.FileInfo) bool { return os.SameFile(source, info) }) {
				problems.Add(diag.Errorf(f.Pos, "the output %s would overwrite %s, which a graph reads", f.Output, f.Path).
					WithFix("write it somewhere else"))
			}
		}
	}
	return problems.Err()
}

// readAll makes the graph read the files that only its unselected outputs need.
func (p *Plan) readAll() {
	if o := p.options; o.Only != nil {
		o.Only = nil
		_, _ = p.doc.Lower(o) // those outputs' faults do not concern this render
	}
}
