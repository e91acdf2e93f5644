texgraph: 2
description: Two texture stages on shaded terrain. A photograph modulates it, and contour lines are a decal.

params:
  lines: {default: 12, min: 1, max: 50, doc: Contours in a height of 1.}

nodes:
  land: {type: ./landscape.yaml}
  # s is the point's distance from a plane: here, its height.
  level: {type: texgen, mode: object_linear, position: "vec3(uv, land.height)", planes: [0, 0, lines, 0]}
  # A 1D texture, clear but for one line a texel or two wide.
  ink: rgb("#301808", 0.95 * saturate(1.3 - abs(fract(u) - 0.5) / max(texel, 1e-6)))

  painted: {type: env_combine, fragment: land.shade, texture: land.photo, mode: modulate}
  mapped: {type: env_combine, fragment: painted, texture: "ink.at(vec2(level.st.x, 0))", mode: decal}

outputs:
  base_color: mapped
  height: land.height
