texgraph: 2
description: ChromaDepth. Red is near and blue is far, which prism glasses turn into depth.

params:
  near: {default: 1.6, doc: The distance from the eye that is red.}
  far: {default: 2.3, doc: The distance that is blue.}

nodes:
  # The eye looks along -z, so this plane gives 0 at near and 1 at far.
  depth: {type: texgen, mode: eye_linear, planes: "vec4(0, 0, -1, -near) / (far - near)"}
  # A hue takes the short way round, so green must be a stop between red and blue.
  hue: {type: ramp, input: depth.st.x, space: hsv, stops: [[0, "#ff0000"], [0.5, "#00ff00"], [1, "#0000ff"]]}
  white: 0.15 + 0.85 * saturate(dot(surface.eye_normal, normalize([-1, 2, 3])))
  tinted: {type: env_combine, fragment: white, texture: hue, mode: modulate}

outputs:
  base_color: tinted
