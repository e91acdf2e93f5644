package patterns

import (
	"crypto/sha256"
	"errors"
	"fmt"

	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/base/diag"
	"github.com/texgraph/texgraph/internal/base/tiling"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/rules"
	"github.com/texgraph/texgraph/internal/lang/value"
	"github.com/texgraph/texgraph/internal/picture/decode"
	"github.com/texgraph/texgraph/internal/picture/packed"
	"github.com/texgraph/texgraph/internal/picture/pix"
	"github.com/texgraph/texgraph/nodes/internal/texture"
)

func imageKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "image", Tiles: true,
		Summary: "A picture from a file, stretched over the unit square with its top row at v = 0.",
		Help: "It reads PNG, JPEG, TIFF, EXR, HDR, PSD, WebP, GIF, BMP, TGA, DDS, KTX2, PFM, and raw files such as r16. Texel centres lie at (i + 0.5) / N, and colors are filtered premultiplied. " +
			"mipmap blends the two halvings of the picture nearest to a sample's footprint, and anisotropic averages over the footprint itself.",
		Inputs: []kind.Input{
			{Name: "path", Form: kind.Path, Builtin: gridPath, Help: "The file, relative to the graph; or " + gridPath + ", a test picture that shows how coordinates run."},
			{Name: "wrap", Form: kind.ChoicePair, Choices: []string{"repeat", "clamp", "mirror", "border"},
				Help: "What lies beyond the edges; or [s, t] for u and v apart. border is clear black, or a flat normal. w wraps as u does."},
			{Name: "filter", Form: kind.ChoicePair, Choices: []string{"linear", "nearest", "mipmap", "anisotropic"},
				Help: "How texels are blended; or [minify, magnify]. Left out, it is anisotropic, or linear in a version 1 graph."},
			{Name: "space", Form: kind.Choice, Choices: []string{"srgb", "data", "normal"},
				Help: "srgb gives a color, and takes a float file as linear. data gives a vec4 of the numbers as stored. normal gives a normal."},
			{Name: "green", Form: kind.Choice, Choices: []string{"up", "down"}, Help: "Which way a normal map's green points: up for OpenGL, down for DirectX and Unreal."},
			kind.ConstantNumber("channels", "3", "2 for a normal map that has only x and y, as BC5 does; z is rebuilt from them."),
			{Name: "layer", Form: kind.Text, Optional: true, Help: "Which layer or part of an EXR to read."},
			{Name: "size", Form: kind.Constant, Type: value.Vec2, Optional: true, Help: "The width and height of a raw file, which does not state them."},
			kind.ConstantNumber("slices", "1", "Above 1, the file is a volume: so many slices, stacked from the top, that fill w from 0 to 1."),
		},
		Example: `picture: {type: image, path: "` + gridPath + `", wrap: mirror, at: 2 * uv}`,
		Lower:   lowerImage,
	}}
}

func lowerImage(c *kind.Call) value.Record {
	wrap := c.ChoicePair("wrap")
	s := texture.Sampler{
		B:     c.B,
		Space: []pix.Space{pix.SRGB, pix.Data, pix.Normal}[c.Choice("space")],
		Edges: [3]texture.Edge{texture.Edge(wrap[0]), texture.Edge(wrap[1]), texture.Edge(wrap[0])},
	}
	how := imageUseOf(c, s.Space)
	minify, magnify := filtersOf(c, how)
	if s.MirrorsNormals = s.Space == pix.Normal && c.Follows(rules.TurnedNormals); c.Follows(rules.Borders) {
		s.Ends, s.Continues = endsOf(c, s.Edges), s.Space == pix.Data && !c.Given("filter")
	}
	how.mips = minify == texture.Mipmap
	how.repeats = how.mips && wrap == [2]int{int(texture.EdgeRepeat), int(texture.EdgeRepeat)}
	path := c.Arg("path")
	if path == nil || c.Failed() {
		return value.Record{}
	}
	name, pos := path.Text()
	open := path.File
	if name == gridPath {
		open = gridFile
	}
	file := open()
	if file == nil {
		return value.Record{}
	}
	m, err := kind.Memo(file, how, func() (*kind.Decoded, error) { return how.load(file) })
	if err != nil {
		for input, fault := range map[string]error{"layer": decode.ErrLayer, "size": decode.ErrSize} {
			if errors.Is(err, fault) && c.Given(input) {
				pos = c.Arg(input).Pos()
			}
		}
		c.Fail(diag.Errorf(pos, "%s %v", name, err))
		return value.Record{}
	}
	if s.Space == pix.SRGB && m.OtherColors {
		c.Report(diag.Warnf(pos, "%s has a color profile or gamma that is not sRGB, and is read as if it were", name).
			WithFix("convert it to sRGB; for a mask, a height or linear colors, say space: data"))
	}
	s.Size, s.Coarse = how.sizeOf(m.Planes[0]), coarseLevel
	sources := func(key string, planes []*packed.Plane) (ids []ir.SourceID) {
		for i, plane := range planes {
			// The file's digest and size, which raw files take from their name, spare hashing every texel.
			ids = append(ids, c.B.AddLazy(plane, plane.Words(), func() ir.Digest {
				return sha256.Sum256(fmt.Append(nil, file.Digest, fmt.Sprint("image ", how, key), s.Size, i))
			}))
		}
		return ids
	}
	s.Planes = sources("", m.Planes)
	for _, plane := range m.Planes {
		s.Codings = append(s.Codings, plane.Coding)
	}
	v := s.Sample(c.Site, minify, magnify, func(from int) []ir.SourceID {
		return sources(fmt.Sprint(" halved from ", from), how.halvings(file, m.Planes, from))
	})
	c.Bounded(endsOf(c, s.Edges), v.Components()...)
	if name != gridPath {
		c.Review(v, imageDoubt{m, how, c.Given("space"), c.Given("green") || m.GreenDown && c.Mirrored(), name, pos}.judge)
	}
	return value.Plain(v)
}

// filtersOf returns the filters for a picture that is drawn smaller than it is, and larger.
func filtersOf(c *kind.Call, how imageUse) (minify, magnify texture.ImageFilter) {
	filter := c.ChoicePair("filter")
	minify, magnify = texture.ImageFilter(filter[0]), texture.ImageFilter(filter[1])
	if !c.Given("filter") && c.Follows(rules.Footprints) {
		minify = texture.Anisotropic
	}
	if minify == texture.Anisotropic && how.slices > 1 {
		minify = texture.Mipmap
	}
	return minify, magnify
}

// endsOf returns the axes along which the picture neither tiles, nor has a border that is meant to show.
func endsOf(c *kind.Call, edges [3]texture.Edge) (ends tiling.Axes) {
	for axis, edge := range edges[:2] {
		if edge != texture.EdgeBorder && !c.Tile().Along(axis) {
			ends |= tiling.Only(axis)
		}
	}
	return ends
}
