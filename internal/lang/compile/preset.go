package compile

import (
	"slices"
	"sync"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// presetKey chooses one of a subgraph's presets, unless that has a param of this name.
const presetKey = "preset"

// setting is values that replace the defaults of a module's params.
type setting struct {
	values   map[*symbol]*graphfile.Value // nil if they make a cycle
	reached  map[*symbol]bool             // what the values name, and all that that needs
	problems diag.List
}

// settle checks values for params that the module has. Parse reads them, wherever they were written.
func (m *module) settle(inputs []graphfile.Input, parse func(*graphfile.Value) *parsed) *setting {
	set := &setting{values: map[*symbol]*graphfile.Value{}, reached: map[*symbol]bool{}}
	replaced := map[*symbol][]use{}
	for _, in := range inputs {
		s := m.param(in.Name)
		set.values[s], replaced[s] = in.Value, nil
		note := func(target *symbol, pos diag.Pos) { replaced[s] = append(replaced[s], use{target: target, pos: pos}) }
		if s.isWord() {
			m.checkWord(s.name, s.param.Type, in.Value, &set.problems)
		}
		if s.field {
			m.eachName(in.Value, parse, &set.problems, note)
		} else if in.Value.Form == graphfile.ParamRef {
			if from := m.paramOf(in.Value, &set.problems); from != nil {
				note(from, in.Value.Pos)
			}
		}
	}
	if len(replaced) == 0 {
		return set
	}
	if len(m.findCycles(replaced, &set.problems)) > 0 {
		set.values = nil
	}
	t := sorter{state: make([]visitState, len(m.symbols)), usesOf: usesWith(replaced)}
	for _, uses := range replaced {
		for _, u := range uses {
			t.visit(u)
		}
	}
	for _, s := range t.order {
		set.reached[s] = true
	}
	return set
}

// declarePresets prepares each preset for the nodes that use the module.
func (m *module) declarePresets() {
	for _, preset := range m.graph.Presets {
		known := slices.DeleteFunc(slices.Clone(preset.Values), func(in graphfile.Input) bool { return m.param(in.Name) == nil })
		m.presets = append(m.presets, sync.OnceValue(func() *setting { return m.settle(known, m.expression) }))
	}
}

func (m *module) presetNames() []string {
	names := make([]string, len(m.graph.Presets))
	for i, p := range m.graph.Presets {
		names[i] = p.Name
	}
	return names
}

// presetInput describes the key preset of a node that uses the module.
func (m *module) presetInput() *kind.Input {
	return &kind.Input{Name: presetKey, Form: kind.Choice, Choices: m.presetNames()}
}

// isPreset reports whether one of a node's inputs chooses its subgraph's preset.
func (s *symbol) isPreset(input string) bool {
	return input == presetKey && s.sub != nil && s.sub.param(presetKey) == nil
}

// preset returns the value that chooses a node's preset, or nil.
func (s *symbol) preset() *graphfile.Value {
	if !s.isPreset(presetKey) {
		return nil
	}
	return given(s.node, presetKey)
}

// resolvePreset checks the key preset of a node.
func (m *module) resolvePreset(s *symbol, v *graphfile.Value) {
	switch {
	case len(s.sub.graph.Presets) == 0:
		m.problems.Add(diag.Errorf(v.Pos, "%s has no presets", s.node.Type.Text).WithFix("remove the key preset"))
		s.broken = true
	case v.Form == graphfile.List:
		m.problems.Add(diag.Errorf(v.Pos, "a node takes one preset, not a list"))
		s.broken = true
	case v.Form != graphfile.Scalar || v.Text != "":
		m.scanLiteral(s, s.sub.presetInput(), v)
	}
}

// applyPreset gives a new instance the values of the preset that its node chooses. An empty name chooses none.
func (lo *lowering) applyPreset(child *instance) {
	v := child.caller.preset()
	if v == nil {
		return
	}
	chosen, m := arg{scope: scope{lo: lo, instance: child.parent, node: child.caller}, value: v}.resolved(false), child.module
	i := m.presetInput().Match(chosen.value.Text)
	switch {
	case chosen.Broken(), chosen.value.Form == graphfile.Scalar && chosen.value.Text == "":
	case i < 0:
		chosen.scope.Report(m.presetInput().Unknown(chosen.where(), chosen.value.Text))
	default:
		set := m.presets[i]()
		child.settings, child.presetReaches = set.values, set.reached
		for _, p := range set.problems {
			if !slices.Contains(m.problems, p) {
				scope{lo: lo, instance: child}.Report(p)
			}
		}
	}
}
