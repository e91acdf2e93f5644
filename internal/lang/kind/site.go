package kind

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

// Site is one node of a graph at one point, as the compiler presents it to a kind.
type Site interface {
	Builder() *ir.Builder
	Pos() diag.Pos
	Report(diag.Problem)

	// Arg returns an input as written, or its default, or nil if it has neither.
	Arg(name string) Arg
	// Follows reports whether a rule of the format holds for the node.
	Follows(rules.Rule) bool
	// WithinKind reports whether the node is part of a kind that is written as a graph.
	WithinKind() bool
	// Physical returns the size that the node's file declares.
	Physical() value.Physical
	// Point returns p.
	Point() [3]ir.Ref
	// EyePosition returns surface.eye_position.
	EyePosition() [3]ir.Ref
	// Seed returns the hash of all the node's seeds, an integer.
	Seed() ir.Ref
	// Tile returns the axes along which the node must repeat with period 1.
	Tile() tiling.Axes
	// Aspect returns the graph's width over its height, or 1 in a stamp. A length in widths is dv / Aspect.
	Aspect() float32
	// Texel returns one sample's footprint at p, in widths.
	Texel() ir.Ref
	// Slopes returns how much x changes over one sample, rightwards and downwards in the output,
	// without a sign. Steps count as flat, and so do Texel and Slopes themselves.
	Slopes(x ir.Ref) (right, down ir.Ref)
	// Drift guesses how much x changes from one texel to the next, or gives 0. It must steer speed alone.
	Drift(x ir.Ref) float32
	// Footprint returns how u, in its first row, and v change over one sample, rightwards and downwards.
	Footprint() fmath.Matrix2
	// Mirrored reports whether u and v are everywhere a mirror image of the output's.
	Mirrored() bool
	// Difference returns the slopes of x for each width, by central differences over one texel of the output.
	// They are along the axes in which the site's normals are meant.
	Difference(x ir.Ref) (right, down ir.Ref)
	// ID notes that a number names something, so that a blend of two means nothing, and returns it.
	ID(x ir.Ref) ir.Ref
	// IsID reports whether a number was so noted.
	IsID(x ir.Ref) bool
	// Bounded notes that values were read at p from a picture that ends at the unit square, along u or v.
	// Difference then does not look beyond it.
	Bounded(ends tiling.Axes, values ...ir.Ref)
	// Cropped notes that, of what is read at p, only a range of u or v is shown.
	Cropped(axis int, from, to float32)

	// Moved returns the same node at another point. Normals that are read there come back turned.
	Moved(point [3]ir.Ref) Site
	// Stamped returns the same node inside a stamp: at a point of the stamp's own unit square,
	// untiled, with the name stamp set. Its values must be lowered before a loop that holds it ends.
	Stamped(point [3]ir.Ref, stamp Stamp) Site
	// Flat returns the same node over the unit square of one w, where a raster node's input lies.
	Flat() Site
	// Store schedules a filter on inputs that were lowered through Flat, and returns its result.
	Store(filter raster.Filter, inputs []ir.Ref) Buffer

	// Review has judge called once the program is whole, with the uses of each of v's components. Those
	// of all the node's points are joined. The problems that it returns are reported.
	Review(v value.Value, judge func(uses [4]Use) diag.List)

	// Shapes notes that the program depends on the value of x, a constant part of an input. If multiple
	// is above 0, x must be a whole multiple of it.
	Shapes(input string, x ir.Ref, multiple int)
}

// Arg is an input as it was written.
type Arg interface {
	Pos() diag.Pos
	// Record lowers it at the site's point.
	Record() value.Record
	// Items returns its elements, if it is a list or names a param that is one.
	Items() ([]Arg, bool)
	// Text returns it as a literal, and where that stands, following {param: NAME}.
	Text() (string, diag.Pos)
	// Broken reports whether it is malformed, which has been reported.
	Broken() bool
	// File reads the file that it names. A fault is reported, and gives nil.
	File() *File
}

// Stamp is what a stamp can read of its own copy.
type Stamp struct {
	ID     ir.Ref    // within 0..1
	Center [3]ir.Ref // in the scattering node's p
	Angle  ir.Ref    // in degrees
	Size   ir.Ref    // in widths
}

// Buffer is a filter's result.
type Buffer struct {
	Width, Height int
	Planes        []ir.SourceID // row-major
	Wrap          tiling.Axes   // along these it repeats beyond its edges; along others they extend
	// Own is the uv of the sample being computed, which lies within its own texel, and is its centre if Centred.
	Own     [2]ir.Ref
	Centred bool
}
