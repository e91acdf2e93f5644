package compile

import (
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/expr"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// declareFunctions adds a symbol for each of the file's functions. Their names are a namespace of their own.
func (m *module) declareFunctions() {
	m.functions, m.defined = map[string]*symbol{}, expr.Definitions{}
	for i, f := range m.graph.Functions {
		s := &symbol{index: len(m.symbols), name: f.Name, pos: f.Pos, function: &m.graph.Functions[i]}
		m.symbols, m.functions[f.Name] = append(m.symbols, s), s
		m.defined[f.Name] = &expr.Definition{Name: f.Name, Params: f.Params, Faulty: f.Body.Form == graphfile.Invalid,
			Hidden: m.isKind() && m.written.Origin == kind.Builtin}
	}
}

// resolveFunctions parses the functions' bodies, and returns the problems within each.
func (m *module) resolveFunctions() map[*symbol]diag.List {
	within := map[*symbol]diag.List{}
	for _, f := range m.graph.Functions {
		text, locate := f.Body.Formula()
		if locate == nil {
			continue
		}
		s, body := m.functions[f.Name], m.parseText(text, locate, f.Params)
		m.parsed.Store(f.Body, body)
		m.defined[f.Name].Body, within[s] = body.expr, body.problems
		m.eachNameOf(body, func(named *symbol, pos diag.Pos) {
			named.readAsField()
			s.uses = append(s.uses, use{target: named, pos: pos})
		})
	}
	return within
}

// reportWithin reports each error within a function once for every place that calls it.
func (m *module) reportWithin(within map[*symbol]diag.List) {
	const enough = 1000 // beyond it, an error names only one call
	calls := map[*symbol][]diag.Pos{}
	note := func(uses []use) {
		for _, u := range uses {
			if len(within[u.target]) > 0 {
				calls[u.target] = append(calls[u.target], u.pos)
			}
		}
	}
	for _, s := range m.symbols {
		note(s.uses)
	}
	for _, uses := range m.outputs {
		note(uses)
	}
	for _, s := range m.symbols {
		for _, p := range within[s] {
			if p.Warning || calls[s] == nil {
				m.problems.Add(p)
				continue
			}
			for _, pos := range calls[s] {
				called := p
				called.Message += expr.CalledAt(s.name, pos.String())
				if m.problems.Add(called); len(m.problems) > enough {
					break
				}
			}
		}
	}
}

// Expand counts a function's body, an argument or a round of fold against the budget.
func (s scope) Expand(e expr.Expansion, lower func() value.Record) value.Record {
	const bytesPerExpression = 256 // a longer text counts as several
	lo, extra := s.lo, e.Bytes/bytesPerExpression
	lo.work, lo.expanded = lo.work+1+extra, lo.expanded+1+extra
	if !lo.gaveUp && lo.spent() && 2*lo.expanded > lo.work {
		lo.gaveUp = true
		s.Report(diag.Errorf(e.Pos(), "with its functions and folds written out, the program grows past the limit of %d operations or %d expressions", lo.mostOps, lo.mostWork).
			WithFix("use fewer rounds and calls; name a result with cel.bind to use it twice, or store it in a buffer to read it at many points"))
	}
	if lo.gaveUp || (lo.spent() || lo.depth > limits.Chain) && !lo.withinLimits(e.Pos()) {
		return value.Record{}
	}
	return lo.deeper(depthOf(e.Bytes), lower)
}
