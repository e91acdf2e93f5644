texgraph: 2
description: OpenGL's texture environment. One texture meets one lit surface, in any mode.

params:
  mode: {default: modulate, doc: "modulate, replace, decal, blend or add"}
  format: {default: rgba, doc: Which of the texture's channels count.}

nodes:
  folds: '"#f0e6d2" * (0.55 + 0.35 * sin(5 * pi * (u + 0.3 * v)))'
  grid: {type: image, path: "builtin:grid"}
  sticker: rgb(grid, smoothstep(0.48, 0.4, distance(uv, [0.5, 0.5])))
  stage:
    type: env_combine
    fragment: folds
    texture: sticker
    mode: {param: mode}
    format: {param: format}
    env_color: "#d02010"

outputs:
  base_color: stage
