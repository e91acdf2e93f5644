package sheet

import (
	"errors"
	"fmt"
	"image/color"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/files"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/colors"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
	"github.com/texgraph/texgraph/internal/tools/sheet/board"
)

// The words that stand among the presets for all of them, and for none. A graph's own preset wins.
const (
	AllPresets = "all"
	NoPreset   = "default"
)

var errTooManyCells = diag.Misuse{Err: diag.Errorf(diag.Pos{}, "a sheet holds at most %d cells", limits.SheetCells).
	WithFix("vary less, or make several sheets")}

// cell is one picture of a graph.
type cell struct {
	options compile.Options
	caption []board.Entry
	err     error // why it cannot be drawn, if that is known beforehand
}

// step is one value of something that varies.
type step struct {
	entry board.Entry
	apply func(*compile.Options)
}

// cells returns every combination for one graph, and how many values its last axis has.
func (s *Sheet) cells(g *graphfile.Graph, name string) (cells []cell, last int, err error) {
	first := cell{options: s.Job.Compile}
	if len(s.Graphs) > 1 {
		first.caption = []board.Entry{{Value: name}}
	}
	axes := [][]step{s.presetSteps(g)}
	for _, v := range s.Vary {
		steps, err := v.steps(g)
		axes, first.err = append(axes, steps), errors.Join(first.err, err)
	}
	cells, last = []cell{first}, 1
	for _, steps := range append(axes, s.seedSteps()) {
		if len(steps) == 0 {
			continue
		}
		if len(cells)*len(steps) > limits.SheetCells {
			return nil, 0, errTooManyCells
		}
		if cells = times(cells, steps); len(steps) > 1 {
			last = len(steps)
		}
	}
	return cells, last, nil
}

func times(cells []cell, steps []step) (product []cell) {
	for _, c := range cells {
		for _, s := range steps {
			next := c
			next.caption = append(slices.Clone(c.caption), s.entry)
			s.apply(&next.options)
			product = append(product, next)
		}
	}
	return product
}

func (s *Sheet) presetSteps(g *graphfile.Graph) (steps []step) {
	add := func(label, preset string) {
		steps = append(steps, step{board.Entry{Name: "preset", Value: label}, func(o *compile.Options) { o.Preset = preset }})
	}
	for _, name := range s.Presets {
		switch own := slices.ContainsFunc(g.Presets, func(p graphfile.Preset) bool { return p.Name == name }); {
		case name == NoPreset && !own:
			add(NoPreset, "")
		case name == AllPresets && !own:
			add(NoPreset, "")
			for _, p := range g.Presets {
				add(p.Name, p.Name)
			}
		default:
			add(name, name)
		}
	}
	return steps
}

func (s *Sheet) seedSteps() (steps []step) {
	for _, seed := range s.Seeds {
		steps = append(steps, step{board.Entry{Name: "seed", Value: number(seed)}, func(o *compile.Options) { o.Seed = &seed }})
	}
	return steps
}

func number(x float32) string { return strconv.FormatFloat(float64(x), 'f', -1, 32) }

func (v Variation) steps(g *graphfile.Graph) (steps []step, err error) {
	values := v.Values
	if values == nil {
		if values, err = v.choices(g); err != nil {
			return nil, err
		}
	}
	for _, value := range values {
		steps = append(steps, step{board.Entry{Name: v.Param, Value: value.String(), Swatch: swatch(value.Text)}, func(o *compile.Options) {
			o.Set = append(slices.Clone(o.Set), graphfile.Input{Name: v.Param, Value: value})
		}})
	}
	return steps, nil
}

// choices returns the entries of the param's menu.
func (v Variation) choices(g *graphfile.Graph) (values []*graphfile.Value, err error) {
	i := slices.IndexFunc(g.Params, func(p graphfile.Param) bool { return p.Name == v.Param })
	if i < 0 || len(g.Params[i].Choices) == 0 {
		return nil, diag.Misuse{Err: diag.Errorf(diag.Pos{Source: g.Source}, "there is no param %q with a list of choices", v.Param).
			WithFix("give the values, as in --vary %s=0.2,0.5,0.8", v.Param)}
	}
	return ParseValues(v.Param, g.Params[i].Choices)
}

// ParseValues reads the values that a param is to take, each as --set would.
func ParseValues(param string, texts []string) ([]*graphfile.Value, error) {
	values := make([]*graphfile.Value, len(texts))
	for i, text := range texts {
		var err error
		if values[i], err = graphfile.ParseValue("--vary "+param, text); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// swatch returns the color that some text spells, or nil.
func swatch(text string) *color.NRGBA {
	rgba, ok := colors.ParseHex(text)
	if !ok {
		return nil
	}
	dot := pix.New(1, 1, 3)
	for i := range dot.Planes {
		dot.Row(i, 0)[0] = rgba[i]
	}
	return new(toBytes(dot).NRGBAAt(0, 0))
}

// names returns the sheet's title, and each graph's path from the folder that holds them all.
func (s *Sheet) names() (title string, names []string) {
	if len(s.Graphs) == 1 {
		return files.Stem(s.Graphs[0]), []string{""}
	}
	paths := make([][]string, len(s.Graphs))
	for i, path := range s.Graphs {
		paths[i] = strings.Split(filepath.ToSlash(files.Abs(path)), "/")
	}
	for !slices.ContainsFunc(paths, func(path []string) bool { return len(path) == 1 || path[0] != paths[0][0] }) {
		title = paths[0][0]
		for i := range paths {
			paths[i] = paths[i][1:]
		}
	}
	stem := func(path []string) string {
		return strings.TrimSuffix(strings.Join(path, "/"), filepath.Ext(path[len(path)-1]))
	}
	uses := map[string]int{}
	for _, path := range paths {
		uses[stem(path)]++
	}
	for _, path := range paths {
		name := stem(path)
		if uses[name] > 1 {
			name = strings.Join(path, "/")
		}
		names = append(names, name)
	}
	return title, names
}

// note tells what every cell has in common.
func (s *Sheet) note() string {
	var parts []string
	o := s.Job.Compile
	if o.Preset != "" {
		parts = append(parts, "preset "+o.Preset)
	}
	for _, in := range o.Set {
		parts = append(parts, in.Name+" "+in.Value.String())
	}
	if o.Seed != nil {
		parts = append(parts, "seed "+number(*o.Seed))
	}
	if tiles := s.View.Tiles; tiles != 1 {
		parts = append(parts, fmt.Sprintf("tiled %s times", number(tiles)))
	}
	return strings.Join(append(parts, o.Only...), "  ·  ")
}
