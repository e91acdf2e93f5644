texgraph: 1
tile: true
nodes:
  land: {type: fbm, octaves: 4}
  terraces: {type: posterize, input: land, steps: 6}
  untiled: {type: posterize, input: land, steps: 6, tile: false, seed: 7}
outputs:
  out: terraces
  untiled: untiled
