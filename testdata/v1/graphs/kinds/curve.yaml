texgraph: 1
tile: true
nodes:
  clouds: {type: fbm, octaves: 6}
  chrome: {type: curve, input: clouds, points: [[0.1, 0], [0.4, 0.9], [0.55, 0.1], [0.9, 1]]}
  untiled: {type: curve, input: clouds, points: [[0.1, 0], [0.4, 0.9], [0.55, 0.1], [0.9, 1]], tile: false, seed: 7}
outputs:
  out: chrome
  untiled: untiled
