texgraph: 2
description: Worley's cellular basis, and the cracked stone that it makes.
tile: true

params:
  density: {default: 1, min: 0.2, max: 4, doc: The mean number of points in a cell.}

nodes:
  cells: {type: worley, scale: 6, dims: 2, density: density}
  # Two points are equally near on the border between their regions.
  borders: cells.f2 - cells.f1
  stone: hsv(0.06 + 0.04 * cells.id, 0.2 + 0.25 * random(cells.id), 0.85 - 0.25 * cells.f1)

outputs:
  base_color: 'mix("#2b2118", stone, smoothstep(0.02, 0.04, cells.edge))'
  f1: cells.f1 / 1.5
  f2: cells.f2 / 1.5
  borders: borders
