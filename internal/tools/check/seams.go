package check

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/job"
)

// visible is the smallest jump that counts: one step of an 8-bit file.
const visible = 1.0 / 255

// seam is the jumps that start at one param, node or output.
type seam struct {
	start   *item
	outputs []string
	sizes   [2]float64 // the largest jump in any of the outputs, across u and across v
}

// seams warns of each place where a seam starts. An output is seamless if, all along each edge that tiles,
// it either repeats beyond the edge or meets the opposite one.
func seams(ctx context.Context, j job.Job) (diag.List, error) {
	outputs, err := j.Sample()
	if err != nil {
		return nil, err
	}
	defer outputs.Close()
	t := newTracer(j)
	defer t.close()
	var found []*seam
	for axis, texels := range [2]int{j.Compile.Width, j.Compile.Height} {
		if !outputs.Program.Tile.Along(axis) {
			continue
		}
		points := edgePoints(axis, texels, stations())
		rows, err := outputs.Rows(ctx, points)
		if err != nil {
			return nil, err
		}
		for i, out := range outputs.Program.Outputs() {
			e := asStored(rows[i], out.Space)
			starts, size, err := t.examine(ctx, t.outputs[out.Name], e, axis, points)
			if err != nil {
				return nil, err
			}
			for _, start := range starts {
				n := slices.IndexFunc(found, func(s *seam) bool { return s.start == start })
				if n < 0 {
					n, found = len(found), append(found, &seam{start: start})
				}
				found[n].add(out.Name, axis, size)
			}
		}
	}
	var warnings diag.List
	for _, s := range found {
		warnings.Add(s.warning(outputs.Program.Tile))
	}
	return warnings, nil
}

func (s *seam) add(output string, axis int, size float64) {
	if s.sizes[axis] = max(s.sizes[axis], size); !slices.Contains(s.outputs, output) {
		s.outputs = append(s.outputs, output)
	}
}

func (s *seam) warning(tile tiling.Axes) diag.Problem {
	var jumps []string
	for axis, edges := range [2]string{"u (right edge to left)", "v (bottom edge to top)"} {
		if s.sizes[axis] > 0 {
			jumps = append(jumps, fmt.Sprintf("%.2g across %s", s.sizes[axis], edges))
		}
	}
	axes := tile.String()
	if tile == tiling.Both {
		axes = "u and v"
	}
	fix := "make it repeat with period 1 in " + axes + ", or fade it out before the edges"
	switch n := s.start.node; {
	case s.sizes[0] > 0 && s.start.untiled(0) || s.sizes[1] > 0 && s.start.untiled(1):
		fix = fmt.Sprintf("remove tile: %v, or fade it out before the edges", *n.Tile)
	case n != nil && n.At != nil:
		fix = "at keeps a pattern tiling only if it moves by whole numbers from one edge to the other"
	}
	return diag.Warnf(s.start.Pos, "a seam starts at the %s %s: a jump of up to %s shows in %s",
		s.start.role, s.start.Name, strings.Join(jumps, " and "), strings.Join(s.outputs, ", ")).WithFix("%s", fix)
}
