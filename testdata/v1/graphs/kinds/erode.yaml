texgraph: 1
tile: true
nodes:
  land: {type: fbm, scale: 5}
  pitted: {type: erode, input: "smoothstep(0.2, 0.6, land)", radius: 0.02}
  untiled: {type: erode, input: "smoothstep(0.2, 0.6, land)", radius: 0.02, tile: false, seed: 7}
outputs:
  out: pitted
  untiled: untiled
