// Package limits states every bound past which input is refused. docs/limits.md is made from
// this file, so its comments are written for users.
package limits

// Graph files.
const (
	GraphBytes      = 8 << 20   // one graph file
	Nodes           = 50_000    // nodes in one file
	Outputs         = 128       // outputs in one file
	Functions       = 1000      // functions in one file
	Arguments       = 64        // arguments of one function
	YAMLValues      = 1_000_000 // values in one file, with aliases expanded
	YAMLDepth       = 100       // lists and maps within one another
	SubgraphDepth   = 64        // subgraphs within subgraphs
	ExpressionDepth = 200       // nesting within one expression
	ExpressionBytes = 100_000   // one expression's text
	Samples         = 16        // samples along one side of a texel
)

// Programs.
const (
	ProgramOps       = 1_000_000 // scalar ops in one compiled graph; a noise octave is about 150
	OpsPerNode       = 200       // further ops for each node in the graph's files
	Lowerings        = 100_000   // expressions compiled, each once for every point, call and round of fold in which it is read
	LoweringsPerNode = 20        // further expressions for each node in the graph's files
	Chain            = 250_000   // expressions in one chain of wires; a long one counts as up to 17
	Octaves          = 24        // octaves in one sum
	FoldRounds       = 1024      // rounds of one fold
	Jobs             = 4096      // threads
	StampCopies      = 2048      // copies of a stamp within reach of one point
	StampLayers      = 64        // copies of a stamp in one cell
	SlopeSteps       = 256       // steps in one slope blur
	AtlasCells       = 1024      // columns or rows in one atlas
	FibreLayers      = 256       // layers in one fibres node
	ScratchLayers    = 4096      // layers in one scratches node, which are about count × length²
)

// Evaluation.
const (
	TexelSteps = 1e11      // ops for one texel, if every search and stamp ran to its limit
	SlopeReach = 64        // texels that slopes of slopes look away
	TileBytes  = 256 << 20 // values that one thread keeps while slopes are taken
)

// Pictures and meshes.
const (
	Side        = 65_536        // texels along one side of an output
	ImagePixels = 16384 * 16384 // pixels in one input image or volume
	ImageBytes  = 4 << 30       // one input image's file
	RasterBytes = 8 << 30       // decoded images; and again, the outputs of a bake, a view or a render into memory
	WholeTexels = 32768 * 32768 // texels in a stored picture that must be whole, such as a buffer read at any point
	Triangles   = 20_000_000    // triangles in one mesh
)

// Libraries.
const (
	Variants      = 10_000   // sizes × targets × presets × seeds of one graph
	ManifestBytes = 64 << 20 // what a build notes of one graph
	LockBytes     = 1 << 30  // a lock file
)

// Meshes, views and bakes.
const (
	MeshBytes      = 1 << 30 // one OBJ file
	MeshCoordinate = 1e9     // the size of a number in an OBJ file
	FaceCorners    = 10_000  // corners of one polygon
	ViewSide       = 8192    // pixels along one side of a view
	ViewSamples    = 4       // shaded samples along one side of a view's pixel
	ViewZoom       = 64      // a view's magnification
	ViewTiles      = 1000    // repeats of a material along one side of a view's UV square
	ViewLayers     = 16      // see-through surfaces in front of one another
	ViewDetail     = 512     // displaced edges along a mesh's longest side
	BakePadding    = 256     // texels of padding around a UV island
	BakeRepeats    = 4       // UV squares that one baked triangle may span, along each side
	BakeOverlap    = 64      // UV squares that all baked triangles may add up to
)

// Contact sheets.
const (
	SheetCells  = 400         // cells in one sheet
	SheetPixels = 8192 * 8192 // pixels in all its cells together
)

// Diagrams and the preview.
const (
	Thumbnails  = 1000 // nodes and outputs that get a thumbnail in one diagram
	PreviewSide = 4096 // texels along one side of a map in the preview
)
