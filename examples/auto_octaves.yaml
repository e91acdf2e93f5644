texgraph: 2
description: A plain that runs to the horizon. Octaves finer than a texel only add sparkle.

nodes:
  ground: vec2(u - 0.5, 1) / (v + 0.03)
  fixed: {type: fbm, at: ground, scale: 4, gain: 0.8, octaves: 16}
  # The same sum, but each octave fades out where the texels are too large for it.
  faded: {type: fbm, at: ground, scale: 4, gain: 0.8, octaves: auto}

outputs:
  fixed: fixed
  auto: faded
