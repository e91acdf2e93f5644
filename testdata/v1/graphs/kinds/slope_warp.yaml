texgraph: 1
tile: true
nodes:
  hills: {type: noise, scale: 4}
  glass: {type: slope_warp, input: 0.5 + 0.5 * sin(tau * 12 * u), height: hills, amount: 0.012}
  untiled: {type: slope_warp, input: 0.5 + 0.5 * sin(tau * 12 * u), height: hills, amount: 0.012, tile: false, seed: 7}
outputs:
  out: glass
  untiled: untiled
