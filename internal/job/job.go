// Package job is the one way from a graph file to its pictures: load, lower, guard, run and write.
// Every command and the Go API go through it, so what a job can do, all of them can.
package job

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/retouch"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/nodes"
)

// Loader returns a loader of graphs that use the built-in kinds. A nil Reader is the disk.
func Loader(from files.Reader) *compile.Loader {
	return &compile.Loader{Files: from, Kinds: (*kind.Catalogue)(nodes.Builtin())}
}

// Job says what to make of a graph, and how. It is a value, to be copied and varied.
type Job struct {
	Graph   *compile.Document
	Compile compile.Options
	Render  render.Options
	To      *outfile.Destination // nil for pictures that stay in memory
	Bake    *Bake                // nil for a flat picture
}

// Load returns the job for the graph at a path. A param, preset or output that the job names and the
// graph lacks is a diag.Misuse.
func (j Job) Load(loader *compile.Loader, path string) (_ Job, err error) {
	if j.Graph, err = loader.Load(path); err != nil {
		return j, err
	}
	return j, j.Graph.CheckNames(j.lowering())
}

// lowering returns the options with which the graph is lowered.
func (j Job) lowering() compile.Options {
	o := j.Compile
	if j.To != nil && j.To.Target != nil {
		o.Only = nil // it names the target's maps, each of which needs all that it reads
	}
	if j.Bake != nil {
		o.Domain, o.Slices = compile.Surface, 1
	}
	return o
}

// lower returns the program, whose outputs have been told what they take from the graph's others.
func (j Job) lower() (*compile.Program, error) {
	o := j.lowering()
	p, err := j.Graph.Lower(o)
	if err != nil || !j.makesPictures() || o.Outputs != nil && j.To == nil { // which looks into a graph
		return p, err
	}
	if o.Only == nil {
		return retouch.Relate(p), nil
	}
	if o.Also = retouch.Companions(p, j.To != nil && j.To.HasMips(o.Only)); len(o.Also) > 0 {
		if p, err = j.Graph.Lower(o); err != nil {
			return nil, err
		}
	}
	p = retouch.Relate(p)
	return p.With(slices.DeleteFunc(p.Outputs(), func(out compile.Output) bool { return !slices.Contains(o.Only, out.Name) })), nil
}

// makesPictures reports whether the job fills a grid of texels, and is not read at loose points.
func (j Job) makesPictures() bool { return j.Bake != nil || j.Compile.Domain == compile.Flat }

// Plan is a job's program, and the files that it would write.
type Plan struct {
	outfile.Plan
	Job Job
}

// Plan lowers the graph and names its files.
func (j Job) Plan() (Plan, error) {
	p, err := j.lower()
	if err != nil || j.To == nil {
		return Plan{outfile.Plan{Program: p}, j}, err
	}
	to := *j.To
	if j.Bake != nil {
		to.Baked = j.Bake.Mesh
	}
	files, err := to.Plan(p, j.Compile.Only)
	return Plan{files, j}, err
}

// Fingerprint identifies the numbers in one of the plan's Files, but for its format, mips and quality.
func (p Plan) Fingerprint(file int) ir.Digest { return retouch.Fingerprint(p.Program, p.Files[file]) }

// Select returns the plan with only some outputs, in that order, and their files but no material file.
func (p Plan) Select(places ...int) Plan {
	all, outputs := p.Files, make([]compile.Output, len(places))
	p.Files, p.Materials = nil, nil
	for i, place := range places {
		outputs[i] = p.Program.Output(place)
		for _, f := range all {
			if f.Output == place {
				p.Files = append(p.Files, render.File{Output: i, Path: f.Path, Options: f.Options})
			}
		}
	}
	p.Program = p.Program.With(outputs)
	return p
}
