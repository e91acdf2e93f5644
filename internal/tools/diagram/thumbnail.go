package diagram

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/limits"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/compile"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/encode"
	"github.com/texgraph/texgraph/internal/picture/pix"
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
	return graphfile.Output{Name: "node " + name, Value: compile.Named(name)}
}

// Paint gives the nodes and outputs their thumbnails. One that cannot be rendered is left blank,
// so the only error is the context's.
func (d *Diagram) Paint(ctx context.Context) error {
	boxes := slices.DeleteFunc(slices.Clone(d.boxes), func(b *box) bool { return b.role == Param })
	analysis, batches, ops := d.job.Graph.Analyse(d.job.Compile), map[bool][]*box{}, 0 // by Typing.Untiled
	flush := func() {
		for untiled, batch := range batches {
			_ = d.paint(ctx, batch, untiled)
		}
		batches, ops = map[bool][]*box{}, 0
	}
	for i := 0; i < min(len(boxes), limits.Thumbnails) && ctx.Err() == nil; i++ {
		typing := analysis.TypeOf(boxes[i].shows.Value)
		if ops+typing.Ops > compile.OpsTogether || len(batches[typing.Untiled]) == batchSize {
			flush()
		}
		if typing.Type != value.Invalid {
			batches[typing.Untiled], ops = append(batches[typing.Untiled], boxes[i]), ops+typing.Ops
		}
	}
	flush()
	return ctx.Err()
}

func (d *Diagram) paint(ctx context.Context, batch []*box, untiled bool) error {
	j := d.job
	if untiled {
		j.Compile.Tile = new(tiling.None)
	}
	for _, b := range batch {
		j.Compile.Outputs = append(j.Compile.Outputs, b.shows)
	}
	r, err := j.Start()
	if err != nil {
		return err
	}
	defer r.Close()
	images, err := r.Images(ctx)
	for i := 0; i < len(images) && err == nil; i++ {
		if batch[i].thumb, err = newThumbnail(images[i], r.Program.Output(i).Spec, batch[i].role); err == nil {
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
