texgraph: 2
description: A checkerboard. It is a solid, so a shape cut from it shows cubes.

params:
  squares: {default: 8, min: 1, max: 32, doc: Along each axis.}

nodes:
  # The parity of floor(u · n) + floor(v · n) + floor(w · n), with antialiased edges.
  board: {type: checker, scale: squares}

outputs:
  base_color: mix("#f0e8d8", "#28304a", board)
