// Package graphfile reads a graph file into syntax that remembers where everything was written.
// It knows the file's structure, but neither node kinds nor expressions.
package graphfile

import (
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/syntax/yamlfile"
)

// Version is the newest format version that this program reads.
const Version = 2

// Graph is one file, with defaults filled in. Its slices keep the file's order.
type Graph struct {
	Source        *diag.Source
	Version       int // of the format; 0 if the file does not say
	Description   string
	Tags          []string // for searching
	Width, Height int
	Slices        int // a volume's depth in texels; 1 for a flat picture
	Seed          float32
	Tile          tiling.Axes
	Samples       int
	Params        []Param
	Presets       []Preset
	Functions     []Function
	Nodes         []Node
	Outputs       []Output
	Material      *Value // what "outputs: NODE" names; Outputs is then empty
	Physical      Physical
	Kind          Kind
	// Salvaged says that lines which could not be read are left out. What the graph lacks is then
	// no further fault.
	Salvaged bool

	materialEntry diag.Pos // of the key outputs and its Material
}

// Physical is a material's size in metres. Each part is nil where not given.
type Physical struct {
	Width  *Value // across the picture
	Relief *Value // from height 0 to 1
}

// Kind is the help of a graph that serves as a kind of node. It changes no pixel.
type Kind struct {
	Summary, Help, Example string
	Tiles, Random          bool
	Fields                 []Output // names and docs, for a graph whose outputs are a Material
}

// Node has either a Type or an Expr. One with neither was malformed and has been reported.
type Node struct {
	Name       string
	Pos, Whole diag.Pos
	Type, Expr *Value
	At, Seed   *Value       // nil where not given
	Tile       *tiling.Axes // nil where not given
	Inputs     []Input
}

// Input is a key and its value. Pos is the key's.
type Input struct {
	Name  string
	Pos   diag.Pos
	Value *Value
}

// Output is one picture to write.
type Output struct {
	Name            string
	Pos, Whole      diag.Pos
	Value           *Value
	Space           string // "srgb", "normal", "data", or empty where not given
	Depth, Channels int    // 0 where not given
	Dither          bool
	Cutoff          float32 // the least coverage that shows, if it is a cut-out; 0 where not given
	Doc             string
}

// Form is the shape in which a value was written.
type Form uint8

// The forms of a value.
const (
	Scalar   Form = iota // Text is an expression, choice, path or hex color, as written
	List                 // Items holds the elements
	ParamRef             // {param: NAME}; Text is the name
	Invalid              // malformed, and already reported
)

// Value is the right-hand side of a key. It is never changed after parsing.
type Value struct {
	Form  Form
	Text  string
	Items []*Value
	Pos   diag.Pos // for a ParamRef, that of the name

	braces  *yamlfile.Node // of a ParamRef
	written *yamlfile.Node // nil for a value made in code
}

// Range returns where the bytes of Text, from start up to end, were written, through any quotes,
// escapes and line folding.
func (v *Value) Range(start, end int) diag.Pos {
	if v.written == nil {
		return v.Pos
	}
	return v.written.Range(start, end)
}

// Whole returns the range of all that spells the value.
func (v *Value) Whole() diag.Pos {
	if v.braces != nil {
		return v.braces.Pos
	}
	return v.Pos
}

// MapOutput returns the output that stands for one map of the graph's Material.
func (g *Graph) MapOutput(name string) Output {
	pos := g.Material.Pos
	return Output{Name: name, Pos: pos, Whole: g.materialEntry, Value: &Value{Text: "(" + g.Material.Text + "\n)." + name, Pos: pos}}
}
