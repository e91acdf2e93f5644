package compile

import (
	"cmp"
	"maps"
	"slices"

	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Word describes a param whose text is taken as it stands: as a choice, a file's path, or else a name.
type Word struct {
	Choices []string // those that its readers offer
	Path    bool
}

// words has the params of a module that are Words.
type words map[*symbol]*Word

// findWords starts from the inputs that take a word.
func (m *module) findWords() {
	m.words = words{}
	for _, s := range m.symbols {
		if s.isWord() {
			m.words[s] = &Word{Path: s.param.Type == graphfile.PathType}
		}
		if s.node == nil || s.broken {
			continue
		}
		for _, in := range s.node.Inputs {
			switch {
			case s.isPreset(in.Name):
				m.words.add(m, in.Value, wordOf(s.sub.presetInput()))
			case s.sub != nil:
				m.words.add(m, in.Value, s.sub.words[s.sub.byName[in.Name]])
			case s.kind != nil:
				m.words.add(m, in.Value, wordOf(s.kind.Input(in.Name)))
			}
		}
	}
	m.words.spread(m, nil)
}

func wordOf(in *kind.Input) *Word {
	if in == nil || !in.IsWord() {
		return nil
	}
	return &Word{Choices: in.Choices, Path: in.Form == kind.Path}
}

// add notes that a value is taken as a word, if that is not nil. Only {param: NAME} can pass a
// param's text on. It returns the params of which this says anything new.
func (all words) add(m *module, v *graphfile.Value, word *Word) (changed []*symbol) {
	if word == nil || v == nil {
		return nil
	}
	for _, item := range v.Items {
		changed = append(changed, all.add(m, item, word)...)
	}
	s := m.param(v.Text)
	if v.Form != graphfile.ParamRef || s == nil {
		return changed
	}
	before := cmp.Or(all[s], &Word{})
	after := &Word{Choices: slices.Clone(before.Choices), Path: before.Path || word.Path}
	for _, choice := range word.Choices {
		if !slices.Contains(after.Choices, choice) {
			after.Choices = append(after.Choices, choice)
		}
	}
	if all[s] == nil || after.Path != before.Path || len(after.Choices) > len(before.Choices) {
		all[s], changed = after, append(changed, s)
	}
	return changed
}

// spread follows every value that a word may have: its default, a preset's, or one of set.
func (all words) spread(m *module, set []graphfile.Input) {
	if len(all) == 0 {
		return
	}
	values := map[string][]*graphfile.Value{}
	for _, preset := range append(slices.Clip(m.graph.Presets), graphfile.Preset{Values: set}) {
		for _, in := range preset.Values {
			values[in.Name] = append(values[in.Name], in.Value)
		}
	}
	pending := slices.SortedFunc(maps.Keys(all), func(x, y *symbol) int { return x.index - y.index })
	for ; len(pending) > 0; pending = pending[1:] {
		s := pending[0]
		for _, v := range append(values[s.name], s.param.Default) {
			pending = append(pending, all.add(m, v, all[s])...)
		}
	}
}
