package render

import (
	"cmp"
	"sync"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// fault is a NaN or infinity that has been written as 0.
type fault struct {
	step    int
	warning diag.Problem
}

// texel is where a root is not finite.
type texel struct {
	slice, y, x, sample, root int
}

// earliest keeps the first faulty texel in reading order, whichever thread finds it.
type earliest struct {
	mu    sync.Mutex
	texel *texel
}

func (e *earliest) offer(t texel) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if old := e.texel; old == nil || cmp.Or(t.slice-old.slice, t.y-old.y, t.x-old.x) < 0 {
		e.texel = &t
	}
}

// zeroFaults replaces each NaN and infinity with 0, and returns where the first one was.
func zeroFaults(m *pix.Image) (x, y, plane int, found bool) {
	for row := range m.Height {
		for c := range m.Planes {
			values := m.Row(c, row)
			for i, v := range values {
				if v-v == 0 {
					continue
				}
				if values[i] = 0; !found || row == y && i < x {
					x, y, plane, found = i, row, c, true
				}
			}
		}
	}
	return x, y, plane, found
}

// noteFault finds the node where a root's fault arises, unless an earlier one is known. Evaluate
// runs a step at the faulty place.
func (r *Renderer) noteFault(s *step, root int, where string, evaluate func(*step) (float32, error)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.fault != nil && r.fault.step <= s.number {
		return
	}
	what, pos := "this", diag.Pos{}
	for _, p := range s.pictures {
		if p.first <= root {
			pos = p.pos
		}
	}
	blame := r.Program.Blame(s.roots[root : root+1])
	if probe := (&step{number: s.number, roots: blame.Roots}); probe.compile(r.Program, blame.Builder, engine.Portable) == nil {
		defer probe.code.Close()
		if result, err := evaluate(probe); err == nil {
			if culprit, place, found := blame.Culprit(result); found {
				what, pos = "the "+culprit, place
			}
		}
	}
	r.fault = &fault{s.number, diag.Warnf(pos, "%s is NaN or infinite at %s; such values are written as 0", what, where).
		WithFix("look for a division by 0, or the sqrt, log or pow of a negative number")}
}
