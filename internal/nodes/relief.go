package nodes

import (
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/internal/picture/raster"
)

func init() {
	height := Input{Name: "height", Type: value.Number, Help: "The height field."}
	register(Kind{
		Name: "ambient_occlusion", Group: Rasters, Tiles: true, Random: true,
		Summary: "How much of the sky each point of a height field sees: 1 in the open, less in hollows.",
		Help: "It is 1 less the mean sine of the horizon's elevation in 8 directions. A horizon below level makes up for the one opposite, so an even slope is open. " +
			"Each horizon is the steepest of 6 samples, at radius, radius / 2 and so on.",
		Inputs: []Input{
			height,
			constant("depth", "0.05", "How tall a height of 1 stands, in widths. More gives darker shade."),
			constant("radius", "0.05", "How far away ground can cast shade, in widths."),
		},
		Example: `
cells: {type: worley, scale: 5, dims: 2}
grit: {type: fbm, scale: 24}
stones: (1 - exp(-7 * cells.edge)) * (0.4 + 0.6 * cells.id) + 0.12 * grit
shade: {type: ambient_occlusion, height: stones, depth: 0.1, radius: 0.1}`,
		Lower: func(c *Call) value.Record {
			depth, radius := c.Constant("depth"), c.Length("radius")
			return number(c.Filtered("height", func(env raster.Env, in *pix.Image) (*pix.Image, error) {
				return raster.AmbientOcclusion(env, in, depth, radius)
			}).C[0])
		},
	}, Kind{
		Name: "curvature", Group: Rasters, Tiles: true, Random: true,
		Summary: "Finds the edges and creases of a height field, for wear and dirt: above 0.5 on ridges, below in hollows.",
		Help:    "The value is 0.5 + strength · (height - blur(height, radius / 2)), held within 0..1. The difference counts up to ±0.5.",
		Inputs: []Input{
			height,
			constant("radius", "0.02", "The size of the features that it finds, in widths."),
			{Name: "strength", Type: value.Number, Default: "2", Help: "The contrast."},
		},
		Example: `
cells: {type: worley, dims: 2}
edges: {type: curvature, height: "clamp(6 * cells.edge - 0.2, 0, 1)"}`,
		Lower: func(c *Call) value.Record {
			b, radius := c.B, c.Length("radius")
			bend := c.Filtered("height", func(env raster.Env, in *pix.Image) (*pix.Image, error) {
				return raster.Curvature(env, in, radius)
			}).C[0]
			return number(b.Saturate(b.Plus(b.Mul(b.Plus(bend, -0.5), c.Number("strength")), 0.5)))
		},
	}, Kind{
		Name: "normal_to_height", Group: Rasters, Tiles: true, Random: true,
		Summary: "The height field that has the given normals: the inverse of bump_to_normal.",
		Help:    "It is the least-squares fit to the normals' slopes, which count up to 100.",
		Inputs: []Input{
			{Name: "normal", Type: value.Normal, Help: "The normals, green up."},
			{Name: "depth", Form: Constant, Type: value.Number, Optional: true,
				Help: "How tall a height of 1 stands, in widths; the mean is then 0.5. Left out, the height is stretched to fill 0..1."},
		},
		Example: `
cells: {type: worley, dims: 2}
dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}
again: {type: normal_to_height, normal: dents}`,
		Lower: lowerNormalToHeight,
	}, Kind{
		Name: "auto_levels", Group: Rasters, Tiles: true, Random: true,
		Summary: "Stretches a field so that it fills 0..1.",
		Help: "All channels are stretched alike. A color keeps its alpha, and its clear texels do not count. " +
			"The result is held within 0..1, and a flat field is not moved.",
		Inputs: []Input{
			{Name: "input", Help: "The field to stretch."},
			constant("clip", "0", "The share of the values, below 0.5, that may be lost at each end. 0.01 ignores stray specks."),
		},
		Example: `
clouds: {type: fbm}
full: {type: auto_levels, input: 0.4 + 0.05 * clouds, clip: 0.01}`,
		Lower: lowerAutoLevels,
	})
}

func lowerNormalToHeight(c *Call) value.Record {
	depth, stretch := float32(1), !c.Given("depth")
	if !stretch {
		depth = c.Constant("depth")
	}
	normal := c.On(c.Flat()).Vec3("normal")
	return number(c.Read(c.Filter("", Filter{Planes: 1, Run: func(env raster.Env, in *pix.Image) (*pix.Image, error) {
		if !stretch {
			return raster.NormalToHeight(env, in, depth)
		}
		// Any depth would do, but a small one keeps faint relief from being rounded away beside 0.5.
		height, err := raster.NormalToHeight(env, in, 1e-6)
		if err != nil {
			return nil, err
		}
		return raster.Stretch(env, height, false, 0)
	}}, normal[:]...), 0))
}

func lowerAutoLevels(c *Call) value.Record {
	clip, input := c.Length("clip"), c.On(c.Flat()).Value("input")
	if clip >= 0.5 {
		c.Fail(c.Errorf("clip", "clip must be below 0.5, not %v", clip).WithFix("it is a share: write 0.01 for 1%%"))
	}
	// The label keeps a color apart from a vec4 of the same numbers.
	return value.Plain(c.filterValue(input.Type.String(), input, func(env raster.Env, in *pix.Image) (*pix.Image, error) {
		return raster.Stretch(env, in, input.Type == value.Color && pix.HasAlpha(len(in.Planes)), clip)
	}))
}
