texgraph: 1
description: A slope cuts the program into two sweeps.
size: 64
nodes:
  bumps: {type: bump_to_normal, height: u * v, depth: 0.5}
outputs:
  normal: bumps
