# man-made
texgraph: 1
description: A worn asphalt road, with bared aggregate, cracks, oil stains and an optional painted line. About 1 m across.
tile: true

params:
  binder: {default: "#3d3c3c", doc: The color of the bitumen and sand between the stones.}
  rock: {default: "#85827d", doc: The color of the aggregate.}
  paint_color: {default: "#dedbd0", doc: The color of the road marking.}
  stones: {default: 104, min: 60, max: 150, doc: Large stones across the image.}
  age: {default: 0.6, min: 0, max: 1, doc: How much bitumen and paint the traffic has worn away.}
  cracking: {default: 0.5, min: 0, max: 1, doc: How far the cracks have spread.}
  marking: {default: 0, min: 0, max: 0.3, doc: "The breadth of a painted line, in widths. 0 is none."}
  wetness: {default: 0, min: 0, max: 1, doc: "How wet it is. Above a half, puddles form."}

presets:
  fresh: {binder: "#2b2b2d", age: 0.08, cracking: 0, marking: 0.12}
  sun_baked: {binder: "#5c5955", rock: "#a0998e", paint_color: "#d4a63a", age: 0.95, cracking: 1, marking: 0.13}
  after_rain: {stones: 125, age: 0.5, cracking: 0.35, wetness: 0.85}

nodes:
  swell: {type: fbm, scale: 3, octaves: 5, gain: 0.55, seed: 1}
  patches: {type: fbm, scale: [9, 5], octaves: 4, gain: 0.7, seed: 2}
  grit: {type: fbm, scale: 280, octaves: 2, gain: 0.9, seed: 3}

  # Crushed stone is angular: each is a Worley cell, shrunk by its own amount, with its far corners knocked off.
  nicks: {type: fbm, scale: round(stones * 0.6), octaves: 2, gain: 0.6, channels: 2, raw: true}
  nicked: uv + 0.3 * nicks / stones
  coarse: {type: worley, scale: round(stones), dims: 2, at: nicked}
  fine: {type: worley, scale: round(stones * 2.4), dims: 2, seed: 4}
  luck: "[random(coarse.id, 1), random(coarse.id, 2), random(coarse.id, 3)] - 0.5"
  inside: {type: buffer, input: "min(coarse.edge - 0.04 - 0.3 * coarse.id * coarse.id, 0.62 - coarse.f1)"}
  stone: smoothstep(0, 0.07, inside)
  chipping: smoothstep(0.04, 0.2, (fine.f2 - fine.f1) / 2 - 0.22 * fine.id) * (1 - stone)

  # The surface ravels beside the cracks: whole stones are plucked out.
  # Several passes read the cracks, so store them once.
  net: {type: cracks, scale: 3, width: 0.002 + 0.005 * cracking, variation: 0.45, gaps: 0.45 - 0.42 * cracking,
        warp: 0.55, branches: 0.85 * cracking, seed: 5, at: uv + 0.003 * nicks}
  stored: {type: buffer, input: "[net.mask, net.depth] * smoothstep(0, 0.15, cracking)"}
  crack: stored.x
  verge: {type: blur, input: crack, sigma: 0.007}
  plucked: step(0.5 - 0.035 * age - 1.2 * verge, luck.z)
  pore: smoothstep(0.36, 0.16, 0.6 * grit + 0.4 * patches + 0.4 * nicks.x) * (1 - stone)

  # The roller pressed the stones nearly flat. Traffic then wears the bitumen down between them.
  worn: saturate(age * (0.35 + 0.7 * patches + 0.6 * swell))
  top: smoothstep(-0.04, 0.16, inside) * (0.17 + 0.12 * luck.x + 0.2 * dot((nicked - coarse.center.xy) * stones, luck.yz))
  texture: (0.65 + 0.45 * worn) * (mix(top, -0.14 * stone, plucked) + 0.08 * chipping + 0.08 * (grit - 0.5) - 0.12 * pore)
  road: 0.36 + 0.48 * swell + texture - 0.3 * stored.y - 0.25 * verge

  # Only the stones that stand proud have lost their black coat.
  mineral:
    type: ramp
    input: luck.y + 0.5
    stops: [[0, rock * 0.35], [0.55, rock * 0.8], [0.8, "rock * [1, 0.9, 0.78]"], [0.94, rock * 1.2], [1, rock * 1.7]]
  bared: stone * (1 - plucked) * smoothstep(0.1, 0.9, worn + 0.55 * luck.x + 0.5 * (grit - 0.5))
  matrix: mix(binder * (0.55 + 0.7 * grit + 0.5 * worn), rock * (0.3 + random(fine.id)), 0.75 * chipping * worn)
  mixed: mix(matrix, mineral * (0.7 + 0.6 * grit), bared) * (1 - 0.55 * max(pore, plucked * stone))
  drips: {type: fbm, scale: 6, octaves: 5, gain: 0.6, seed: 6}
  oil: age * smoothstep(0.66, 0.82, drips + 0.2 * (grit - 0.5))

  # Paint fills the hollows, and wears off the stones and beside the cracks.
  stripe: smoothstep(0.001, -0.001, abs(u - 0.5) - marking / 2 + 0.006 * (grit - 0.5) + 0.003 * nicks.y) * step(0.001, marking)
  paint: stripe * smoothstep(0.1, -0.1, 0.75 * age + 0.9 * (patches - 0.5) + 1.6 * texture + 1.5 * verge + 0.6 * pore - 0.88)
  painted: mix(mixed, paint_color * (1 - 0.45 * age * drips) * (0.85 + 0.2 * grit), paint)
  dry: mix(painted * (1 - 0.6 * oil) * (1 - 0.8 * verge), binder * 0.25, crack)

  # Water darkens everything, and lies level in the dips.
  level: 0.24 + 0.47 * wetness
  ground: road + paint * (0.07 - 0.45 * texture)
  puddle: smoothstep(-0.03, 0.02, level - ground) * smoothstep(0.4, 0.6, wetness)
  relief: {type: buffer, input: "mix(ground, level, puddle)"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.008}
  shade: {type: ambient_occlusion, height: relief, depth: 0.012, radius: 0.012}
  dry_roughness: mix(0.66 + 0.22 * worn + 0.2 * (grit - 0.5) - 0.15 * bared - 0.25 * oil, 0.62, paint)

outputs:
  base_color: dry * (1 - 0.42 * wetness - 0.14 * puddle)
  normal: bumps
  roughness: mix(mix(dry_roughness, 0.26 + 0.22 * patches, wetness), 0.04, puddle)
  height: relief
  ao: shade * (1 - 0.6 * crack)
