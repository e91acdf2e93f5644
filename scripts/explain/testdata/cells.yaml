texgraph: 1
description: Hashes, and a search that is a loop.
size: 64
nodes:
  cells: {type: worley, dims: 2, scale: 2}
outputs:
  height: cells
