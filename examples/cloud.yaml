texgraph: 2
description: A cloud with a fractal alpha, and its shadow on a landscape.

params:
  sun: {default: [0.22, 0.12], doc: How far the shadow falls from the cloud.}
  gloom: {default: 0.85, min: 0, max: 1, doc: How much light the cloud stops.}

nodes:
  land: {type: ./landscape.yaml}
  billows: {type: fbm, scale: 5, octaves: 7, seed: 2}
  cover: smoothstep(0.4, 0.8, billows + 0.55 - 2.6 * length((uv - [0.36, 0.28]) * [0.8, 1.2]))
  cloud: rgb(mix("#ffffff", "#c4ccdc", billows.at(uv - 0.02)), cover)

  # The same alpha, moved and read as a luminance, dims the ground.
  shadow: 1 - gloom * cover.at(uv - sun)
  ground: {type: env_combine, fragment: land.photo * land.shade, texture: shadow, format: luminance}
  sky: {type: env_combine, fragment: ground, texture: cloud, mode: decal}

outputs:
  base_color: sky
  cloud: cloud
