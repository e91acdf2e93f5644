texgraph: 1
slices: 2
outputs:
  density: {value: u * w, depth: 16}
