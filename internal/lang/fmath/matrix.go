package fmath

import "github.com/texgraph/texgraph/internal/backend/ir"

// Matrix2 is a 2×2 matrix, by rows.
type Matrix2 [2][2]ir.Ref

// Identity2 changes nothing.
var Identity2 = Matrix2{{ir.One, ir.Zero}, {ir.Zero, ir.One}}

// Determinant returns the factor on areas, which is negative for a mirror.
func (m Matrix2) Determinant(b *ir.Builder) ir.Ref {
	return b.Sub(b.Mul(m[0][0], m[1][1]), b.Mul(m[0][1], m[1][0]))
}

// Transposed swaps rows and columns.
func (m Matrix2) Transposed() Matrix2 { return Matrix2{{m[0][0], m[1][0]}, {m[0][1], m[1][1]}} }

// Apply returns the product with a column.
func (m Matrix2) Apply(b *ir.Builder, x [2]ir.Ref) [2]ir.Ref {
	return [2]ir.Ref{Dot(b, x[:], m[0][:]), Dot(b, x[:], m[1][:])}
}

// Inverse returns the inverse. That of a singular matrix is finite, and singular too.
func (m Matrix2) Inverse(b *ir.Builder) Matrix2 {
	scale := b.Div(ir.One, NonZero(b, m.Determinant(b)))
	entry := func(x ir.Ref) ir.Ref { return b.Mul(scale, x) }
	negated := func(x ir.Ref) ir.Ref { return b.Sub(ir.Zero, entry(x)) }
	return Matrix2{{entry(m[1][1]), negated(m[0][1])}, {negated(m[1][0]), entry(m[0][0])}}
}

// Over returns m times the inverse of n.
func (m Matrix2) Over(b *ir.Builder, n Matrix2) Matrix2 {
	columns := n.Inverse(b).Transposed()
	return Matrix2{columns.Apply(b, m[0]), columns.Apply(b, m[1])}
}

// Turn returns the rotation or mirror that is left when the stretch is taken out: the orthogonal factor of
// the polar decomposition. That of a singular matrix is the identity.
func (m Matrix2) Turn(b *ir.Builder) Matrix2 {
	area, entries := m.Determinant(b), []ir.Ref{m[0][0], m[0][1], m[1][0], m[1][1]}
	regular := b.Less(b.Times(Dot(b, entries, entries), 1e-6), b.Abs(area))
	hand := b.Select(b.And(regular, b.Less(area, ir.Zero)), b.Float(-1), ir.One)
	cos, sin := b.Add(m[0][0], b.Mul(hand, m[1][1])), b.Sub(m[1][0], b.Mul(hand, m[0][1]))
	length := Length(b, cos, sin)
	cos, sin = b.Select(regular, b.Div(cos, length), ir.One), b.Select(regular, b.Div(sin, length), ir.Zero)
	return Matrix2{{cos, b.Sub(ir.Zero, b.Mul(hand, sin))}, {sin, b.Mul(hand, cos)}}
}

// Still returns x in a form that a Derivative takes as flat. Otherwise each warp by a field that depends on
// slopes would need slopes of one order more, and double the program.
func Still(b *ir.Builder, x ir.Ref) ir.Ref { return b.Xor(b.Xor(x, ir.True), ir.True) }
