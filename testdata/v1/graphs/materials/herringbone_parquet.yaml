# wood
texgraph: 1
description: Old waxed oak parquet in herringbone, with open joints, heel dents and a worn finish. About 1.2 m across.
tile: true

params:
  light: {default: "#a67a50", doc: The color of the dense summer wood.}
  dark: {default: "#583823", doc: The color of the porous spring wood.}
  bare: {default: "#b39872", doc: The color of wood that has lost its finish.}
  zigzags: {default: 2, min: 1, max: 4, doc: Zigzags across the image.}
  ratio: {default: 6, min: 3, max: 8, doc: A block's length over its breadth.}
  variety: {default: 0.6, min: 0, max: 1, doc: How much the blocks differ in tone.}
  age: {default: 0.45, min: 0, max: 1, doc: "How far joints have opened, blocks shifted and the finish worn."}
  sheen: {default: 0.7, min: 0, max: 1, doc: "The finish, from dry to polished."}

presets:
  wenge: {light: "#5f4230", dark: "#2c1e18", bare: "#70563f", zigzags: 3, ratio: 5, age: 0.1, sheen: 0.9}
  schoolroom: {light: "#9c8262", dark: "#54422f", bare: "#b0a28a", ratio: 4, variety: 0.8, age: 1, sheen: 0.35}

nodes:
  # Each block draws its own numbers, and lies at its own place in a solid of noise. x runs along its length.
  blocks: {type: herringbone, repeats: round(zigzags), ratio: round(ratio), mortar: 0}
  luck: "[random(blocks.id, 1), random(blocks.id, 2), random(blocks.id, 3), random(blocks.id, 4)]"
  local: (blocks.uv - 0.5) * blocks.size
  timber: "[local + 3 * luck.xy, 90 * blocks.id]"
  wander: {type: fbm, scale: [5, 16], octaves: 2, gain: 0.4, raw: true, tile: false, at: timber}
  streaks: {type: fbm, scale: [6, 85], octaves: 3, gain: 0.8, seed: 1, tile: false, at: timber}
  pores: {type: noise, scale: [80, 620], seed: 2, tile: false, at: timber}

  # Rings are cones about the pith: blocks cut near it show arches, and those cut beside it show lines.
  pith: "[0.8 * pow(luck.x - 0.5, 3) + 0.05 * (luck.x - 0.5), 0.015 + 0.04 * luck.y]"
  radius: >-
    length([local.y + 0.006 * wander, 0] - pith) + sign(luck.z - 0.5) * (0.02 + 0.03 * luck.w) * local.x
    + 0.004 * wander + 0.001 * (streaks - 0.5) + 0.0006 * (pores - 0.5)
  years: radius * (190 + 130 * luck.w) + 1.1 * noise([radius * 75, 40 * blocks.id])
  spring: {type: ramp, input: fract(years), stops: [[0, 0.1], [0.12, 1], [0.25, 0.85], [0.55, 0.25], [1, 0.1]]}
  season: noise([radius * 60, 70 * blocks.id + 0.5])
  open_pores: smoothstep(0.5, 0.8, pores + 0.3 * spring - 0.13)
  rays: {type: noise, scale: [45, 170], seed: 3, tile: false, at: "timber + [0, 0.45 * local.x + 0.04 * wander, 0]"}
  fleck: smoothstep(0.06, 0.08, abs(pith.x)) * smoothstep(0.6, 0.72, rays + 0.14 * season)

  # The color of the wood, block by block.
  figure: >-
    0.15 + 0.32 * spring + 0.24 * open_pores + 0.45 * (streaks - 0.5) + 0.25 * season + 0.18 * wander - 0.2 * fleck
    + 0.3 * variety * (luck.z - 0.5)
  wood: {type: ramp, input: figure, stops: [[-0.3, light * 1.2], [0, light], [0.8, dark], [1.4, dark * 0.5]]}
  toned:
    type: hsv_adjust
    input: wood
    hue: 0.012 * variety * (blocks.id - 0.6)
    saturation: 1 + 0.2 * variety * (luck.y - 0.5)
    value: 1 + 0.5 * variety * (blocks.id - 0.5)

  # Blocks shrink unevenly, so a joint may be tight at one end and open at the other.
  grit: {type: fbm, scale: 70, octaves: 3, gain: 0.7, seed: 4}
  edge: blocks.edge - age * (0.0007 * luck.y + 0.004 * (luck.x - 0.5) * local.x * sign(local.y) + 0.0014 * (grit - 0.5))
  joint: smoothstep(0.0013, 0.0001, edge)
  level: 0.68 + (0.3 + age) * (0.16 * (luck.w - 0.5) + dot(local, (luck.xz - 0.5) * [0.5, 3]))

  # Feet wear the wax from the blocks that stand proud. Heels dent them, and grit scratches them.
  traffic: {type: fbm, scale: 4, octaves: 5, gain: 0.65, seed: 5}
  worn: age * smoothstep(0.4, 0.85, traffic + 0.9 * (level - 0.68) + 0.4 * (streaks - 0.5) - 0.2 * open_pores)
  scuffs: {type: scratches, count: 220, length: 0.1, width: 0.0011, density: age}
  heels: {type: worley, scale: 30, dims: 2, seed: 6}
  dent: smoothstep(0.13, 0.05, heels.f1 + 0.1 * (grit - 0.5)) * step(heels.id, 0.2 * age)
  faded: {type: blend, bottom: toned, top: bare * (1 - 0.75 * figure), mask: 0.55 * worn + 0.45 * scuffs.depth}
  grime: 0.9 * joint + age * (0.45 * smoothstep(0.007, 0, edge) * grit + 0.4 * dent)
  dirty: {type: blend, bottom: faded, top: "mix(dark * 0.2, '#261e18', 0.5)", mask: grime}

  face: level + 0.04 * wander - 0.02 * spring - 0.04 * open_pores - 0.07 * scuffs.depth - 0.15 * dent
  relief: {type: buffer, input: "mix(0.08, face, smoothstep(-0.0008, 0.0018, edge))"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.0015}

outputs:
  base_color: dirty
  normal: bumps
  roughness: >-
    0.58 - 0.4 * sheen + 0.07 * luck.y + 0.1 * open_pores - 0.05 * fleck + 0.3 * worn + 0.3 * joint + 0.15 * scuffs.mask
  height: relief
  ao: 1 - 0.55 * joint - 0.08 * open_pores
