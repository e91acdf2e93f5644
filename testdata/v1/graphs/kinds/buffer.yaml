texgraph: 1
tile: true
nodes:
  clouds: {type: fbm, octaves: 7}
  stored: {type: buffer, input: clouds}
  swirl: stored.at(uv + 0.3 * stored.at(uv + 0.3 * stored))
  untiled: {type: buffer, input: clouds, tile: false, seed: 7}
outputs:
  out: swirl
  untiled: untiled
