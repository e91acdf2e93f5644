texgraph: 1
tile: true
nodes:
  clouds: {type: fbm}
  full: {type: auto_levels, input: 0.4 + 0.05 * clouds, clip: 0.01}
  untiled: {type: auto_levels, input: 0.4 + 0.05 * clouds, clip: 0.01, tile: false, seed: 7}
outputs:
  out: full
  untiled: untiled
