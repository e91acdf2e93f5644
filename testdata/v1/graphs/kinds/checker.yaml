texgraph: 1
tile: true
nodes:
  board: {type: checker, scale: 8}
  untiled: {type: checker, scale: 8, tile: false, seed: 7}
outputs:
  out: board
  untiled: untiled
