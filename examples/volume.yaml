texgraph: 2
description: A 3D map, written as a stack of slices. It is the source of maps/volume.png.
size: 32
slices: 32

nodes:
  cells: {type: worley, scale: 3}

outputs:
  depth: saturate(0.1 + 1.8 * (cells.f2 - cells.f1))
