texgraph: 2
description: A 3D map read at the point, and a 1D map that turns its value into a color.

nodes:
  crust: {type: image, path: maps/volume.png, slices: 32, space: data, wrap: clamp}
  glow: {type: image, path: maps/strip.64x1.rgb, wrap: clamp, at: "vec2(crust.r, 0.5)"}

outputs:
  base_color: glow
