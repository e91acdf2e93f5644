package library

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/export/outfile"
	"github.com/texgraph/texgraph/internal/export/target"
	"github.com/texgraph/texgraph/internal/job"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Overrides replaces a library's settings for every graph. What is zero replaces nothing.
type Overrides struct {
	Compile compile.Options
	Target  *target.Target
	Storage Storage
}

// Storage says how outputs are stored. What is zero is left to an earlier Storage.
type Storage struct {
	Formats        []encode.Format
	Depth, Quality int
	Mips           *bool

	mipsPos diag.Pos
}

func (s Storage) with(later Storage) Storage {
	if later.Formats != nil {
		s.Formats = later.Formats
	}
	s.Depth, s.Quality, s.Mips = cmp.Or(later.Depth, s.Depth), cmp.Or(later.Quality, s.Quality), cmp.Or(later.Mips, s.Mips)
	return s
}

// size is a width and a height as compile.Options takes them.
type size struct{ Width, Height int }

func (s size) String() string {
	switch {
	case s.Width == 0:
		return "auto"
	case s.Height == 0:
		return strconv.Itoa(s.Width)
	}
	return fmt.Sprintf("%dx%d", s.Width, s.Height)
}

// choices is what settings say of one graph. In a rule, what is zero is left to earlier rules.
type choices struct {
	Sizes                      []size
	Targets                    []*target.Target
	SizeFolders, TargetFolders bool
	Presets                    []named
	AllPresets                 bool
	Seeds                      []int
	Seed                       *float32
	Samples                    int
	Storage                    Storage
	Outputs                    map[string]Storage
	Forced                     Storage         // wins over Outputs
	Base                       compile.Options // Preset, Set and Only

	outputNames []named // a rule's keys of Outputs
}

func (c *choices) add(later choices) {
	if later.Sizes != nil {
		c.Sizes, c.SizeFolders = later.Sizes, later.SizeFolders
	}
	if later.Targets != nil {
		c.Targets, c.TargetFolders = later.Targets, later.TargetFolders
	}
	if later.Presets != nil {
		c.Presets, c.AllPresets = later.Presets, later.AllPresets
	}
	if later.Seeds != nil {
		c.Seeds = later.Seeds
	}
	c.Seed, c.Samples, c.Storage = cmp.Or(later.Seed, c.Seed), cmp.Or(later.Samples, c.Samples), c.Storage.with(later.Storage)
	for output, s := range later.Outputs {
		c.Outputs[output] = c.Outputs[output].with(s)
	}
}

func (s *settings) choicesFor(name string, o Overrides) choices {
	c := choices{
		Sizes: []size{{}}, Targets: []*target.Target{nil}, Storage: Storage{Formats: []encode.Format{encode.PNG}},
		Outputs: map[string]Storage{}, Forced: o.Storage, Base: o.Compile,
	}
	for i, r := range s.rules {
		if i == 0 || r.match.match(name) {
			c.add(r.choices)
		}
	}
	last := choices{Seed: o.Compile.Seed, Samples: o.Compile.Samples}
	if o.Compile.Width != 0 {
		last.Sizes = []size{{o.Compile.Width, o.Compile.Height}}
	}
	if o.Target != nil {
		last.Targets = []*target.Target{o.Target}
	}
	c.add(last)
	return c
}

func (c *choices) storage(output string) (stored []encode.Options, depth int) {
	s := c.Storage.with(c.Outputs[output]).with(c.Forced)
	for _, format := range s.Formats {
		o := encode.Options{Format: format, Mips: s.Mips != nil && *s.Mips && format.HoldsMips()}
		if format == encode.JPEG {
			o.Quality = cmp.Or(s.Quality, encode.DefaultQuality)
		}
		stored = append(stored, o)
	}
	return stored, s.Depth
}

// Choices identifies all that the settings, their targets and the overrides say of the graph.
func (g *Graph) Choices() [sha256.Size]byte {
	text, _ := json.Marshal(&g.choices) // it holds nothing that JSON cannot
	return sha256.Sum256(text)
}

// Variant is a graph at one size, for one target, with one preset and seed. The paths of its
// files are relative to a build's folder.
type Variant struct{ job.Job }

// Name is the path, within a build and with forward slashes, that starts each of the variant's files.
func (v Variant) Name() string { return path.Join(filepath.ToSlash(v.To.Path), v.To.Stem) }

// Variants loads the graph, and returns all that the settings make of it. They read subgraphs and
// images through from, and share them with no other graph: so from sees all that this one needs.
func (g *Graph) Variants(from files.Reader) ([]Variant, error) {
	if g.lost != nil {
		return nil, g.lost
	}
	if g.unreadable != nil {
		return nil, diag.Errorf(diag.File(g.File), "cannot read this graph: %v", g.unreadable)
	}
	if !utf8.ValidString(g.Path) { // manifests, lock files and JSON could not name it
		return nil, diag.Errorf(diag.File(g.File), "this graph's name is not UTF-8").WithFix("rename it")
	}
	doc, err := job.Loader(from).Parse(g.File, g.Data)
	if err != nil {
		return nil, err
	}
	c := &g.choices
	presets, err := g.presets(doc.Graph)
	if err != nil {
		return nil, err
	}
	if count := float64(len(c.Targets)) * float64(len(c.Sizes)) * float64(len(presets)) * float64(1+len(c.Seeds)); count > limits.Variants {
		return nil, diag.Errorf(diag.File(g.File), "the settings make %.0f variants of this graph, past the limit of %d", count, limits.Variants)
	}
	var variants []Variant
	for _, t := range c.Targets {
		for _, s := range c.Sizes {
			for _, preset := range presets {
				o, stem := c.Base, g.stem
				o.Width, o.Height, o.Samples, o.Seed = s.Width, s.Height, c.Samples, c.Seed
				add := func(stem string) {
					to := &outfile.Destination{Path: g.folder(t, s), Stem: stem, Target: t, Storage: c.storage}
					variants = append(variants, Variant{job.Job{Graph: doc, Compile: o, To: to}})
				}
				if preset != "" {
					o.Preset, stem = preset, stem+"_"+preset
				}
				add(stem)
				for _, seed := range c.Seeds {
					o.Seed = new(float32(seed))
					add(stem + "_seed" + strconv.Itoa(seed))
				}
			}
		}
	}
	return variants, nil
}

// presets returns those to build, after "" for the graph as it is written.
func (g *Graph) presets(written *graphfile.Graph) ([]string, error) {
	var has []string
	for _, p := range written.Presets {
		has = append(has, p.Name)
	}
	presets := []string{""}
	if g.choices.AllPresets {
		return append(presets, has...), nil
	}
	for _, p := range g.choices.Presets {
		if !slices.Contains(has, p.Name) {
			return nil, diag.Errorf(p.pos, "%s has no preset %q", g.File, p.Name).
				SuggestingOr(p.Name, has, `write "presets: all", or name it in a rule for the graphs that have it`)
		}
		presets = append(presets, p.Name)
	}
	return presets, nil
}

func (g *Graph) folder(t *target.Target, s size) string {
	folder := filepath.FromSlash(path.Dir(g.Path))
	if g.choices.SizeFolders {
		folder = filepath.Join(s.String(), folder)
	}
	if g.choices.TargetFolders {
		folder = filepath.Join(t.Name, folder)
	}
	return folder
}
