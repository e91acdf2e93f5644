// Package outfile decides which files a render writes, and refuses those that would do harm.
package outfile

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
)

// Destination is a folder for all outputs, or the file of one.
type Destination struct {
	Path    string
	Single  bool // Path is a file
	Options encode.Options
	Depth   int            // replaces every output's, if not 0
	Target  *target.Target // if not nil, its maps are the outputs, and Options.Only chooses among them
	Stem    string         // starts each file's name; empty is the graph's name
	// Storage, if not nil, replaces Options and Depth. It gives an output one file for each Options.
	Storage func(output string) (files []encode.Options, depth int)
}

// unwritable has the extensions that are surely meant as a picture's, not as part of a folder's name.
var unwritable = []string{".avif", ".bmp", ".gif", ".hdr", ".heic", ".jxl", ".ktx", ".pgm", ".ppm", ".psd", ".svg", ".tif", ".tiff", ".webp"}

// NewDestination takes a path with an image extension as a file in that format, and any other as
// a folder. It refuses options that no picture could be stored with.
func NewDestination(path string, o encode.Options, depth int) (Destination, error) {
	if path == "" {
		return Destination{}, errors.New("the output path is empty")
	}
	implied, single := encode.FormatOf(path)
	info, err := os.Stat(path)
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case err == nil && info.IsDir():
		implied, single = "", false
	case slices.Contains(unwritable, extension):
		_, err := encode.ParseFormat(extension[1:])
		return Destination{}, fmt.Errorf("cannot write %s: %w", path, err)
	case slices.Contains([]string{".glb", ".gltf", ".mtlx", ".tres"}, extension):
		return Destination{}, fmt.Errorf("cannot write %s: a target names its material file after the graph, so give a folder", path)
	case single && o.Format != "" && o.Format.Extension() != implied.Extension():
		return Destination{}, fmt.Errorf("%s is no name for a file in the format %s, which ends in %s", path, o.Format, o.Format.Extension())
	}
	if o.Format = cmp.Or(o.Format, implied, encode.PNG); o.Quality != 0 && o.Format != encode.JPEG {
		return Destination{}, fmt.Errorf("only jpeg has a quality, and the format is %s", o.Format)
	}
	return Destination{Path: path, Single: single, Options: o, Depth: depth}, encode.Check(pix.Spec{Width: 1, Height: 1, Channels: 1, Depth: cmp.Or(depth, 8)}, o)
}

// Plan is one graph's program and the files that it makes.
type Plan struct {
	Graph     string // its path
	Program   *compile.Program
	Files     []render.File
	Materials []Material // written after Files
	Warnings  diag.List  // what the format loses

	doc     *compile.Document
	options compile.Options
}

// SeveralError says that more than one output would go to a single file.
type SeveralError struct {
	Path    string
	Outputs []string
}

func (e *SeveralError) Error() string {
	return fmt.Sprintf("%s holds one output, and there are %d: %s", e.Path, len(e.Outputs), strings.Join(e.Outputs, ", "))
}

// Plan lowers a graph and names its files: <graph>_<output> in a folder.
func (d Destination) Plan(doc *compile.Document, o compile.Options) (*Plan, error) {
	p, err := d.lower(doc, o)
	if err != nil {
		return nil, err
	}
	if d.Single && len(p.Outputs) > 1 {
		several := &SeveralError{Path: d.Path}
		for _, out := range p.Outputs {
			several.Outputs = append(several.Outputs, out.Name)
		}
		return nil, several
	}
	plan := &Plan{Graph: doc.Graph.Source.Name, Program: p, doc: doc, options: o}
	stem := cmp.Or(d.Stem, strings.TrimSuffix(filepath.Base(plan.Graph), filepath.Ext(plan.Graph)))
	for i := range p.Outputs {
		out, stored, depth := &p.Outputs[i], []encode.Options{d.Options}, d.Depth
		if d.Storage != nil {
			stored, depth = d.Storage(out.Name)
		}
		out.Depth = cmp.Or(depth, out.Depth)
		asked := out.Spec
		if depth == 0 && !out.DepthGiven {
			asked.Depth = 8 // a default gives way to the format without a warning
		}
		for _, options := range stored {
			path := d.Path
			if options.Slices = p.Slices; !d.Single {
				path = filepath.Join(path, encode.FileName(stem+"_"+out.Name, out.Spec, options))
			}
			plan.Files = append(plan.Files, render.File{Output: i, Path: path, Options: options})
			for _, note := range encode.Notes(asked, options) {
				plan.Warnings.Add(diag.Warnf(out.Pos, "the output %s: %s", out.Name, note))
			}
		}
	}
	if d.Target != nil && !d.Single && o.Only == nil {
		err = plan.addMaterials(d.Target, filepath.Join(d.Path, stem))
	}
	return plan, err
}
