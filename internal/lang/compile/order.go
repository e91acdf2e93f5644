package compile

import (
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// sorter orders symbols so that each follows those that it names.
type sorter struct {
	usesOf func(*symbol) []use
	cycle  func(path []*symbol, closing use)

	state []visitState
	path  []*symbol
	order []*symbol
}

type visitState uint8

const (
	unvisited visitState = iota
	visiting
	visited
)

func (t *sorter) visit(u use) {
	s := u.target
	switch t.state[s.index] {
	case unvisited:
		t.state[s.index], t.path = visiting, append(t.path, s)
		for _, next := range t.usesOf(s) {
			t.visit(next)
		}
		t.state[s.index], t.path = visited, t.path[:len(t.path)-1]
		t.order = append(t.order, s)
	case visiting:
		if t.cycle != nil {
			t.cycle(t.path, u)
		}
	}
}

// sortFromOutputs returns the symbols that the outputs need, upstream first.
func (m *module) sortFromOutputs() []*symbol {
	t := sorter{state: make([]visitState, len(m.symbols)), usesOf: func(s *symbol) []use { return s.uses }}
	for _, uses := range m.outputs {
		for _, u := range uses {
			t.visit(u)
		}
	}
	return t.order
}

// usesWith gives a symbol's uses, where some params' defaults are replaced.
func usesWith(replaced map[*symbol][]use) func(*symbol) []use {
	return func(s *symbol) []use {
		if uses, ok := replaced[s]; ok {
			return uses
		}
		return s.uses
	}
}

// findCycles reports cycles, and returns a symbol from each. Replaced gives the uses of params
// whose defaults are replaced.
func (m *module) findCycles(replaced map[*symbol][]use, problems *diag.List) (cut []*symbol) {
	t := sorter{state: make([]visitState, len(m.symbols)), usesOf: usesWith(replaced)}
	t.cycle = func(path []*symbol, closing use) {
		const mostReported = 100
		if cut = append(cut, closing.target); len(cut) <= mostReported {
			fix := "remove one of these wires"
			if closing.target.function != nil {
				fix = "a function cannot call itself; to repeat a step, use fold(i, count, name, first, next)"
			}
			problems.Add(diag.Errorf(closing.pos, "%s depends on itself, in a cycle: %s", closing.target.label(), describeCycle(path, closing.target)).WithFix("%s", fix))
		}
	}
	for _, s := range m.symbols {
		t.visit(use{target: s})
	}
	return cut
}

func describeCycle(path []*symbol, first *symbol) string {
	start := len(path) - 1
	for path[start] != first {
		start--
	}
	const ends = 10
	var names []string
	for i, s := range path[start:] {
		if i < ends || start+i >= len(path)-ends {
			names = append(names, s.label())
		} else if i == ends {
			names = append(names, "…")
		}
	}
	return strings.Join(append(names, first.label()), " → ")
}

// label returns the name, which for a function ends in (), since a node may share it.
func (s *symbol) label() string {
	if s.function != nil {
		return s.name + "()"
	}
	return s.name
}
