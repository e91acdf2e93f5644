package render

import (
	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render/carry"
)

// step is one fused program and the pictures that it makes.
type step struct {
	number   int
	roots    []ir.Ref
	pictures []picture
	reads    map[ir.Ref]ir.SourceID // values that earlier steps have carried
	carries  []carried
	margin   int // the texels on every side of the picture that what it carries also covers

	code             *engine.Program
	stored, gathered []ir.SourceID        // what it reads at its own texels, and anywhere
	shifted          map[ir.SourceID]bool // those of the first that it also reads at their neighbours
	rowReads         []rowRead
}

// compile compiles the step's results, and notes what they read.
func (s *step) compile(p *compile.Program, b *ir.Builder, backend engine.Backend) (err error) {
	b = s.readingRows(p, b)
	seen := map[ir.SourceID]bool{}
	for _, read := range s.rowReads {
		seen[read.copy] = true
	}
	b.Reach(s.results(), func(r ir.Ref) {
		n := b.Node(r)
		if source := ir.SourceID(n.Imm); n.Op == ir.Stored {
			s.stored = append(s.stored, source)
		} else if n.Op == ir.Gather && !seen[source] {
			s.gathered, seen[source] = append(s.gathered, source), true
		}
	})
	if len(s.stored) > 0 {
		s.shifted = carry.Shifted(b, s.results())
	}
	s.code, err = engine.Compile(b, s.results(), engine.Options{Backend: backend})
	return err
}

// picture is some of a step's roots.
type picture struct {
	pos         diag.Pos
	space       pix.Space
	first, size int
}

func (s *step) add(pos diag.Pos, space pix.Space, roots ...ir.Ref) {
	s.pictures = append(s.pictures, picture{pos, space, len(s.roots), len(roots)})
	s.roots = append(s.roots, roots...)
}

// of returns the picture's planes out of those of its whole step.
func (p picture) of(all *pix.Image) *pix.Image {
	part := *all
	part.Planes = all.Planes[p.first:][:p.size]
	return &part
}
