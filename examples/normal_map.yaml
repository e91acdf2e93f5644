texgraph: 2
description: Fine normals added to coarse ones, by a plain sum or by reorienting.
tile: true

params:
  mode: {default: reoriented, doc: reoriented or sum}

nodes:
  cushions: {type: bump_to_normal, height: "abs(sin(3 * pi * u) * sin(3 * pi * v))", depth: 0.12}
  threads: {type: bump_to_normal, height: "sin(24 * tau * (u + v))", depth: 0.0015}
  # A normal map from a file would be {type: image, path: cloth.png, space: normal}.
  both: {type: normal_combine, base: cushions, detail: threads, mode: {param: mode}}

outputs:
  base_color: "#9c2f3a"
  roughness: 0.45
  normal: both
