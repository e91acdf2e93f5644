texgraph: 1
tile: true
nodes:
  flow: {type: fbm, scale: 3, channels: 2}
  marbled: {type: warp, input: 0.5 + 0.5 * sin(tau * 8 * v), by: flow, amount: 0.12}
  untiled: {type: warp, input: 0.5 + 0.5 * sin(tau * 8 * v), by: flow, amount: 0.12, tile: false, seed: 7}
outputs:
  out: marbled
  untiled: untiled
