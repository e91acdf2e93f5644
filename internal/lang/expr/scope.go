// Package expr gives expressions their meaning: it has the functions and operators, and lowers a
// parsed formula to the scalar program.
package expr

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/lang/value"
)

// Scope is the world around an expression, at one point p. Two that are equal, by ==, give the same values.
type Scope interface {
	// Builder returns the program being built.
	Builder() *ir.Builder
	// Lookup returns what a free name stands for, built-in names such as p and pi included.
	// The scope has already reported a name that it does not know, and gives the zero Record.
	Lookup(name string) value.Record
	// At returns what read gives in the scope at another point, a vec3 or a vec2 that keeps w, as it is back here.
	At(point value.Value, read func(Scope) value.Record) value.Record
	// Seed returns the hash of the enclosing seeds and the node's own, an integer.
	Seed() ir.Ref
	// Whole is told of a part of an expression that must be a constant whole number, and is.
	Whole(part *Expr)
	// Expand returns what lower gives, unless the program has grown too large.
	Expand(e Expansion, lower func() value.Record) value.Record
	// Report records a problem.
	Report(diag.Problem)
}

// Expansion is text that is lowered again for each use: a function's body, an argument, or a round of fold.
type Expansion struct {
	Bytes int
	Pos   func() diag.Pos // of the text, or of the outermost call that leads to it
}
