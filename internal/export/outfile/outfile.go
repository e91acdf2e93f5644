// Package outfile decides which files a render writes, and what they are called.
package outfile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/export/retouch"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/solid/mesh"
)

// Destination is a folder for all outputs, or the file of one.
type Destination struct {
	Path    string
	Single  bool // Path is a file
	Options encode.Options
	Depth   int            // replaces every output's, if not 0
	Target  *target.Target // if not nil, its maps are the outputs
	Baked   *mesh.Mesh     // that the pictures are baked on; nil if they are flat
	Stem    string         // starts each file's name; empty is the graph's name
	// Storage, if not nil, replaces Options and Depth. It gives an output one file for each Options.
	Storage func(output string) (files []encode.Options, depth int)
}

// Plan is one graph's program and the files that it makes.
type Plan struct {
	Program   *compile.Program
	Files     []render.File
	Materials []Material // written after Files
	Notes     diag.List  // warnings of what the formats lose

	shares []ir.Ref // the graph's, before any packing
	alone  bool     // the target's material files are not asked for
}

// SeveralError says that more than one output would go to a single file.
type SeveralError struct {
	Path    string
	Outputs []string
}

func (e *SeveralError) Error() string {
	return fmt.Sprintf("%s holds one output, and there are %d: %s", e.Path, len(e.Outputs), strings.Join(e.Outputs, ", "))
}

// Plan packs a program for any target, keeps only some of its maps if asked, and names the files:
// <graph>_<output> in a folder.
func (d Destination) Plan(plain *compile.Program, only []string) (plan Plan, err error) {
	p, err := d.pack(plain, only)
	if err != nil {
		return plan, err
	}
	plan.shares = shareRoots(plain)
	outputs := p.Outputs()
	if d.Single && len(outputs) > 1 {
		several := &SeveralError{Path: d.Path}
		for _, out := range outputs {
			several.Outputs = append(several.Outputs, out.Name)
		}
		return plan, several
	}
	stem := cmp.Or(d.Stem, files.Stem(p.Source().Name))
	for i := range outputs {
		out := &outputs[i]
		stored, depth := d.storage(out.Name)
		if depth == 0 && d.Target != nil {
			plan.Notes = append(plan.Notes, d.Target.DroppedDepth(plain, *out)...)
		}
		out.Depth = cmp.Or(depth, out.Depth)
		out.Scaled = d.scales(p, *out, stored)
		asked := out.Spec
		if depth == 0 && !out.DepthGiven {
			asked.Depth = 8 // a default gives way to the format without a warning
		}
		for _, options := range stored {
			path := d.Path
			if options.Slices, options.Keep = p.Slices, retouch.Keep(p, *out, options); !d.Single {
				path = filepath.Join(path, encode.FileName(stem+"_"+out.Name, out.Spec, options))
			}
			plan.Files = append(plan.Files, render.File{Output: i, Path: path, Options: options})
			for _, note := range append(encode.Notes(asked, options), misread(path, out.Spec, options)...) {
				plan.Notes.Add(diag.Warnf(out.Pos, "the output %s: %s", out.Name, note))
			}
		}
	}
	if plan.Program = p.With(outputs); d.Target == nil {
		return plan, nil
	}
	for i, out := range outputs {
		plan.Notes = append(plan.Notes, d.Target.Unloadable(out.Pos, plan.pictures(i))...)
	}
	if plan.alone = d.Single || only != nil; !plan.alone {
		facts := target.Facts{Baked: d.Baked, Physical: p.Physical}
		err = plan.addMaterials(d.Target, filepath.Join(d.Path, stem), facts)
	}
	return plan, err
}

func (d Destination) storage(output string) (files []encode.Options, depth int) {
	if d.Storage != nil {
		return d.Storage(output)
	}
	return []encode.Options{d.Options}, d.Depth
}

// HasMips reports whether any file of some outputs would hold mips.
func (d Destination) HasMips(outputs []string) bool {
	return slices.ContainsFunc(outputs, func(output string) bool {
		stored, _ := d.storage(output)
		return slices.ContainsFunc(stored, func(o encode.Options) bool { return o.Mips })
	})
}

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
		out := p.Program.Output(f.Output)
		claims = append(claims, Claim{f.Path, out.Name, out.Pos})
	}
	for _, m := range p.Materials {
		claims = append(claims, Claim{m.Path, "material", diag.Pos{Source: p.Program.Source()}})
	}
	return claims
}
