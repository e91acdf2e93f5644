package ir

import (
	"maps"
	"slices"
)

// SourceID names a Source of a Builder.
type SourceID uint32

// Source is an array that a program reads. It is never empty.
type Source struct {
	Len  int       // or 0 if it may differ from run to run
	Data []float32 // nil if it is supplied when the program runs, or is Lazy
	Lazy Lazy
	// Identity tells Fingerprint what the contents are. Without one, Data is hashed.
	Identity func() Digest
}

// Lazy is a constant array that is made when it is first read. It is a pointer, and keeps the array alive.
type Lazy interface {
	Load() ([]float32, error)
}

// Constant returns the array, or nil if it is supplied when the program runs.
func (s Source) Constant() ([]float32, error) {
	if s.Lazy != nil {
		return s.Lazy.Load()
	}
	return s.Data, nil
}

// AddSource makes an array readable.
func (b *Builder) AddSource(s Source) SourceID {
	id := SourceID(len(b.sources))
	if b.sources = append(b.sources, s); s.Data != nil {
		b.dataIDs[dataKey{first: &s.Data[0], len: len(s.Data)}] = id
	}
	return id
}

// dataKey identifies a slice, or a Lazy.
type dataKey struct {
	first *float32
	len   int
	lazy  Lazy
}

// AddData makes a constant array readable. Adding the same slice again gives the same source.
func (b *Builder) AddData(data []float32) SourceID {
	if id, ok := b.dataIDs[dataKey{first: &data[0], len: len(data)}]; ok {
		return id
	}
	return b.AddSource(Source{Len: len(data), Data: data})
}

// AddLazy is AddData for an array of n words that is not made yet. They need not be floats.
func (b *Builder) AddLazy(lazy Lazy, n int, identity func() Digest) SourceID {
	id, ok := b.dataIDs[dataKey{lazy: lazy}]
	if !ok {
		id = b.AddSource(Source{Len: n, Lazy: lazy, Identity: identity})
		b.dataIDs[dataKey{lazy: lazy}] = id
	}
	return id
}

// Sources returns every source, indexed by SourceID.
func (b *Builder) Sources() []Source { return b.sources }

// Gather reads a source at an integer index. One out of range, or negative, reads the last
// element. It is slow unless the index depends on loop indices alone.
func (b *Builder) Gather(source SourceID, index Ref) Ref {
	return b.Make(Gather, uint32(source), index, 0, 0)
}

// Stored reads a source that has the size of the texel grid, at the texel being computed.
func (b *Builder) Stored(source SourceID) Ref {
	return b.intern(Node{Op: Stored, Imm: uint32(source)})
}

// SameOnGrid notes that, at every texel of a grid, another value has the bits of r and is cheaper to have.
// Slopes, rewriting and fingerprints go on seeing r as it is.
func (b *Builder) SameOnGrid(r, cheaper Ref) { b.onGrid[r] = cheaper }

// OnGrid returns the program with those values exchanged. The result can be compiled, but not added to.
func (b *Builder) OnGrid() *Builder {
	if len(b.onGrid) == 0 {
		return b
	}
	changed := b.finishedCopy()
	for r, cheaper := range b.onGrid {
		changed.nodes[r] = b.nodes[cheaper]
	}
	return changed
}

func (b *Builder) finishedCopy() *Builder {
	return &Builder{nodes: slices.Clone(b.nodes), loops: b.loops, tables: b.tables, sources: slices.Clone(b.sources), anchors: b.anchors}
}

// WithStored returns the program with some values read from stored sources, which need not have been
// added. The result can be compiled, but not added to.
func (b *Builder) WithStored(values map[Ref]SourceID) *Builder {
	if len(values) == 0 {
		return b
	}
	changed := b.finishedCopy()
	for r, source := range values {
		changed.nodes[r] = Node{Op: Stored, Imm: uint32(source)}
		changed.sources = append(changed.sources, make([]Source, max(0, int(source)+1-len(changed.sources)))...)
	}
	return changed
}

// Redirect is a Gather from another source, which is supplied when the program runs.
type Redirect struct {
	Source int // counted from the end of the program's own
	Offset Ref // the index is this, plus the integer that is the Row input
	Row    int
}

// WithRedirects returns the program with some Gathers changed. The result can be compiled, but not added to.
func (b *Builder) WithRedirects(gathers map[Ref]Redirect) *Builder {
	changed := b.finishedCopy()
	for _, r := range slices.Sorted(maps.Keys(gathers)) {
		to, row := gathers[r], Ref(len(changed.nodes))
		changed.nodes = append(changed.nodes, Node{Op: Row, Imm: uint32(to.Row)}, Node{Op: IAdd, Loop: b.nodes[r].Loop, Args: [3]Ref{row, to.Offset}})
		changed.nodes[r].Imm, changed.nodes[r].Args[0] = uint32(len(b.sources)+to.Source), row+1
		changed.sources = append(changed.sources, make([]Source, max(0, len(b.sources)+to.Source+1-len(changed.sources)))...)
	}
	return changed
}
