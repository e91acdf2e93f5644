texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2, scale: 6}
  glaze: {type: hsv_adjust, input: "#2f7f8f", hue: 0.15 * cells.id, value: 0.8 + 0.7 * random(cells.id)}
  untiled: {type: hsv_adjust, input: "#2f7f8f", hue: 0.15 * cells.id, value: 0.8 + 0.7 * random(cells.id), tile: false, seed: 7}
outputs:
  out: glaze
  untiled: untiled
