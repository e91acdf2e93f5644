texgraph: 1
tile: true
nodes:
  grain: {type: white_noise, scale: 48}
  untiled: {type: white_noise, scale: 48, tile: false, seed: 7}
outputs:
  out: grain
  untiled: untiled
