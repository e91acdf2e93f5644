texgraph: 2
description: One pair of colors, blended in four spaces.

params:
  left: "#1030e0"
  right: "#ffd020"

nodes:
  light: {type: ramp, input: u, stops: [[0, left], [1, right]]}
  encoded: {type: ramp, input: u, stops: [[0, left], [1, right]], space: srgb}
  hues: {type: ramp, input: u, stops: [[0, left], [1, right]], space: hsv}
  even: {type: ramp, input: u, stops: [[0, left], [1, right]], space: oklab}
  rows: {type: mod_bands, input: 4 * v, period: 4, bands: [[1, light], [2, encoded], [3, hues], [4, even]]}

outputs:
  base_color: rows
