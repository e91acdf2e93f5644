texgraph: 1
tile: true
nodes:
  clouds: {type: fbm, octaves: 7}
  patches: {type: levels, input: clouds, from: [0.45, 0.65]}
  untiled: {type: levels, input: clouds, from: [0.45, 0.65], tile: false, seed: 7}
outputs:
  out: patches
  untiled: untiled
