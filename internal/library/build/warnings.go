package build

import (
	"maps"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// checksRevision rises whenever rendering or writing a file comes to warn of something new. A graph
// that was built before is then rendered once more, for its warnings.
const checksRevision = 1

// warnings is what a manifest keeps of a graph's, so that a build with nothing to do can show them.
type warnings struct {
	Checks   int       `json:"checks"` // the checksRevision that found Rendered; 0 if none has
	Planned  []warning `json:"planned,omitempty"`
	Rendered []warning `json:"rendered,omitempty"` // those that only pixels show
	// Texts has the files that they point into, with all other lines left blank.
	Texts map[string]string `json:"texts,omitempty"`
	// Spelling identifies the paths by which the build was given its files, as warnings repeat them.
	Spelling string `json:"spelling,omitempty"`
}

type warning struct {
	File        string  `json:"file"`
	Range       [4]int  `json:"range"` // line, column, end line, end column
	Message     string  `json:"message"`
	Fix         string  `json:"fix,omitempty"`
	Replacement *string `json:"replacement,omitempty"`
}

// keep returns the warnings of a graph's plan, and those further ones that rendering it gave. One
// without a place is put down to the graph.
func keep(graph, spelling string, planned, rendered diag.List) warnings {
	w := warnings{Checks: checksRevision}
	seen, shown := map[warning]bool{}, map[string]*excerpts{}
	note := func(problems diag.List) (list []warning) {
		for _, p := range problems.Sorted() {
			pos := p.Pos
			if pos.Source == nil {
				pos = diag.File(graph)
			}
			kept := warning{File: pos.Source.Name, Range: [4]int{pos.Line, pos.Column, pos.EndLine, pos.EndColumn}, Message: p.Message, Fix: p.Fix}
			if seen[kept] {
				continue
			}
			if seen[kept] = true; p.Edit.Known {
				kept.Replacement = &p.Edit.Text
			}
			if list = append(list, kept); pos.Line > 0 {
				shown[kept.File] = shown[kept.File].with(pos)
			}
		}
		return list
	}
	if w.Planned, w.Rendered = note(planned), note(rendered); len(seen) > 0 {
		w.Spelling, w.Texts = spelling, map[string]string{}
	}
	for file, e := range shown {
		w.Texts[file] = strings.TrimRight(strings.Join(e.shown, "\n"), "\n")
	}
	return w
}

// excerpts is a file's lines, and the same with those that no warning shows left blank.
type excerpts struct{ lines, shown []string }

// with adds a range's lines. The excerpts may be nil.
func (e *excerpts) with(pos diag.Pos) *excerpts {
	if e == nil {
		lines := strings.Split(pos.Source.Text, "\n")
		e = &excerpts{lines, make([]string, len(lines))}
	}
	for i := pos.Line - 1; i < min(max(pos.Line, pos.EndLine), len(e.lines)); i++ {
		e.shown[i] = e.lines[i]
	}
	return e
}

// list returns the warnings as they were first given.
func (w *warnings) list() (all diag.List) {
	for _, kept := range slices.Concat(w.Planned, w.Rendered) {
		r, source := kept.Range, &diag.Source{Name: kept.File, Text: w.Texts[kept.File]}
		p := diag.Problem{Pos: diag.Pos{Source: source, Line: r[0], Column: r[1], EndLine: r[2], EndColumn: r[3]}, Warning: true, Message: kept.Message, Fix: kept.Fix}
		if kept.Replacement != nil {
			p = p.WithEdit(*kept.Replacement)
		}
		all.Add(p)
	}
	return all
}

// hold reports whether the warnings of a graph that has not changed can be shown as they are.
func (w *warnings) hold(spelling string) bool {
	return w.Checks == checksRevision && (w.Spelling == spelling || len(w.Planned)+len(w.Rendered) == 0)
}

// renderedClean reports whether all the graph's files are known to have been made without a warning.
func (w *warnings) renderedClean() bool { return w.Checks == checksRevision && len(w.Rendered) == 0 }

// unusedOutputs warns of settings for outputs that no graph has, if all the graphs' are known.
func (b *builder) unusedOutputs() diag.List {
	if slices.ContainsFunc(b.tasks, func(t *task) bool { return t.fresh == nil }) || !b.Shard.has(0) {
		return nil
	}
	return b.library.UnusedOutputs(b.outputNames())
}

// outputNames lists those of the graphs that have been planned.
func (b *builder) outputNames() []string {
	names := map[string]bool{}
	for _, t := range b.tasks {
		for i := 0; t.fresh != nil && i < len(t.fresh.Files); i++ {
			names[t.fresh.Files[i].Output] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}
