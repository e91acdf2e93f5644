texgraph: 2
description: Texture bombing with a field as the bomb, turned and scaled at random.
tile: true

nodes:
  # One flower, drawn in its own unit square. stamp.id differs for each copy.
  r: distance(uv, [0.5, 0.5])
  rim: 0.28 + 0.2 * abs(cos(2.5 * atan2(v - 0.5, u - 0.5)))
  petal: mix("#fff6ee", hsv(0.8 + 0.3 * stamp.id, 0.65, 0.95), smoothstep(0.05, 0.4, r))
  flower: mix("#f0a818", petal, saturate((r - 0.09) / texel))

  meadow:
    type: bombing
    stamp: flower
    mask: saturate((rim - r) / texel)
    scale: 5
    radius: 0.6
    vary_angle: 180
    vary_size: 0.5

outputs:
  base_color: mix("#24482e", meadow.rgb, meadow.mask)
