package expr

import (
	"fmt"
	"slices"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/formula"
)

const (
	foldName      = "fold"
	foldSignature = "fold(i, count, name, first, next)"
)

// The places of fold's arguments.
const (
	foldIndex = iota
	foldCount
	foldState
	foldFirst
	foldNext
	foldArguments
)

// fold checks a call of fold, and all within it.
func (c *checker) fold(n *formula.Node) {
	if len(n.Args) != foldArguments {
		c.refuse(n, c.locate.Fault(n.Whole, fmt.Sprintf("fold takes %d arguments, not %d", foldArguments, len(n.Args)), "write "+foldSignature))
		n.Args = nil // which of their names it would give is not known
		return
	}
	index, state := n.Args[foldIndex], n.Args[foldState]
	for _, given := range [...]*formula.Node{index, state} {
		switch {
		case given.Kind != formula.Name:
			c.refuse(n, c.locate.Fault(given.Whole, "fold's first and third arguments must be names", "write "+foldSignature))
		case slices.Contains([]string{"p", "u", "v", "w", "uv"}, given.Text):
			c.refuse(n, c.locate.Fault(given.Own, fmt.Sprintf("%q is the point, and cannot be redefined", given.Text), "choose another name"))
		case given == state && index.Text == state.Text:
			c.refuse(n, c.locate.Fault(given.Own, fmt.Sprintf("%q already names fold's index", formula.Shown(given.Text)), "choose another name"))
		}
	}
	if n.Kind == formula.Faulty {
		n.Args = nil
		return
	}
	n.Kind, index.Bound, state.Bound = formula.Fold, true, true
	c.check(n.Args[foldCount])
	c.check(n.Args[foldFirst])
	c.bound = append(c.bound, index.Text, state.Text)
	c.check(n.Args[foldNext])
	c.bound = c.bound[:len(c.bound)-2]
}

// fold unrolls the rounds. Each one's value is a field, which the next may read at any point.
func (l *lowerer) fold(n *formula.Node) value.Record {
	count, ok := l.whole(l.operands(n.Args[foldCount:][:1])[0], "fold's count", 0, limits.FoldRounds)
	state := l.bind(n.Args[foldState].Text, n.Args[foldFirst], l.context)
	first := l.read(state.bindings)
	last := first
	// Even with no rounds, one is lowered: to find its faults, and the result's type.
	for i := 0; i < max(count, 1) && !isInvalid(last); i++ {
		index := &formula.Node{Kind: formula.Number, Value: float32(i), Own: n.Own, Whole: n.Own}
		state = l.bind(n.Args[foldState].Text, n.Args[foldNext], state.bind(n.Args[foldIndex].Text, index, l.context))
		last = l.read(state.bindings)
	}
	switch {
	case !ok || isInvalid(last):
		return value.Record{}
	case count == 0:
		return l.settled(n, first, first, last)
	}
	return l.settled(n, last, first, last)
}

func isInvalid(r value.Record) bool {
	if r.Names() != nil {
		return false
	}
	v, _ := r.Bare()
	return v.Type == value.Invalid
}

// settled gives a fold's result the wider type of its first and last values, so that it has the
// same type with no rounds as with many. Records keep their fields.
func (l *lowerer) settled(n *formula.Node, result, first, last value.Record) value.Record {
	if first.Names() != nil || last.Names() != nil {
		return result
	}
	start, _ := first.Bare()
	end, _ := last.Bare()
	v, _ := result.Bare()
	wider := value.Common(start.Type, end.Type)
	switch {
	case wider == value.Invalid:
		return value.Plain(l.report(n.Args[foldNext].Whole, fmt.Sprintf("this is a %s, but fold's first value is a %s", end.Type, start.Type),
			fmt.Sprintf("start from a %s", end.Type)))
	case wider == value.Vec3 && end.Type == value.Normal:
		return value.Plain(widen(widen(v, wider), value.Normal))
	}
	return value.Plain(widen(v, wider))
}
