package compile

import (
	"slices"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// review is a node that has something to say once it is known how its values are used.
type review struct {
	scope  scope
	values []value.Value // one for each point at which it is read
	judge  func(uses [4]kind.Use) diag.List
}

func (s site) Review(v value.Value, judge func(uses [4]kind.Use) diag.List) {
	lo, node := s.lo, visit{instance: s.instance, symbol: s.node}
	if lo.reviewOf[node] == nil {
		lo.reviewOf[node] = &review{scope: s.scope, judge: judge}
		lo.reviews = append(lo.reviews, lo.reviewOf[node])
	}
	lo.reviewOf[node].values = append(lo.reviewOf[node].values, v)
}

// review reports what the nodes say of their uses. Only the graph's own pictures tell what is meant.
func (lo *lowering) review() {
	if p := lo.program; len(lo.reviews) == 0 || p.options.Outputs != nil || p.Domain == Points {
		return
	}
	all := lo.program.uses()
	for _, r := range lo.reviews {
		var uses [4]kind.Use
		for _, v := range r.values {
			for i, component := range v.Components() {
				if lo.b.Node(component).Op != ir.Const {
					uses[i] |= all[component]
				}
			}
		}
		for _, problem := range r.judge(uses) {
			r.scope.Report(problem)
		}
	}
}

// uses returns those of each op, by following them back from the outputs, through passes too.
func (p *Program) uses() []kind.Use {
	uses := make([]kind.Use, p.Builder.Len())
	var pending []ir.Ref
	add := func(r ir.Ref, use kind.Use) {
		if uses[r]|use != uses[r] {
			uses[r], pending = uses[r]|use, append(pending, r)
		}
	}
	for _, out := range p.outputs {
		for channel, root := range out.Roots {
			switch out.Space.OfChannel(channel, len(out.Roots)) {
			case pix.SRGB:
				add(root, kind.InColor|kind.AsColor)
			case pix.Normal:
				add(root, kind.InNormal)
			default:
				add(root, kind.InData|kind.AsItIs)
			}
		}
	}
	for len(pending) > 0 {
		r := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		n, passed := p.Builder.Node(r), uses[r]&^(kind.AsItIs|kind.Sloped|kind.Negated)
		if uses[r].Has(kind.Negated) {
			passed |= kind.NegatedLater
		}
		if n.Op.Steps() || n.Op == ir.Min || n.Op == ir.Max {
			passed &^= kind.AsColor
		}
		if power, constant := p.Builder.Constant(n.Args[1]); n.Op == ir.Mul && constant && power > 0.41 && power < 0.46 {
			if base := fmath.LogArgument(p.Builder, n.Args[0]); base != 0 {
				add(base, kind.Encoded)
			}
		}
		p.Builder.Operands(r, func(operand ir.Ref) { add(operand, passed|p.useBy(n)) })
		if pass := p.producer[ir.SourceID(n.Imm)]; pass != nil && (n.Op == ir.Gather || n.Op == ir.Stored) {
			for _, input := range pass.Inputs {
				add(input, passed)
			}
		}
	}
	return uses
}

// useBy returns what an op itself does with its operands. A commuting op has its constant last.
func (p *Program) useBy(n ir.Node) kind.Use {
	b := p.Builder
	last, constant := b.Constant(n.Args[1])
	switch {
	case n.Op == ir.Shift:
		return kind.Sloped
	case n.Op == ir.Sub && n.Args[0] == ir.Zero, n.Op == ir.Mul && constant && last < 0, n.Op == ir.Xor && constant && b.Node(n.Args[1]).Imm == ir.SignBit:
		return kind.Negated
	case (n.Op == ir.Add || n.Op == ir.Sub) && slices.ContainsFunc(n.Args[:2], func(r ir.Ref) bool { return b.Node(r).Op == ir.Const }):
		return kind.Offset
	}
	return 0
}
