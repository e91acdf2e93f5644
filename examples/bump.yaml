texgraph: 2
description: Blinn's bump map. A height tilts the shading normal, and the surface stays flat.
tile: true

params:
  depth: {default: 0.025, min: 0, max: 0.1, doc: "How tall a height of 1 stands, in picture widths."}

nodes:
  # Hammer blows: a bowl about each point.
  blows: {type: worley, scale: 14, dims: 2, jitter: 0.8}
  relief: blows * blows
  dents: {type: bump_to_normal, height: relief, depth: depth}

outputs:
  base_color: "#e8a07c"
  metallic: 1
  roughness: 0.35
  height: relief
  normal: dents
