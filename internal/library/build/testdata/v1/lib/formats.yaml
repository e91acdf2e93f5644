texgraph: 1
outputs:
  tint: [u, v, 0.5]
  height: v
