package tone

import (
	"github.com/texgraph/texgraph/internal/lang/kind"
	"github.com/texgraph/texgraph/internal/lang/value"
)

func envCombineKinds() []kind.Kind {
	return []kind.Kind{{
		Name: "env_combine", Random: true, Tiles: true,
		Summary: "Combines a texture with a fragment's color, as OpenGL's texture environment does.",
		Help: "Luminance and intensity are the texture's red. blend is Cf (1 - Ct) + Cc · Ct. add is held to 1, as in OpenGL. " +
			"decal needs a format with RGB.",
		Inputs: []kind.Input{
			{Name: "fragment", Type: value.Color, Help: "The color underneath, such as an earlier stage."},
			{Name: "texture", Type: value.Color, Help: "The color to apply."},
			{Name: "mode", Form: kind.Choice, Choices: []string{"modulate", "replace", "decal", "blend", "add"}, Help: "How to combine them."},
			{Name: "format", Form: kind.Choice, Choices: []string{"rgba", "rgb", "alpha", "luminance", "luminance_alpha", "intensity"},
				Help: "Which of the texture's channels count."},
			{Name: "env_color", Type: value.Color, Default: "[0, 0, 0, 0]", Help: "The color Cc that blend moves towards."},
		},
		Example: `
soot: {type: turbulence}
stained: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a"}`,
		Lower: lowerEnvCombine,
	}}
}

func lowerEnvCombine(c *kind.Call) value.Record {
	b := c.B
	fragment, texture, env := c.Value("fragment"), c.Value("texture").C, c.Value("env_color").C
	mode, format := c.Chosen("mode"), c.Chosen("format")
	hasRGB := format == "rgb" || format == "rgba"
	if mode == "decal" && !hasRGB {
		c.Fail(c.Errorf("format", "decal is not defined for the format %s", format).WithFix("use rgb or rgba, or another mode"))
	}
	// From here on, 0 marks a channel that the texture lacks and so leaves alone.
	if !hasRGB {
		texture[1], texture[2] = texture[0], texture[0]
	}
	switch format {
	case "alpha":
		clear(texture[:3])
	case "rgb", "luminance":
		texture[3] = 0
	case "intensity":
		texture[3] = texture[0]
	}
	for i, t := range texture {
		f, isAlpha := &fragment.C[i], i == 3
		switch {
		case t == 0, mode == "decal" && isAlpha:
		case mode == "replace", mode == "decal" && texture[3] == 0:
			*f = t
		case mode == "decal":
			*f = b.Mix(*f, t, texture[3])
		case mode == "modulate", isAlpha && format != "intensity":
			*f = b.Mul(*f, t)
		case mode == "blend":
			*f = b.Mix(*f, env[i], t)
		default:
			*f = b.Saturate(b.Add(*f, t))
		}
	}
	return value.Plain(fragment)
}
