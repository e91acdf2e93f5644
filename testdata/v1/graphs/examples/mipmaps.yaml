texgraph: 1
description: An image on a floor. Far away, one texel of the output covers many of the image's.

nodes:
  ground: vec2(u - 0.5, 1) / (v + 0.06)
  sharp: {type: image, path: "builtin:grid", at: ground, filter: linear}
  calm: {type: image, path: "builtin:grid", at: ground, filter: mipmap}

outputs:
  linear: sharp
  mipmap: calm
