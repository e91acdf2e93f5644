package kernel

import (
	"slices"

	"github.com/texgraph/texgraph/internal/ir"
)

// maxKeys bounds a stage's keys. With more, its values would change in most rows anyway.
const maxKeys = 4

// stage says when a value can change. The zero stage is never.
type stage struct {
	columns bool    // from one column to the next
	rows    bool    // in any row
	keys    *keySet // else only in rows where one of these changes
}

// keySet lists keys in order, and then zeros. A key is a value that depends on the row alone and
// changes in steps, such as floor(v * 8). Equal sets have one address.
type keySet [maxKeys]id

var perTexel = stage{columns: true, rows: true}

func (k *keySet) list() []id {
	if k == nil {
		return nil
	}
	if n := slices.Index(k[:], 0); n >= 0 {
		return k[:n]
	}
	return k[:]
}

type stager struct {
	sets map[keySet]*keySet
}

func (s stager) intern(keys keySet) *keySet {
	set := s.sets[keys]
	if set == nil {
		set = new(keys)
		s.sets[keys] = set
	}
	return set
}

// join returns the stage of what depends on values of two stages.
func (s stager) join(a, b stage) stage {
	joined := stage{columns: a.columns || b.columns, rows: a.rows || b.rows}
	switch {
	case joined.rows:
	case a.keys == nil || a.keys == b.keys:
		joined.keys = b.keys
	case b.keys == nil:
		joined.keys = a.keys
	default:
		var room [2 * maxKeys]id
		keys := append(append(room[:0], a.keys.list()...), b.keys.list()...)
		slices.Sort(keys)
		if joined.rows = len(slices.Compact(keys)) > maxKeys; !joined.rows {
			joined.keys = s.intern(keySet(room[:]))
		}
	}
	return joined
}

// assignStages gives each node its stage and level. All of a loop runs at one stage and level.
func (g *graph) assignStages(staged bool) {
	s := stager{sets: map[keySet]*keySet{}}
	for i := 1; i < len(g.nodes); i++ {
		n := &g.nodes[i]
		g.operands(n, func(arg id) {
			n.stage, n.level = s.join(n.stage, g.nodes[arg].stage), max(n.level, g.nodes[arg].level)
		})
		switch n.op {
		case ir.Const:
			continue
		case ir.Row:
			n.stage.rows = true
			continue
		case ir.Column:
			n.stage.columns = true
		case ir.Input, ir.Stored:
			n.stage = perTexel
		case ir.Shift:
			g.stageShift(n)
		case ir.Floor, ir.ToInt, ir.Less, ir.LessEqual, ir.Equal:
			if n.loop == 0 && n.stage == (stage{rows: true}) {
				n.stage = stage{keys: s.intern(keySet{id(i)})}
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

// stageShift makes a Shift a read from a plane, which an earlier pass has filled.
func (g *graph) stageShift(n *node) {
	if inner := &g.nodes[n.args[0]]; inner.op == ir.Shift {
		n.args[0], n.dx, n.dy = inner.args[0], n.dx+inner.dx, n.dy+inner.dy
	}
	arg := &g.nodes[n.args[0]]
	if n.stage, n.level = perTexel, arg.level; arg.op != ir.Stored {
		n.level++
	}
}
