package render

import "github.com/texgraph/texgraph/internal/backend/ir"

// CarriedValues counts the values that steps store for later ones.
func (r *Renderer) CarriedValues() (count int) {
	for _, l := range r.levels {
		count += len(l.carries)
	}
	return count
}

// PassesByRuns names the nodes whose passes run once, and those that run for each slice.
func (r *Renderer) PassesByRuns() (once, sliced []string) {
	for i, l := range r.levels {
		for _, pass := range l.passes {
			if i < r.once {
				once = append(once, pass.Node)
			} else {
				sliced = append(sliced, pass.Node)
			}
		}
	}
	return once, sliced
}

// OpsComputedTwice counts the ops that a step computes though an earlier one has.
func (r *Renderer) OpsComputedTwice() (count int) {
	seen := map[ir.Ref]bool{}
	for _, s := range r.steps() {
		b := r.Program.Builder.WithStored(s.reads)
		b.Reach(s.results(), func(op ir.Ref) {
			if b.Node(op).Args[0] != 0 {
				if seen[op] {
					count++
				}
				seen[op] = true
			}
		})
	}
	return count
}
