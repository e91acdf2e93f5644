texgraph: 1
tile: true
nodes:
  cells: {type: worley, scale: 5, dims: 2}
  grit: {type: fbm, scale: 24}
  stones: (1 - exp(-7 * cells.edge)) * (0.4 + 0.6 * cells.id) + 0.12 * grit
  shade: {type: ambient_occlusion, height: stones, depth: 0.1, radius: 0.1}
  untiled: {type: ambient_occlusion, height: stones, depth: 0.1, radius: 0.1, tile: false, seed: 7}
outputs:
  out: shade
  untiled: untiled
