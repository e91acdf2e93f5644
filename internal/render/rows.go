package render

import (
	"maps"
	"math"
	"slices"

	"github.com/texgraph/texgraph/internal/backend/engine"
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/flow"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

const (
	// rowPlace is the Row input that says where a row's copy starts.
	rowPlace = 1
	// A step has at most so many rowReads, whose formulas have at most so many ops.
	mostRowReads, mostRowOps = 16, 200
)

// rowRead gathers from the one row of a stored picture that v chooses, as a read that is only moved or
// scaled does. Each band copies the rows that it chooses, so the picture need not be held whole.
type rowRead struct {
	source, copy ir.SourceID
	formula      []ir.Node // for the row's number; arguments count its ops from 1
}

// row returns the row that is read where v has a value.
func (r *rowRead) row(v float32, height int) int {
	var values [mostRowOps + 1]uint32
	for i, n := range r.formula {
		switch n.Op {
		case ir.Const:
			values[i+1] = n.Imm
		case ir.Row:
			values[i+1] = math.Float32bits(v)
		default:
			values[i+1] = ir.Apply(n.Op, values[n.Args[0]], values[n.Args[1]], values[n.Args[2]], n.Imm)
		}
	}
	return int(min(values[len(r.formula)], uint32(height-1)))
}

// formulaOf returns the ops of a value, if they are few and depend on v alone.
func formulaOf(b *ir.Builder, value ir.Ref) (formula []ir.Node) {
	places, readsV := map[ir.Ref]ir.Ref{0: 0}, false
	var place func(ir.Ref) bool
	place = func(r ir.Ref) bool {
		if _, placed := places[r]; placed {
			return true
		}
		n := b.Node(r)
		if places[r], readsV = 0, readsV || n.Op == ir.Row; len(places) > mostRowOps || n.Op < ir.Add && n.Op != ir.Const && n.Op != ir.Row {
			return false
		}
		for i, arg := range n.Args {
			if !place(arg) {
				return false
			}
			n.Args[i] = places[arg]
		}
		formula = append(formula, n)
		places[r] = ir.Ref(len(formula))
		return true
	}
	if !place(value) || !readsV {
		return nil
	}
	return formula
}

// readingRows returns the step's program with rowReads in place of its gathers from each picture that needs no others.
func (s *step) readingRows(p *compile.Program, b *ir.Builder) *ir.Builder {
	gathers := map[ir.SourceID][]ir.Ref{}
	b.Reach(s.results(), func(r ir.Ref) {
		n := b.Node(r)
		if source := ir.SourceID(n.Imm); n.Op == ir.Gather && p.Producer(source) != nil && p.Producer(source).Needs.Floats == 0 {
			gathers[source] = append(gathers[source], r)
		}
	})
	redirects := map[ir.Ref]ir.Redirect{}
	for _, source := range slices.Sorted(maps.Keys(gathers)) {
		reads, numbers, found := s.rowReads, map[ir.Ref]int{}, map[ir.Ref]ir.Redirect{}
		for _, gather := range gathers[source] {
			row, column, ok := rowAndColumn(b, b.Node(gather).Args[0], p.Width)
			if _, known := numbers[row]; ok && !known {
				numbers[row], reads = len(reads), append(reads, rowRead{source, ir.SourceID(len(b.Sources()) + len(reads)), formulaOf(b, row)})
			}
			if !ok || reads[numbers[row]].formula == nil || len(reads) > mostRowReads {
				reads, found = s.rowReads, nil
				break
			}
			found[gather] = ir.Redirect{Source: numbers[row], Offset: column, Row: rowPlace}
		}
		s.rowReads = reads
		maps.Copy(redirects, found)
	}
	if len(redirects) == 0 {
		return b
	}
	return b.WithRedirects(redirects)
}

// rowAndColumn takes apart an index as a texture.Sampler makes it, which keeps both parts within the picture.
func rowAndColumn(b *ir.Builder, index ir.Ref, width int) (row, column ir.Ref, ok bool) {
	sum := b.Node(index)
	product := b.Node(sum.Args[0])
	stride := b.Node(product.Args[1])
	return product.Args[0], sum.Args[1], sum.Op == ir.IAdd && product.Op == ir.IMul && stride.Op == ir.Const && int(stride.Imm) == width
}

// needRows names the rows that a step's rowReads choose, for its own rows from top up to bottom.
func (l *pipeline) needRows(s *step, top, bottom int, need flow.Need) {
	n, height := l.Program.Samples, l.Program.Height
	for _, read := range s.rowReads {
		var first, end int
		for y := n * (top - s.code.Reach()); y < n*(bottom+s.code.Reach()); y++ {
			row := read.row(centre(y, height*n), height)
			if row < first || row > end {
				need(l.stored[read.source], first, end, false)
				first, end = row, row
			}
			end = max(end, row+1)
		}
		need(l.stored[read.source], first, end, false)
	}
}

// rowCopies is one goroutine's memory for a step's rowReads.
type rowCopies [][]float32

// fill copies the rows that a grid's rows from top up to bottom choose, and has the grid give them.
func (c *rowCopies) fill(l *pipeline, s *step, g *engine.Grid, top, bottom int) {
	if len(s.rowReads) == 0 {
		return
	}
	top, bottom = top-s.code.Reach(), bottom+s.code.Reach()
	copies := slices.Grow((*c)[:0], len(s.rowReads))[:len(s.rowReads)]
	stride, v, others := pix.StrideFor(g.Width, 0), g.Row, g.Sources
	for i, read := range s.rowReads {
		copies[i] = slices.Grow(copies[i][:0], stride*(bottom-top))[:stride*(bottom-top)]
		for y := top; y < bottom; y++ {
			copy(copies[i][(y-top)*stride:], l.stored[read.source].Row(read.row(v(0, y), g.Height)))
		}
	}
	*c = copies
	g.Row = func(input, y int) float32 {
		if input == rowPlace {
			return math.Float32frombits(uint32((y - top) * stride))
		}
		return v(input, y)
	}
	g.Sources = func(source ir.SourceID) []float32 {
		if first := s.rowReads[0].copy; source >= first {
			return copies[source-first]
		}
		return others(source)
	}
}
