texgraph: 2
description: An image on a floor. Far away, one texel of the output covers many of the image's.

nodes:
  ground: vec2(u - 0.5, 1) / (v + 0.06)
  sharp: {type: image, path: "builtin:grid", at: ground, filter: linear}
  calm: {type: image, path: "builtin:grid", at: ground, filter: mipmap, tile: true}
  crisp: {type: image, path: "builtin:grid", at: ground, tile: true}

outputs:
  linear: sharp
  mipmap: calm
  anisotropic: crisp
