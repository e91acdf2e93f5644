package compile

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
)

// callers are the nodes that use a subgraph file. The graph being rendered has none.
type callers []caller

type caller struct {
	node  *symbol
	outer *callers // of the file that holds the node
}

// route is the nodes that lead from the graph being rendered into a subgraph, innermost first.
type route []*symbol

// String gives what a message adds, which is nothing for an empty route.
func (r route) String() string {
	const shown = 4
	var steps []string
	for i, node := range r {
		if i < shown-1 || i == len(r)-1 {
			steps = append(steps, fmt.Sprintf("%s at %s", node.name, node.pos))
		} else if i == shown-1 {
			steps = append(steps, "others")
		}
	}
	if steps == nil {
		return ""
	}
	return " (used by " + strings.Join(steps, ", from ") + ")"
}

// routes yields each way in. There can be exponentially many.
func (all *callers) routes() iter.Seq[route] {
	return func(yield func(route) bool) { all.extend(nil, yield) }
}

func (all *callers) extend(inner route, yield func(route) bool) bool {
	if len(*all) == 0 {
		return yield(inner)
	}
	return !slices.ContainsFunc(*all, func(c caller) bool { return !c.outer.extend(append(inner, c.node), yield) })
}

// route returns the first way into an instance.
func (in *instance) route() (r route) {
	for ; in.parent != nil; in = in.parent {
		r = append(r, in.caller)
	}
	return r
}

// nested is a problem, and the callers of the file in which it lies.
type nested struct {
	problem diag.Problem
	callers *callers // nil for all that use the file
}

// withCallers returns each problem once for each route to it, with the route in its message. A warning
// that holds for all who use a file stays as it is.
func (m *module) withCallers(problems []nested) (all diag.List) {
	const enough = 10_000 // beyond it, a problem names only its first route
	var ofFile map[*diag.Source]*callers
	for _, n := range problems {
		if n.callers == nil && !n.problem.Warning {
			if ofFile == nil {
				ofFile = m.callersOfFiles()
			}
			n.callers = ofFile[n.problem.Pos.Source]
		}
		if n.callers == nil {
			all.Add(n.problem)
			continue
		}
		for r := range n.callers.routes() {
			p := n.problem
			p.Message += r.String()
			if all.Add(p); len(all) > enough {
				break
			}
		}
	}
	return all
}

func (m *module) callersOfFiles() map[*diag.Source]*callers {
	files := slices.DeleteFunc(m.withSubgraphs(), (*module).isKind)
	ofFile := map[*diag.Source]*callers{}
	for _, file := range files {
		ofFile[file.graph.Source] = new(callers)
	}
	for _, file := range files {
		for _, s := range file.symbols {
			if s.sub != nil && !s.sub.isKind() {
				used := ofFile[s.sub.graph.Source]
				*used = append(*used, caller{s, ofFile[file.graph.Source]})
			}
		}
	}
	return ofFile
}

// forAllCallers returns problems that do not depend on how a file is used.
func forAllCallers(problems diag.List) []nested {
	all := make([]nested, len(problems))
	for i, p := range problems {
		all[i].problem = p
	}
	return all
}
