package ir

import "slices"

// sharing finds the node that equals a new one. Most nodes are the first to use their youngest
// argument, and so are found beside it, without a hash table's miss of the cache.
type sharing struct {
	firstUser []Ref // for each node, the first whose youngest argument it is
	others    []Ref // an open-addressed hash table of the rest
	used      int   // entries of others
}

// intern returns the node that equals n, which it adds if there is none.
func (b *Builder) intern(n Node) Ref {
	s := &b.shared
	slot := &s.firstUser[max(n.Args[0], n.Args[1], n.Args[2])]
	if *slot != 0 && b.nodes[*slot] != n {
		if 2*s.used >= len(s.others) {
			s.grow(b.nodes)
		}
		if slot = s.find(b.nodes, n); *slot == 0 {
			s.used++
		}
	}
	if *slot != 0 {
		return *slot
	}
	if b.frozen {
		panic("ir: a finished program cannot grow; add to a Fork of it")
	}
	r := Ref(len(b.nodes))
	if *slot = r; b.anchor != 0 {
		b.anchors[r] = b.anchor
	}
	if len(b.nodes) == cap(b.nodes) { // append alone would copy far more often
		b.nodes, s.firstUser = slices.Grow(b.nodes, len(b.nodes)), slices.Grow(s.firstUser, len(b.nodes))
	}
	b.nodes, s.firstUser = append(b.nodes, n), append(s.firstUser, 0)
	return r
}

func (s *sharing) grow(nodes []Node) {
	old := s.others
	s.others = make([]Ref, 4*len(old))
	for _, r := range old {
		if r != 0 {
			*s.find(nodes, nodes[r]) = r
		}
	}
}

// find returns the entry of others that holds n, or the empty one where it belongs.
func (s *sharing) find(nodes []Node, n Node) *Ref {
	h := (uint64(n.Args[0])<<32 | uint64(n.Imm)) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32 ^ uint64(n.Args[1])<<32 ^ uint64(n.Args[2])<<8 ^ uint64(n.Op) ^ uint64(n.Loop)<<20) * 0xd6e8feb86659fd93
	for i := h >> 32; ; i++ {
		slot := &s.others[i&uint64(len(s.others)-1)]
		if *slot == 0 || nodes[*slot] == n {
			return slot
		}
	}
}
