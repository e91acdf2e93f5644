package render

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/render/carry"
)

// Values are carried only within these bounds.
const (
	leastCarryTexels = 256*256 + 1 // with fewer, choosing takes longer than it saves
	mostCarryWork    = 1 << 20     // the program's ops times its levels
	mostCarrySamples = 2           // along a texel's side, since each sample needs a plane
)

// carried is a value that a step stores for later ones.
type carried struct {
	ref    ir.Ref
	source ir.SourceID // that of its first sample; the others' follow
}

// planCarries has each step compute for the next what the two share, such as a scatter whose
// height goes to a raster node and whose color goes to an output.
func (r *Renderer) planCarries(b *ir.Builder) {
	p, steps := r.Program, r.steps()
	if r.options.Recompute || len(r.levels) == 0 || p.Domain != compile.Flat || p.Samples > mostCarrySamples || p.Slices > 1 ||
		p.Width*p.Height < leastCarryTexels || b.Len()*len(r.levels) > mostCarryWork {
		return
	}
	firstUser := slices.Repeat([]int{len(steps)}, b.Len())
	readsWhole := false
	for i, s := range slices.Backward(steps) {
		b.Reach(s.roots, func(op ir.Ref) {
			n := b.Node(op)
			firstUser[op], readsWhole = i, readsWhole || n.Op == ir.Gather && p.Producer(ir.SourceID(n.Imm)) != nil
		})
	}
	if readsWhole && p.Samples > 1 { // every sample's plane would wait, whole, for that picture
		return
	}
	nextSource := ir.SourceID(len(b.Sources()))
	for i := len(steps) - 1; i > 0; i-- {
		s, before := steps[i], r.levels[i-1]
		s.reads = map[ir.Ref]ir.SourceID{}
		for _, op := range carry.Choose(b, carry.Step{
			Roots:   s.results(),
			Samples: p.Samples > 1,
			Shared:  func(op ir.Ref) bool { return firstUser[op] < i },
			Late:    func(source ir.SourceID) bool { return slices.Contains(before.passes, p.Producer(source)) },
		}) {
			value := carried{op, nextSource}
			if at := slices.IndexFunc(s.carries, func(c carried) bool { return c.ref == op }); at >= 0 {
				value, s.carries = s.carries[at], slices.Concat(s.carries[:at], s.carries[at+1:])
			} else {
				nextSource += ir.SourceID(p.Samples * p.Samples)
			}
			s.reads[op], before.carries = value.source, append(before.carries, value)
		}
	}
}

// ofSample returns the source that holds what a step reads as another, for the samples of one number.
func (r *Renderer) ofSample(source ir.SourceID, sample int) ir.SourceID {
	if _, isCarried := r.margins[source]; isCarried {
		return source + ir.SourceID(sample)
	}
	return source
}

// planMargins has each step run as far beyond the picture as later steps read what it carries. Carried
// values then need not wrap or clamp, which would change their bits.
func (r *Renderer) planMargins() {
	needed := map[ir.SourceID]int{}
	r.margins = map[ir.SourceID]int{}
	for _, s := range slices.Backward(r.steps()) {
		for _, c := range s.carries {
			s.margin = max(s.margin, needed[c.source])
		}
		for _, c := range s.carries {
			r.margins[c.source] = s.margin
		}
		for _, source := range s.reads {
			if needed[source] = max(needed[source], s.margin); s.shifted[source] {
				needed[source] = max(needed[source], s.margin+s.code.Reach())
			}
		}
	}
}

// results returns the roots of the step's pictures, and then the values that it carries.
func (s *step) results() []ir.Ref {
	refs := slices.Clone(s.roots)
	for _, c := range s.carries {
		refs = append(refs, c.ref)
	}
	return refs
}
