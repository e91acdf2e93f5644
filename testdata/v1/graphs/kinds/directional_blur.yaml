texgraph: 1
tile: true
nodes:
  grit: {type: fbm, scale: 48, octaves: 3}
  streaks: {type: directional_blur, input: 3 * grit - 1, length: 0.2, angle: 30}
  untiled: {type: directional_blur, input: 3 * grit - 1, length: 0.2, angle: 30, tile: false, seed: 7}
outputs:
  out: streaks
  untiled: untiled
