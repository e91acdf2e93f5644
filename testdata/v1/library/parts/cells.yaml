texgraph: 1
params: {count: 3}
nodes:
  cells: {type: worley, scale: count, dims: 2}
outputs: {edge: cells.edge, id: cells.id}
