package formula

import "slices"

// ruler finds how far each node reaches, since cel-go's tree forgets brackets.
type ruler struct {
	tokens  []token
	closers []int32 // for the index of each opening bracket, that of its partner
}

func newRuler(tokens []token) ruler {
	r, open := ruler{tokens: tokens}, make([]int, 0, 16)
	for i, t := range tokens {
		switch {
		case t.is("("), t.is("["):
			open = append(open, i)
		case t.is(")"), t.is("]"):
			if r.closers == nil {
				r.closers = make([]int32, len(tokens))
			}
			r.closers[open[len(open)-1]], open = int32(i), open[:len(open)-1]
		}
	}
	return r
}

// measure sets Whole in a node and all within it, and returns its first and last tokens.
func (r ruler) measure(n *Node) (first, last int) {
	if n.Kind == Chain {
		return r.measureChain(n)
	}
	first, _ = slices.BinarySearchFunc(r.tokens, n.Own.Start, func(t token, offset int) int { return t.offset - offset })
	for last = first; r.tokens[last].end() < n.Own.End; {
		last++
	}
	if r.tokens[last].is("[") {
		last = int(r.closers[last])
	} else if r.tokens[last].class == word && r.tokens[min(last+1, len(r.tokens)-1)].is("(") {
		last = int(r.closers[last+1])
	}
	for _, arg := range n.Args {
		from, to := r.withParentheses(r.measure(arg))
		first, last = min(first, from), max(last, to)
	}
	n.Whole = Span{r.tokens[first].offset, r.tokens[last].end()}
	return first, last
}

// measureChain gives each Link the extent of its whole operation, which starts where the chain does.
func (r ruler) measureChain(n *Node) (first, last int) {
	first, last = r.measure(n.Args[0])
	for _, link := range n.Args[1:] {
		first, _ = r.withParentheses(first, last)
		_, last = r.measure(link)
		link.Whole.Start = r.tokens[first].offset
		n.Whole = link.Whole
	}
	return first, last
}

func (r ruler) withParentheses(first, last int) (int, int) {
	for first > 0 && r.tokens[first-1].is("(") && int(r.closers[first-1]) == last+1 {
		first, last = first-1, last+1
	}
	return first, last
}
