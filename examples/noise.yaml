texgraph: 2
description: Lattice noise, of both kinds and with each fade.

params:
  cells: {default: 8, min: 1, max: 64, doc: Lattice cells across the picture.}
  fade: {default: quintic, doc: "The curve between lattice points: quintic, cubic or linear."}

nodes:
  # Each lattice point holds a random slope. The noise is 0.5 there.
  gradient: {type: noise, scale: cells, fade: {param: fade}}
  # Each holds a random value, so the grid shows.
  value: {type: noise, basis: value, scale: cells, fade: {param: fade}}

outputs:
  gradient: gradient
  value: value
