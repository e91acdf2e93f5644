texgraph: 1
tile: true
nodes:
  streaks: {type: fbm, scale: [24, 2]}
  iris: {type: polar, input: streaks}
  untiled: {type: polar, input: streaks, tile: false, seed: 7}
outputs:
  out: iris
  untiled: untiled
