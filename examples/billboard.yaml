texgraph: 2
description: A tree on one flat card. Zero alpha cuts away the rest.

nodes:
  needles: {type: fbm, at: "vec2(u, v - 0.7 * abs(u - 0.5))", scale: [14, 40], octaves: 3}
  tier: fract(7 * v - 3 * abs(u - 0.5) + 0.6 * needles)
  # Each is above 0 inside its part of the tree.
  crown: min(0.4 * (v - 0.04) * (0.55 + 0.3 * tier + 0.45 * needles) - abs(u - 0.5), 0.8 + 0.12 * needles - v)
  trunk: min(0.025 - abs(u - 0.5), v - 0.5)

  green: mix("#0e2c1a", "#5c9440", tier * needles * (1.9 - 1.4 * u))
  paint: mix("#4a3020", green, saturate(crown / texel))

outputs:
  base_color: rgb(paint, saturate(max(crown, trunk) / texel))
