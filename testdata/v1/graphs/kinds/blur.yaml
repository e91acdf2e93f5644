texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2}
  soft: {type: blur, input: cells.id, sigma: 0.015}
  untiled: {type: blur, input: cells.id, sigma: 0.015, tile: false, seed: 7}
outputs:
  out: soft
  untiled: untiled
