texgraph: 1
nodes:
  cells: {type: ./parts/cells.yaml, count: 2}
outputs:
  base_color: hsv(cells.id, 0.8, v)
