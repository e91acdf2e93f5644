package job

import (
	"errors"
	"os"
	"path/filepath"
	"slices"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/render"
)

// PlanFiles plans jobs that write files. It refuses them all if any is faulty, if a file would be
// written twice, or if one would replace a file that a graph is made of.
func PlanFiles(jobs ...Job) ([]Plan, error) {
	plans, failures := make([]Plan, len(jobs)), make([]error, len(jobs))
	for i, j := range jobs {
		if plans[i], failures[i] = j.Plan(); failures[i] == nil {
			failures[i] = render.CheckFiles(plans[i].Program, plans[i].Files)
		}
	}
	if err := errors.Join(failures...); err != nil {
		return nil, err
	}
	return plans, guard(plans...)
}

func guard(plans ...Plan) error {
	var sources Sources
	for _, p := range plans {
		sources = append(sources, p.Job.Sources()...)
	}
	var problems diag.List
	writers := map[string]string{} // by folded path
	for _, p := range plans {
		for _, f := range p.Claims() {
			key := files.Fold(filepath.Clean(f.Path))
			if first, taken := writers[key]; taken {
				problems.Add(diag.Errorf(f.Pos, "the output %s would be written to %s, as would %s", f.Output, f.Path, first).
					WithFix("rename one of them, or render them to different folders"))
			}
			writers[key] = f.Output + " of " + p.Program.Source().Name
			if sources.Has(f.Path) {
				problems.Add(diag.Errorf(f.Pos, "the output %s would overwrite %s, which a graph reads", f.Output, f.Path).
					WithFix("write it somewhere else"))
			}
		}
	}
	return problems.Err()
}

// Sources are files that must not be written over.
type Sources []os.FileInfo

// Sources finds the files that the graph is made of, for all its outputs.
func (j Job) Sources() (sources Sources) {
	for _, file := range j.Graph.Analyse(j.Compile).Files() {
		if info, err := files.StatIn(file.From, file.Path); err == nil {
			sources = append(sources, info)
		}
	}
	return sources
}

// Has reports whether a path on the disk leads to one of the files.
func (s Sources) Has(path string) bool {
	info, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(s, func(source os.FileInfo) bool { return os.SameFile(source, info) })
}
