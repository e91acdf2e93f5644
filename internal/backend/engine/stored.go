package engine

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/backend/kernel"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/picture/pix"
)

// picture is a source of ir.Stored.
type picture struct {
	grid   *Grid
	source ir.SourceID
	wraps  tiling.Axes
	margin int
	window Window // the rows last read
}

// readyStored lets the sweeps read a tile of each stored picture.
func (w *Worker) readyStored(g Grid, x, y, width, height int) error {
	plan := w.program.plan
	for _, stored := range plan.Stored {
		p, err := w.picture(&g, stored.Source)
		if err != nil {
			return err
		}
		if stored.InPlace {
			w.tile[stored.Plane] = w.inPlace(&p, stored.Plane, x, y, width, height)
			continue
		}
		apron := plan.Apron
		if g.Unshifted != nil && g.Unshifted(stored.Source) {
			apron = 0
		}
		plane := w.planes[stored.Plane*plan.PlaneSize+(plan.Apron-apron)*(plan.PlaneStride+1):]
		p.copyTo(plane, plan.PlaneStride, x-apron, y-apron, width+2*apron, height+2*apron)
	}
	return nil
}

func (w *Worker) picture(g *Grid, source ir.SourceID) (picture, error) {
	p := picture{grid: g, source: source}
	if g.Wraps != nil {
		p.wraps = g.Wraps(source)
	}
	if g.Margins != nil {
		p.margin = g.Margins(source)
	}
	if g.Windows != nil {
		return p, nil
	}
	across, down := g.Width+2*p.margin, g.Height+2*p.margin
	data, err := w.source(source, g.Sources, max(1, across*down))
	p.window = Window{data, across, -p.margin, g.Height + p.margin}
	return p, err
}

// inPlace returns a tile with the result's stride: the picture's own floats if they lie so, and else a copy.
func (w *Worker) inPlace(p *picture, number, x, y, width, height int) []float32 {
	stride, left := w.result.Stride, x+p.margin
	size := (height-1)*stride + (width+kernel.MaxLanes-1)/kernel.MaxLanes*kernel.MaxLanes
	if left >= 0 && x+width <= p.grid.Width+p.margin && y >= -p.margin && y+height <= p.grid.Height+p.margin {
		if row := p.row(y); p.window.Stride == stride && y+height <= p.window.Bottom && left+size <= len(row) {
			return row[left:]
		}
	}
	if len(w.copies[number]) < size {
		w.copies[number] = pix.NewAlignedPlane(size)
	}
	p.copyTo(w.copies[number], stride, x, y, width, height)
	return w.copies[number]
}

// row returns the floats of the picture from the start of a row's margin on.
func (p *picture) row(y int) []float32 {
	y = inside(y+p.margin, p.grid.Height+2*p.margin, p.wraps.Along(1)) - p.margin
	if y < p.window.Top || y >= p.window.Bottom {
		p.window = p.grid.Windows(p.source, y)
	}
	return p.window.Data[(y-p.window.Top)*p.window.Stride:]
}

// copyTo copies a rectangle, which may reach beyond the picture.
func (p *picture) copyTo(plane []float32, stride, x, y, width, height int) {
	across, left := p.grid.Width+2*p.margin, x+p.margin
	first, end := min(max(-left, 0), width), max(min(across-left, width), 0) // of the columns that the picture has
	for row := range height {
		from, to := p.row(y + row)[:across], plane[row*stride:][:width]
		if first < end {
			copy(to[first:end], from[left+first:])
		}
		for _, beyond := range [2][2]int{{0, first}, {end, width}} {
			for i := beyond[0]; i < beyond[1]; i++ {
				to[i] = from[inside(left+i, across, p.wraps.Along(0))]
			}
		}
	}
}

// inside brings a place within 0..size-1.
func inside(place, size int, wraps bool) int {
	if uint(place) < uint(size) {
		return place
	}
	if wraps {
		return (place%size + size) % size
	}
	return max(0, min(place, size-1))
}
