// Package upgrade moves graph files to the newest format version, and tells which pixels that changes.
package upgrade

import (
	"bytes"
	"context"
	"io"
	"slices"

	"github.com/texgraph/texgraph/internal/base/atomicfile"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/library"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/check"
)

// Options says how to work out a Plan.
type Options struct {
	Files    files.Disk
	Job      job.Job            // how graphs are rendered to be compared
	Side     int                // the size at which larger graphs are compared first; 0 is 512
	Progress func(done float64) // may be nil
}

// Plan is what an upgrade does. As JSON it is what "texgraph upgrade --json" prints.
type Plan struct {
	Upgraded []string  `json:"upgraded"`
	Current  []string  `json:"current"` // already of the newest version
	Left     []string  `json:"left"`    // as they are, for reasons among the Problems
	Skipped  []string  `json:"skipped"` // no graphs
	Changes  []Change  `json:"changes"`
	Problems diag.List `json:"problems"`

	options Options
	moving  map[string]*edit // by real path
}

// edit is one file's move.
type edit struct {
	path     string
	old, new []byte
}

// New works out the upgrade of some files and folders. It writes nothing but temporary files.
func New(ctx context.Context, paths []string, o Options) (*Plan, error) {
	p := &Plan{Upgraded: []string{}, Current: []string{}, Left: []string{}, Skipped: []string{}, Changes: []Change{}, options: o, moving: map[string]*edit{}}
	found, problems := check.Find(paths, o.Files)
	found, p.Problems = distinct(found), problems
	for _, path := range found {
		p.consider(path)
	}
	graphs := p.affected(slices.Concat(p.Upgraded, p.Current, p.Left))
	for p.holdBackHarmful(ctx, graphs) {
	}
	for i, g := range graphs {
		if err := p.compare(ctx, g); err != nil {
			return nil, err
		}
		if o.Progress != nil {
			o.Progress(float64(i+1) / float64(len(graphs)))
		}
	}
	p.Problems = p.Problems.Sorted()
	return p, ctx.Err()
}

// distinct leaves out each path that leads to the same file as an earlier one.
func distinct(paths []string) []string {
	seen := map[string]bool{}
	return slices.DeleteFunc(paths, func(path string) bool {
		key := files.RealPath(path)
		defer func() { seen[key] = true }()
		return seen[key]
	})
}

// consider sorts a file by what it is.
func (p *Plan) consider(path string) {
	data, err := p.options.Files.ReadFile(path, limits.GraphBytes)
	if _, missing := files.Stat(path); missing == nil && !graphfile.IsGraph(data) && (!library.MayBeGraph(path) || !library.IsGraph(path, data, err)) {
		p.Skipped = append(p.Skipped, path)
		return
	}
	if g, _ := graphfile.Open(path, data); g.Version == graphfile.Version {
		p.Current = append(p.Current, path)
		return
	}
	var upgraded []byte
	if _, err = p.open(path); err == nil {
		upgraded, err = graphfile.SetNewestVersion(path, data)
	}
	if err != nil {
		p.leave(path, err, mendFirst)
		return
	}
	p.Upgraded, p.moving[files.RealPath(path)] = append(p.Upgraded, path), &edit{path, data, upgraded}
}

const mendFirst = "its errors must be mended first"

// leave takes a file out of the upgrade, because of some errors.
func (p *Plan) leave(path string, cause error, format string, args ...any) {
	delete(p.moving, files.RealPath(path))
	p.Upgraded, p.Left = slices.DeleteFunc(p.Upgraded, func(other string) bool { return other == path }), append(p.Left, path)
	p.Problems = append(append(p.Problems, diag.Errorf(diag.File(path), "not upgraded: "+format, args...)), diag.From(cause)...)
}

// Write changes the files. It puts none in place until all are finished, and refuses if one has been
// saved since it was read.
func (p *Plan) Write(ctx context.Context) error {
	var all []atomicfile.Contents
	for _, path := range p.Upgraded {
		e := p.moving[files.RealPath(path)]
		if now, _ := p.options.Files.ReadFile(path, limits.GraphBytes); e == nil || !bytes.Equal(now, e.old) {
			return diag.Errorf(diag.File(path), "this file changed during the upgrade, so no file was upgraded").WithFix("run it again")
		}
		all = append(all, atomicfile.Contents{Path: path, Write: func(w io.Writer) error {
			_, err := w.Write(e.new)
			return err
		}})
	}
	return atomicfile.WriteAll(ctx, all...)
}
