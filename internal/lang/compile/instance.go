package compile

import (
	"fmt"
	"strings"

	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// instance is a module as one node uses it, or as the graph being rendered.
type instance struct {
	module        *module
	moved         bool        // it has been read at another point than the output's; see storing
	clamps        tiling.Axes // along which a raster node within it does not repeat, though nothing says so
	sizing        bool        // its physical size is being lowered
	rules         rules.Set
	tile          tiling.Axes
	ownTile       tiling.Axes                  // what a subgraph keeps of tile, even as a stamp
	tiler         *instance                    // that subgraph: this one, or one that it lies in
	settings      map[*symbol]*graphfile.Value // what a preset gives, and at the top --set
	presetReaches map[*symbol]bool             // what a node's preset needs, beside what the defaults do

	parent   *instance
	caller   *symbol // the parent's node
	callers  callers // that node, and those that are written alike
	children map[string]*instance
	byNode   map[*symbol]*instance
}

// withinKind reports whether a node uses the instance as a kind.
func (in *instance) withinKind() bool { return in.parent != nil && in.module.isKind() }

// child returns the instance that a node makes. Nodes that are written alike share one.
func (lo *lowering) child(in *instance, s *symbol) *instance {
	if child := in.byNode[s]; child != nil {
		return child
	}
	if in.byNode == nil {
		in.byNode, in.children = map[*symbol]*instance{}, map[string]*instance{}
	}
	child := &instance{module: s.sub, rules: lo.rulesOf(s.sub), tile: in.tile, parent: in, caller: s}
	if child.isBuiltin() {
		child.rules = in.rules
	}
	child.ownTile, child.tiler = in.ownTile, in.tiler
	if own := s.sub.graph.Tile; own.Any() && in.rules.Has(rules.OwnTiling) {
		child.tile, child.ownTile, child.tiler = child.tile|own, own, child
	}
	if s.node.Tile != nil {
		child.tile, child.ownTile = *s.node.Tile, child.ownTile&*s.node.Tile
	}
	var key strings.Builder
	fmt.Fprintf(&key, "%p %v %v", s.sub, child.tile, child.ownTile)
	spellKey(&key, s.node.Seed)
	for _, input := range s.node.Inputs {
		key.WriteString(input.Name)
		spellKey(&key, input.Value)
	}
	if twin := in.children[key.String()]; twin != nil {
		child = twin
	} else {
		lo.instances = append(lo.instances, child)
		lo.applyPreset(child)
	}
	in.byNode[s], in.children[key.String()] = child, child
	child.callers = append(child.callers, caller{s, &in.callers})
	return child
}

func spellKey(key *strings.Builder, v *graphfile.Value) {
	if v != nil {
		fmt.Fprintf(key, " %d%q%d", v.Form, v.Text, len(v.Items))
		for _, item := range v.Items {
			spellKey(key, item)
		}
	}
	key.WriteByte(';')
}

// rulesOf returns the rules of a module's own file.
func (lo *lowering) rulesOf(m *module) rules.Set {
	if choose := lo.program.options.Rules; choose != nil {
		return choose(m.graph)
	}
	return rules.Of(m.graph.Version)
}

func (in *instance) isBuiltin() bool {
	return in.withinKind() && in.module.written.Origin == kind.Builtin
}

// liesIn reports whether the instance is another, or is used within it.
func (in *instance) liesIn(other *instance) bool {
	return in == other || in.parent != nil && in.parent.liesIn(other)
}
