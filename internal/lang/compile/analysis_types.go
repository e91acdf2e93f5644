package compile

import (
	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

// Typing is what a value is when it is read as an output.
type Typing struct {
	Type   value.Type // Invalid if it cannot be read
	Fields []string   // its named fields; nil for a plain value
	// Untiled says that it cannot be read with the graph's tiling, as a part of a stamp may not, and
	// that the rest describes it without.
	Untiled bool
	Ops     int // that it adds to those of the values asked about before
}

// OpsTogether is how many Typing.Ops the outputs of one Lower can add up to, well within the limits.
const OpsTogether = limits.ProgramOps / 5

// Named returns the value that reads a param, a node, or a field of one such as cells.edge.
func Named(path string) *graphfile.Value { return &graphfile.Value{Text: path} }

// TypeOf returns the type of a value in the graph's scope. Values share the work of lowering what
// lies upstream, so asking about every node costs about as much as one Lower.
func (a *Analysis) TypeOf(v *graphfile.Value) Typing {
	typing := a.read(&a.readers[0], a.options, v)
	if typing.Type == value.Invalid && a.readers[0].program.Tile.Any() {
		o := a.options
		o.Tile = new(tiling.None)
		typing = a.read(&a.readers[1], o, v)
		typing.Untiled = true
	}
	return typing
}

func (a *Analysis) read(reader **lowering, o Options, v *graphfile.Value) Typing {
	fresh := *reader == nil || (*reader).gaveUp
	if fresh {
		*reader = a.doc.start(o)
	}
	lo := *reader
	ops := lo.b.Len()
	lo.problems = nil
	record := scope{lo: lo, instance: lo.top, place: lo.origin, readsOutputs: true}.lower(v)
	bare, _ := record.Bare()
	switch {
	case lo.gaveUp && !fresh: // earlier values have used up the budget
		return a.read(reader, o, v)
	case lo.failed():
		bare.Type = value.Invalid
	}
	return Typing{Type: bare.Type, Fields: record.Names(), Ops: lo.b.Len() - ops}
}
