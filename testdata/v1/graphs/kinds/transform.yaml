texgraph: 1
tile: true
nodes:
  streaks: {type: fbm, scale: [2, 16]}
  slanted: {type: transform, input: streaks, rotate: 45, scale: 0.7071}
  untiled: {type: transform, input: streaks, rotate: 45, scale: 0.7071, tile: false, seed: 7}
outputs:
  out: slanted
  untiled: untiled
