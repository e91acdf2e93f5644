# wood
texgraph: 1
description: Oiled oak planks, flat-sawn with cathedral grain or quarter-sawn with ray fleck. About 1.2 m across.
tile: true

params:
  light: {default: "#b38c62", doc: The color of the dense summer wood.}
  dark: {default: "#69482d", doc: The color of the porous spring wood.}
  boards: {default: 8, min: 5, max: 14, doc: Planks down the image.}
  quartered: {default: 0.3, min: 0, max: 1, doc: The share of planks that are quarter-sawn.}
  knots: {default: 0.45, min: 0, max: 1, doc: The share of planks that have a knot.}
  variety: {default: 0.5, min: 0, max: 1, doc: How much the planks differ in tone.}
  wear: {default: 0.35, min: 0, max: 1, doc: How scuffed and scratched the finish is.}
  sheen: {default: 0.6, min: 0, max: 1, doc: "The finish, from dry to polished."}

presets:
  smoked: {light: "#70533c", dark: "#37271c", boards: 6, knots: 0.8, variety: 0.7, wear: 0.7, sheen: 0.45}
  nordic: {light: "#d3bd9d", dark: "#9c8262", boards: 11, quartered: 0.65, knots: 0.1, variety: 0.3, sheen: 0.2}

nodes:
  # Each plank draws its own numbers, and lies at its own place in a solid of noise.
  planks: {type: bricks, columns: 1, rows: round(boards), bond: random, mortar: 0.0009, bevel: 0.002}
  luck: "[random(planks.id, 1), random(planks.id, 2), random(planks.id, 3), random(planks.id, 4)]"
  local: (planks.uv - 0.5) * planks.size
  timber: "[local + 3 * luck.xy, 50 * planks.id]"
  wander: {type: fbm, scale: [3.2, 12], octaves: 3, gain: 0.42, raw: true, tile: false, at: timber}
  streaks: {type: fbm, scale: [5, 75], octaves: 4, gain: 0.75, seed: 1, tile: false, at: timber}
  pores: {type: fbm, scale: [75, 620], octaves: 2, gain: 0.7, seed: 2, tile: false, at: timber}

  # A knot is a branch cut across. Its distance is counted in its own radii.
  from_knot: local - planks.size * [0.7, 0.55] * ([random(planks.id, 5), random(planks.id, 6)] - 0.5)
  knot_size: 0.005 + 0.012 * random(planks.id, 7)
  gnarl: {type: fbm, scale: 60, octaves: 2, raw: true, tile: false, at: timber}
  knot_distance: >-
    length(from_knot * [0.75, 1]) / knot_size * (1 + 0.3 * gnarl) + 99 * step(knots, random(planks.id, 8))
  knot: smoothstep(1.1, 0.85, knot_distance)
  halo: 1 / (1 + 0.3 * knot_distance * knot_distance)
  swell: step(random(planks.id, 8), knots) / (1 + pow(length(from_knot * [0.4, 1]) / (1.8 * knot_size), 2))

  # Rings are cones about the pith. A cut past the pith shows them as arches, and a cut through it as lines.
  quarter: step(fract(planks.cell.y * 0.382 + 0.3 * luck.w), quartered)
  pith: "[mix(0.07 * (luck.x - 0.5), 0.25, quarter), 0.025 + 0.05 * luck.y]"
  radius: >-
    length([local.y + 0.012 * wander, 0] - pith) + sign(luck.z - 0.5) * (0.016 + 0.02 * luck.w) * local.x
    + mix(0.008, 0.002, quarter) * wander + 1.3 * knot_size * swell + 0.0013 * (streaks - 0.5) + 0.0008 * (pores - 0.5)
  years: radius * (230 + 90 * luck.x - 50 * quarter) + 1.1 * noise([radius * 75, 40 * planks.id])
  spring: {type: ramp, input: fract(years), stops: [[0, 0.1], [0.1, 1], [0.25, 0.85], [0.5, 0.25], [1, 0.1]]}
  season: noise([radius * 55, 70 * planks.id + 0.5])

  # Oak's pores crowd into the spring wood. Its rays show as pale flakes on quarter-sawn faces.
  open_pores: smoothstep(0.5, 0.78, pores + 0.3 * spring - 0.13) * (1 - knot)
  rays: {type: noise, scale: [30, 140], seed: 3, tile: false, at: "timber + [0, 0.4 * local.x + 0.03 * wander, 0]"}
  fleck: quarter * smoothstep(0.62, 0.72, rays + 0.14 * season + 0.1 * (streaks - 0.5))

  # The color of the wood, plank by plank.
  figure: >-
    0.12 + 0.26 * spring + 0.3 * open_pores + 0.58 * (streaks - 0.5) + 0.22 * season + 0.16 * wander + 0.55 * halo
    - 0.2 * fleck
  wood: {type: ramp, input: figure, stops: [[-0.3, light * 1.2], [0, light], [0.8, dark], [1.4, dark * 0.5]]}
  toned:
    type: hsv_adjust
    input: wood
    hue: 0.012 * variety * (planks.id - 0.6)
    saturation: 1 + 0.2 * variety * (luck.z - 0.5)
    value: 1 + 0.55 * variety * (planks.id - 0.5)
  check: smoothstep(0.12, 0.03, abs(noise([2.2 * normalize(from_knot), 50 * luck.x])) + 0.1 * knot_distance) * knot
  heart: dark * (0.5 + 0.14 * sin(15 * knot_distance) + 0.35 * gnarl) * (1 - 0.75 * check)
  knotted: {type: blend, bottom: toned, top: heart, mask: knot}

  # Feet scuff the oil, grit scratches it, and dirt fills the joints.
  traffic: {type: fbm, scale: 4, octaves: 5, gain: 0.65, seed: 4}
  scuffs: {type: scratches, count: 140, length: 0.12, width: 0.0011, spread: 50, density: wear}
  joint: smoothstep(0.0012, -0.0003, planks.edge + 0.001 * (streaks - 0.5))
  dirty: {type: blend, bottom: "mix(knotted, light, 0.35 * scuffs.depth)", top: dark * 0.18, mask: 0.9 * joint}
  surface_level: >-
    0.78 + 0.12 * (luck.w - 0.5) + dot(local, (luck.xz - 0.5) * [0.1, 1.2]) + 14 * local.y * local.y + 0.04 * wander
    - 0.025 * spring - 0.05 * open_pores - 0.25 * check - 0.07 * scuffs.depth
  relief: {type: buffer, input: "mix(0.08, surface_level, planks.height)"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.0018}

outputs:
  base_color: dirty
  normal: bumps
  roughness: >-
    0.62 - 0.4 * sheen + 0.06 * luck.y + 0.14 * open_pores + 0.04 * spring - 0.07 * fleck + 0.25 * joint
    + 0.2 * wear * smoothstep(0.35, 0.8, traffic) + 0.15 * scuffs.mask
  height: relief
  ao: 1 - 0.6 * joint - 0.1 * open_pores - 0.4 * check
