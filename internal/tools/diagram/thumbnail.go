package diagram

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/render"
	"github.com/texgraph/texgraph/internal/syntax/graphfile"
)

const (
	thumbnailSide = 256 // as rendered; it is then halved, so that fine detail does not alias
	batchSize     = 48  // thumbnails in one program, which share all that lies upstream
)

type thumbnail struct {
	png  []byte // nil if there is none
	note string // the value of a constant, or the range that was fitted to 0..1
}

// NodeOutput returns an output that shows a node, or a field of one such as cells.edge.
func NodeOutput(name string) graphfile.Output {
	// With a space in it, the name is none that fixes an output's type.
	return graphfile.Output{Name: "node " + name, Value: &graphfile.Value{Text: name}}
}

// LowerAlone lowers options whose Outputs show nodes. A node that is only read within a stamp, or
// elsewhere than at p, need not be able to tile; it is then lowered without tiling.
func LowerAlone(doc *compile.Document, o compile.Options) (*compile.Program, error) {
	p, err := doc.Lower(o)
	if err != nil && doc.Graph.Tile {
		o.Tile = new(false)
		return doc.Lower(o)
	}
	return p, err
}

// Fit returns the options for a flat picture, shrunk if need be until its longer side is at most
// side. Of a volume it is the middle slice.
func Fit(g *graphfile.Graph, o compile.Options, side int) compile.Options {
	if o.Width = cmp.Or(o.Width, g.Width); o.Height == 0 {
		o.Height = max((o.Width*g.Height+g.Width/2)/g.Width, 1)
	}
	if longer := max(o.Width, o.Height); longer > side {
		o.Width, o.Height = max(o.Width*side/longer, 1), max(o.Height*side/longer, 1)
	}
	if g.Slices > 1 {
		o.Slices, o.W = 1, 0.5
	}
	return o
}

// Paint gives the nodes and outputs their thumbnails. One that cannot be rendered is left blank,
// so the only error is the context's.
func (d *Diagram) Paint(ctx context.Context, how render.Options) error {
	boxes := slices.DeleteFunc(slices.Clone(d.boxes), func(b *box) bool { return b.role == Param })
	for batch := range slices.Chunk(boxes[:min(len(boxes), limits.Thumbnails)], batchSize) {
		d.paint(ctx, batch, how)
	}
	return ctx.Err()
}

// paint halves a batch that fails until it has found the boxes at fault.
func (d *Diagram) paint(ctx context.Context, batch []*box, how render.Options) {
	if ctx.Err() == nil && d.paintTogether(ctx, batch, how) != nil && len(batch) > 1 {
		d.paint(ctx, batch[:len(batch)/2], how)
		d.paint(ctx, batch[len(batch)/2:], how)
	}
}

func (d *Diagram) paintTogether(ctx context.Context, batch []*box, how render.Options) error {
	o := Fit(d.doc.Graph, compile.Options{Preset: d.options.Preset, Set: d.options.Set, Seed: d.options.Seed, Samples: 1}, thumbnailSide)
	for _, b := range batch {
		o.Outputs = append(o.Outputs, b.shows)
	}
	lower := (*compile.Document).Lower
	if len(batch) == 1 {
		lower = LowerAlone
	}
	p, err := lower(d.doc, o)
	if err != nil {
		return err
	}
	if len(p.Outputs) != len(batch) {
		return fmt.Errorf("%d of %d thumbnails have a value", len(p.Outputs), len(batch))
	}
	r, err := render.New(p, how)
	if err != nil {
		return err
	}
	defer r.Close()
	images, err := r.Images(ctx)
	for i := 0; i < len(images) && err == nil; i++ {
		if batch[i].thumb, err = newThumbnail(images[i], p.Outputs[i].Spec, batch[i].role); err == nil {
			err = ctx.Err()
		}
	}
	return err
}

func newThumbnail(m *pix.Image, spec pix.Spec, role Role) (thumbnail, error) {
	var note string
	if spec.Space == pix.Data {
		note = fitRange(m, role)
		if pix.HasAlpha(len(m.Planes)) { // a last component is no opacity
			m.Planes = m.Planes[:len(m.Planes)-1]
		}
	}
	if max(m.Width, m.Height) > thumbnailSide/2 {
		m = pix.Halve(m, spec.Space, spec.Tile)
	}
	spec.Width, spec.Height, spec.Channels, spec.Depth = m.Width, m.Height, len(m.Planes), 8
	var file bytes.Buffer
	err := encode.Encode(&file, m, spec, encode.Options{})
	return thumbnail{file.Bytes(), note}, err
}

// fitRange stretches numbers that leave 0..1 to fill it, and says what they were. It does the same
// for a node that would look blank, such as a length in image widths.
func fitRange(m *pix.Image, role Role) (note string) {
	const slack = 0.02 // an overshoot that is not worth changing the contrast for
	const faint = 0.15
	low, high := m.Planes[0][0], m.Planes[0][0]
	var constants []string
	for _, plane := range m.Planes {
		least, most := plane[0], plane[0]
		for _, x := range plane {
			if x < least {
				least = x
			} else if x > most {
				most = x
			}
		}
		if low, high = min(low, least), max(high, most); least == most {
			constants = append(constants, brief(least, 4))
		}
	}
	switch {
	case len(constants) == len(m.Planes):
		return strings.Join(constants, ", ")
	case low >= -slack && high <= 1+slack && (role != Node || high-low >= faint):
		return ""
	}
	span := float64(high) - float64(low)
	for _, plane := range m.Planes {
		for i, x := range plane {
			plane[i] = float32((float64(x) - float64(low)) / span)
		}
	}
	return brief(low, 3) + " to " + brief(high, 3)
}

// brief rounds a number to so many digits, but writes thousands out.
func brief(x float32, digits int) string {
	if size := max(x, -x); size >= 100 && size < 1e6 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.*g", digits, x)
}
