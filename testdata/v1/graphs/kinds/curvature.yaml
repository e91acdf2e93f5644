texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2}
  edges: {type: curvature, height: "clamp(6 * cells.edge - 0.2, 0, 1)"}
  untiled: {type: curvature, height: "clamp(6 * cells.edge - 0.2, 0, 1)", tile: false, seed: 7}
outputs:
  out: edges
  untiled: untiled
