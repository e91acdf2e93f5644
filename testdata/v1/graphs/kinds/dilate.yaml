texgraph: 1
tile: true
nodes:
  cells: {type: worley, scale: 6, dims: 2}
  thick: {type: dilate, input: "smoothstep(0.03, 0.01, cells.edge)", radius: 0.015}
  untiled: {type: dilate, input: "smoothstep(0.03, 0.01, cells.edge)", radius: 0.015, tile: false, seed: 7}
outputs:
  out: thick
  untiled: untiled
