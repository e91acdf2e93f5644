package ir

import (
	"cmp"
	"slices"
)

// Beside calls build, and asks that the ops it makes be computed right after anchor. It is for ops that are
// made long after the many values that they read, which would otherwise have to be kept until then.
func (b *Builder) Beside(anchor Ref, build func() Ref) Ref {
	outer := b.anchor
	b.anchor = b.placeOf(anchor)
	defer func() { b.anchor = outer }()
	return build()
}

func (b *Builder) placeOf(r Ref) Ref { return cmp.Or(b.anchors[r], r) }

// Order puts ascending Refs in the order in which they are best computed. One may then come before its operands.
func (b *Builder) Order(refs []Ref) {
	if len(b.anchors) == 0 {
		return
	}
	keys := make([]int64, len(refs))
	for i, r := range refs {
		keys[i] = int64(b.placeOf(r))<<32 | int64(r)
	}
	slices.Sort(keys)
	for i, key := range keys {
		refs[i] = Ref(key)
	}
}
