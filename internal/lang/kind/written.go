package kind

import (
	"bytes"
	"cmp"
	"errors"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/material"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// looseFamily is that of a kind which lies in no folder.
const looseFamily = "studio"

// Origin says who wrote a kind, and so whether its file means anything to the user.
type Origin uint8

// The origins.
const (
	Builtin Origin = iota
	Studio
)

// Written is what a kind that is written as a graph is made of.
type Written struct {
	Graph    *graphfile.Graph
	Origin   Origin
	Problems diag.List
	Files    files.Reader // has the images that it names
	Kinds    *Catalogue   // has the kinds that it uses, whatever is added later
}

var kindName = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// WithGraphs returns the catalogue with a kind for each graph in a file system, and their names.
// The file FAMILY/NAME.yaml gives the kind NAME. Hidden files and other YAML are left out.
func (c *Catalogue) WithGraphs(fsys fs.FS, origin Origin) (_ *Catalogue, names []string, problems diag.List) {
	c, reader, taken := c.clone(), files.FS{FS: fsys}, map[string]string{}
	_ = fs.WalkDir(fsys, ".", func(file string, entry fs.DirEntry, err error) error { // errors become problems
		extension := strings.ToLower(path.Ext(file))
		switch hidden := file != "." && path.Base(file)[0] == '.'; {
		case err != nil && file == ".":
			problems.Add(diag.Errorf(diag.Pos{}, "cannot read the folder of kinds: %v", cmp.Or(errors.Unwrap(err), err)))
			return nil
		case err != nil:
			problems.Add(diag.Errorf(diag.File(file), "cannot read this folder: %v", err))
			return nil
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || extension != ".yaml" && extension != ".yml":
			return nil
		}
		name := strings.ToLower(strings.TrimSuffix(path.Base(file), path.Ext(file)))
		switch data, err := reader.ReadFile(file, limits.GraphBytes); {
		case err != nil:
			problems.Add(diag.Errorf(diag.File(file), "cannot read this kind: %v", err))
		case !graphfile.IsGraph(data) && !graphfile.IsDamaged(data) && len(bytes.TrimSpace(data)) > 0:
		case !kindName.MatchString(name):
			problems.Add(diag.Errorf(diag.File(file), "%q cannot name a kind", name).WithFix("name the file with the letters a to z, digits and _"))
		case taken[name] != "":
			problems.Add(diag.Errorf(diag.File(file), "%s is the kind %s too", taken[name], name).WithFix("rename one of them"))
		default:
			taken[name], names = file, append(names, name)
			c.byName[name] = sync.OnceValue(func() *Kind { return parse(name, file, data, &Written{Origin: origin, Files: reader, Kinds: c}) })
		}
		return nil
	})
	return c, names, problems
}

// parse declares a kind by its graph: the params are its inputs, and several outputs its fields.
func parse(name, file string, data []byte, w *Written) *Kind {
	k := &Kind{Name: name, Family: looseFamily, Written: w}
	if folder, _, nested := strings.Cut(file, "/"); nested {
		k.Family = folder
	}
	w.Graph, w.Problems = graphfile.Open(file, data)
	g := w.Graph
	k.Summary, k.Help, k.Example = oneLine(cmp.Or(g.Kind.Summary, g.Description)), oneLine(g.Kind.Help), g.Kind.Example
	k.Tiles, k.Random = g.Kind.Tiles, g.Kind.Random
	for _, p := range g.Params {
		in := Input{Name: p.Name, Help: p.Doc, Default: p.Default.String(), Choices: p.Choices, Type: TypeOfParam(&p)}
		switch in.Optional = p.Default != nil && in.Default == ""; {
		case p.Type == graphfile.PathType:
			in.Form = Path
		case p.Choices != nil && in.Type == value.Invalid:
			in.Form = Choice
		case p.Type == graphfile.TextType:
			in.Form = Text
		case p.Type == graphfile.MaterialType:
			in.Form = Material
		}
		k.Inputs = append(k.Inputs, in)
	}
	fields := g.Kind.Fields
	if len(g.Outputs) > 1 {
		fields = g.Outputs
	}
	if g.Material != nil && (len(fields) == 0 || !slices.Contains(material.Names(), fields[0].Name)) {
		k.Fields = []Field{{material.BaseColor, "The material's color. Its other maps are fields too."}}
	}
	for _, out := range fields {
		k.Fields = append(k.Fields, Field{out.Name, out.Doc})
	}
	return k
}

// TypeOfParam returns the type of expressions that a param declares, or Invalid if it declares none.
func TypeOfParam(p *graphfile.Param) value.Type {
	if p.Type == graphfile.IntType {
		return value.Number
	}
	for t := value.Number; t <= value.Normal; t++ {
		if t.String() == p.Type {
			return t
		}
	}
	return value.Invalid
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
