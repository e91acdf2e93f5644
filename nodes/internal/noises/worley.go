package noises

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/noise"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/nodes/internal/common"
)

func worleyKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "worley", Random: true, Tiles: true,
		Summary: "Cellular noise: the distances to the nearest of some scattered points.",
		Help: "The search is exact for every metric and density. A layer of cells is centred on w = 0, so jitter: 0 draws a plain grid. " +
			"With a metric other than euclidean, edge is (f2 - f1) / 2.",
		Inputs: []kind.Input{
			scaleInput,
			{Name: "dims", Form: kind.Constant, Type: value.Number, Default: "3", Help: "3, or 2 for points that lie in the plane, which is faster."},
			{Name: "metric", Form: kind.Choice, Choices: []string{"euclidean", "manhattan", "chebyshev"}, Help: "How distance is measured."},
			{Name: "jitter", Type: value.Number, Default: "1", Help: "How far points stray from their cells' middles, held within 0..1."},
			{Name: "density", Type: value.Number, Optional: true,
				Help: "The mean of a Poisson number of points in each cell, from 0.01 to 32. Left out, each cell has one."},
		},
		Fields: []kind.Field{
			{Name: "f1", Help: "The distance to the nearest point, in cells."},
			{Name: "f2", Help: "The distance to the second nearest."},
			{Name: "f3", Help: "The distance to the third nearest."},
			{Name: "f4", Help: "The distance to the fourth nearest."},
			{Name: "edge", Help: "The distance to the border of the nearest point's region, in cells."},
			{Name: "id", Help: "A number within 0..1 for each point."},
			{Name: "center", Help: "The nearest point, a vec3 in the units of p."},
		},
		Example: "cells: {type: worley, scale: 6, dims: 2}",
		Lower:   lowerWorley,
	}}
}

func lowerWorley(c *kind.Call) value.Record {
	q, scale, period := common.Lattice(c)
	w := noise.Worley{Dims: c.Whole("dims", 2, 3), Metric: noise.Metric(c.Choice("metric")), Period: period, Jitter: c.Number("jitter")}
	if c.Given("density") {
		w.Density = c.Number("density")
		if k, ok := c.B.Constant(w.Density); ok && !(k >= noise.MinDensity && k <= noise.MaxDensity) {
			c.Fail(c.Errorf("density", "density must be from %v to %v, not %v", noise.MinDensity, noise.MaxDensity, k).
				WithFix("change scale to get more or fewer points"))
		}
	}
	cells := w.At(c.B, c.Seed(), q)
	return c.Fields(func(name string) value.Value {
		switch name {
		case "edge":
			return value.Of(cells.Edge())
		case "id":
			return value.Of(cells.ID())
		case "center":
			center, p := cells.Center(), c.Point()
			for axis := range center {
				if axis < w.Dims && scale[axis] != ir.Zero {
					p[axis] = c.B.Div(center[axis], scale[axis])
				}
			}
			return value.Of(p[:]...)
		}
		return value.Of(cells.Distance(int(name[1] - '0')))
	})
}
