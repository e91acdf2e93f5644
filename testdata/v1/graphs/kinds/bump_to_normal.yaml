texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2}
  dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}
  untiled: {type: bump_to_normal, height: cells * cells, depth: 0.12, tile: false, seed: 7}
outputs:
  out: dents
  untiled: untiled
