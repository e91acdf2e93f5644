package placement

import (
	"github.com/texgraph/texgraph/internal/backend/ir"
	"github.com/texgraph/texgraph/internal/lang/fmath"
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func texgenKinds() []kind.Kind {
	return []kind.Kind{{
		Name:    "texgen",
		Summary: "Makes texture coordinates from a surface's position or normal, as OpenGL does.",
		Help: "The linear modes give s and t as each plane's dot product with (position, 1). sphere_map reflects the line of sight in the " +
			"normal, to look up a fish-eye picture.",
		Inputs: []kind.Input{
			{Name: "mode", Form: kind.Choice, Choices: []string{"object_linear", "eye_linear", "sphere_map"}, Help: "What the coordinates follow."},
			{Name: "position", Type: value.Vec3, Optional: true, Help: "Left out, p for object_linear and surface.eye_position for the others."},
			{Name: "normal", Type: value.Vec3, Default: "surface.eye_normal", Help: "For sphere_map, in eye space."},
			{Name: "planes", Type: value.Vec4, Optional: true,
				Help: "For the linear modes, a vec4 for s, or a list of one for s and one for t. Left out, s is x and t is y."},
		},
		Fields: []kind.Field{{Name: "uv", Help: "(s, 1 - t), for a node's at."}, {Name: "st", Help: "OpenGL's own s and t."}},
		Example: `
slope: {type: texgen, planes: [[6, 3, 0, 0], [0, 0, 0, 0]]}
contours: fract(slope.st.x)`,
		Lower: lowerTexgen,
	}}
}

func lowerTexgen(c *kind.Call) value.Record {
	b, mode, position := c.B, c.Chosen("mode"), c.Point()
	if c.Given("position") {
		position = c.Vec3("position")
	} else if mode != "object_linear" {
		position = c.EyePosition()
	}
	st := [2]ir.Ref(position[:])
	if mode == "sphere_map" {
		normal := c.Vec3("normal")
		r, n := fmath.Normalize(b, position[:]), fmath.Normalize(b, normal[:])
		twice := b.Times(fmath.Dot(b, r, n), 2)
		for i := range r {
			r[i] = b.Sub(r[i], b.Mul(n[i], twice))
		}
		m := fmath.NonZero(b, b.Times(fmath.Length(b, r[0], r[1], b.Plus(r[2], 1)), 2))
		st = [2]ir.Ref{b.Plus(b.Div(r[0], m), 0.5), b.Plus(b.Div(r[1], m), 0.5)}
	} else if c.Given("planes") {
		planes, _ := c.Arg("planes").Items()
		if len(planes) != 1 && len(planes) != 2 {
			planes = []kind.Arg{c.Arg("planes")}
		}
		for i, plane := range planes {
			st[i] = fmath.Dot(b, c.Convert("a plane", plane, value.Vec4).Components(), append(position[:], ir.One))
		}
	}
	return c.Fields(func(name string) value.Value {
		if name == "uv" {
			return value.Of(st[0], b.Sub(ir.One, st[1]))
		}
		return value.Of(st[:]...)
	})
}
