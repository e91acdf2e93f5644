texgraph: 1
tile: true
nodes:
  cells: {type: worley, scale: 9, dims: 2}
  rose: {type: kaleidoscope, input: "hsv(0.55 + 0.5 * cells.id, 0.7, smoothstep(0.02, 0.06, cells.edge))", count: 8}
  untiled: {type: kaleidoscope, input: "hsv(0.55 + 0.5 * cells.id, 0.7, smoothstep(0.02, 0.06, cells.edge))", count: 8, tile: false, seed: 7}
outputs:
  out: rose
  untiled: untiled
