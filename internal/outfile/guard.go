package outfile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/texgraph/texgraph/internal/diag"
	"github.com/texgraph/texgraph/internal/files"
)

// Guard refuses plans that would write one file twice, or over a file that a graph reads. Sources
// is the Reader through which the graphs were loaded.
func Guard(sources *files.Recorder, plans ...*Plan) error {
	var problems diag.List
	writers := map[string]string{} // by path, as Windows and macOS compare names
	for _, plan := range plans {
		for _, f := range plan.Files {
			out, key := plan.Program.Outputs[f.Output], strings.ToLower(norm.NFC.String(filepath.Clean(f.Path)))
			if first, taken := writers[key]; taken {
				problems.Add(diag.Errorf(out.Pos, "the output %s would be written to %s, as would %s", out.Name, f.Path, first).
					WithFix("rename one of them, or render them to different folders"))
			}
			writers[key] = out.Name + " of " + plan.Graph
		}
		plan.readAll()
	}
	var read []os.FileInfo
	for _, path := range sources.Paths() {
		// The reader forgives the spelling of accents.
		for _, spelling := range slices.Compact([]string{norm.NFC.String(path), path, norm.NFD.String(path)}) {
			if info, err := os.Stat(spelling); err == nil {
				read = append(read, info)
			}
		}
	}
	for _, plan := range plans {
		for _, f := range plan.Files {
			info, err := os.Stat(f.Path)
			if err == nil && slices.ContainsFunc(read, func(source os.FileInfo) bool { return os.SameFile(source, info) }) {
				out := plan.Program.Outputs[f.Output]
				problems.Add(diag.Errorf(out.Pos, "the output %s would overwrite %s, which a graph reads", out.Name, f.Path).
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
