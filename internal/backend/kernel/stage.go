package kernel

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
)

// maxKeys bounds a stage's keys. With more, its values would change in most rows anyway.
const maxKeys = 4

// stage says when a value can change: two flags, and above them the number of a keySet, which is
// empty if byRow is set. The zero stage is never.
type stage int32

const (
	byColumn stage = 1 << iota // from one column to the next
	byRow                      // in any row; without it, only in rows where a key changes
	firstKeys

	perTexel = byColumn | byRow
)

// keySet lists keys in order, and then zeros. A key is a value that depends on the row alone and
// changes in steps, such as floor(v * 8).
type keySet [maxKeys]id

func (g *graph) keys(s stage) []id {
	set := g.keySets.list[s/firstKeys][:]
	if n := slices.Index(set, 0); n >= 0 {
		return set[:n]
	}
	return set
}

func (g *graph) keyedBy(set keySet) stage { return stage(g.keySets.of(set)) * firstKeys }

// join returns the stage of what depends on values of two stages.
func (g *graph) join(a, b stage) stage {
	flags := (a | b) & perTexel
	if flags&byRow != 0 {
		return flags
	}
	if a < firstKeys || b < firstKeys || a/firstKeys == b/firstKeys {
		return a | b
	}
	var room [2 * maxKeys]id
	keys := append(append(room[:0], g.keys(a)...), g.keys(b)...)
	slices.Sort(keys)
	if len(slices.Compact(keys)) > maxKeys {
		return flags | byRow
	}
	return flags | g.keyedBy(keySet(room[:]))
}

// assignStages gives each node its stage and level. All of a loop runs at one stage and level.
func (g *graph) assignStages(staged bool) {
	g.keyedBy(keySet{})
	for i := 1; i < len(g.nodes); i++ {
		n := &g.nodes[i]
		g.operands(n, func(arg id) {
			n.stage, n.level = g.join(n.stage, g.nodes[arg].stage), max(n.level, g.nodes[arg].level)
		})
		switch n.op {
		case ir.Const:
			continue
		case ir.Row:
			n.stage = byRow
			continue
		case ir.Column:
			n.stage = byColumn
		case ir.Input, ir.Stored:
			n.stage = perTexel
		case ir.Shift:
			g.stageShift(n)
		default:
			if n.op.Steps() && n.loop == 0 && n.stage == byRow {
				n.stage = g.keyedBy(keySet{id(i)})
			}
		}
		if !staged {
			n.stage = perTexel
		}
	}
	for i := len(g.nodes) - 1; i > 0; i-- {
		if n := &g.nodes[i]; n.loop != 0 {
			whole := &g.nodes[g.loops[n.loop].node]
			n.stage, n.level = whole.stage, whole.level
		}
	}
}

// stageShift makes a Shift a read from a plane, which a sweep of an earlier level has filled.
func (g *graph) stageShift(n *node) {
	if inner := &g.nodes[n.args[0]]; inner.op == ir.Shift {
		n.args[0], n.dx, n.dy = inner.args[0], n.dx+inner.dx, n.dy+inner.dy
	}
	arg := &g.nodes[n.args[0]]
	if n.stage, n.level = perTexel, arg.level; arg.op != ir.Stored {
		n.level++
	}
}
