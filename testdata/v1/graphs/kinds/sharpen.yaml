texgraph: 1
tile: true
nodes:
  rock: {type: fbm, octaves: 7}
  crisp: {type: sharpen, input: rock, sigma: 0.01, amount: 4}
  untiled: {type: sharpen, input: rock, sigma: 0.01, amount: 4, tile: false, seed: 7}
outputs:
  out: crisp
  untiled: untiled
