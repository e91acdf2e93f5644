package ir

// Rewriter copies parts of a program with some values replaced, and remembers what it has done.
// Finished loops are copied whole. The state of loops still being built is left as it is.
type Rewriter struct {
	b       *Builder
	replace func(Ref) Ref
	done    map[Ref]Ref
	loops   map[LoopID]*Loop
}

// NewRewriter returns a Rewriter that asks replace about each value, outermost first. Replace
// returns 0 to have the value rebuilt from its rewritten arguments.
func (b *Builder) NewRewriter(replace func(Ref) Ref) *Rewriter {
	return &Rewriter{b: b, replace: replace, done: map[Ref]Ref{}, loops: map[LoopID]*Loop{}}
}

// NewNeighbor returns a Rewriter that gives values at the texel dx to the right and dy down.
func (b *Builder) NewNeighbor(dx, dy int) *Rewriter {
	offset := uint32(uint16(dx)) | uint32(uint16(dy))<<16
	return b.NewRewriter(func(r Ref) Ref {
		if b.nodes[r].Loop != 0 {
			return 0
		}
		return b.Make(Shift, offset, r, 0, 0)
	})
}

// Rewrite returns r with the replacements made.
func (w *Rewriter) Rewrite(r Ref) Ref {
	if r == 0 || w.b.nodes[r].Uniform && w.b.nodes[r].Loop == 0 {
		return r
	}
	result, ok := w.done[r]
	if !ok {
		if result = w.replace(r); result == 0 {
			result = w.rebuild(r)
		}
		w.done[r] = result
	}
	return result
}

func (w *Rewriter) rebuild(r Ref) Ref {
	n := w.b.nodes[r]
	switch {
	case n.Op == Result:
		variable := w.b.nodes[n.Args[0]]
		l := w.copyLoop(w.b.loops[variable.Loop], int(variable.Imm))
		return l.Result(l.Vars[variable.Imm].Ref)
	case n.Op == Pin:
		if l := w.loops[n.Loop]; l != nil {
			return l.Pin(w.Rewrite(n.Args[0]))
		}
		return r
	case n.Args[0] == 0:
		return r
	}
	return w.b.Make(n.Op, n.Imm, w.Rewrite(n.Args[0]), w.Rewrite(n.Args[1]), w.Rewrite(n.Args[2]))
}

// copyLoop returns the copy of a finished loop, which has at least the variable numbered needed.
func (w *Rewriter) copyLoop(old *Loop, needed int) *Loop {
	l := w.loops[old.ID]
	if l != nil && needed < len(l.Vars) {
		return l
	}
	if l == nil {
		l = w.b.addLoop(old.Limit)
		w.loops[old.ID], l.Listed = l, old.Listed
		defer func() { l.close(w.Rewrite(old.While)) }()
	}
	// A Derivative may have added variables since the loop was last copied.
	fresh := old.Vars[len(l.Vars):]
	for _, v := range fresh {
		w.done[v.Ref] = l.addVar(0, w.b.nodes[v.Ref].Uniform)
	}
	for _, v := range fresh {
		init, next := w.Rewrite(v.Init), w.Rewrite(v.Next)
		copied := &l.Vars[w.b.nodes[v.Ref].Imm]
		copied.Init, copied.Next = init, next
	}
	return l
}
