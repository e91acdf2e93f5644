// Package surface describes the points at which a graph is evaluated off the texel grid.
package surface

// EyeDistance is how far the eye is from a flat render's plane, in widths, and from the middle of
// a mesh, in lengths of its longest side.
const EyeDistance = 2

// Place is what a graph can read of one point on a surface.
type Place struct {
	Position    [3]float32 // p before any at: u right, v down, w away from the viewer
	UV          [2]float32 // v runs down
	Normal      [3]float32 // in the axes of Position, so a flat render's is (0, 0, -1)
	EyePosition [3]float32 // OpenGL's eye space: y up, looking along -z
	EyeNormal   [3]float32
}

// Point is a place and how it changes over one sample's footprint. DX.Position and DY.Position
// lie along the surface at right angles to each other, and are the right and down of the frame
// in which a bump's normal comes back: its x is along DX, its y against DY and its z along Normal.
type Point struct {
	Place
	DX, DY Place
}
