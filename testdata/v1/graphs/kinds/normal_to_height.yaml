texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2}
  dents: {type: bump_to_normal, height: cells * cells, depth: 0.12}
  again: {type: normal_to_height, normal: dents}
  untiled: {type: normal_to_height, normal: dents, tile: false, seed: 7}
outputs:
  out: again
  untiled: untiled
