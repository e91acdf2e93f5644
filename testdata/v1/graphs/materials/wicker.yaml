# man-made
texgraph: 1
description: Varnished basketwork of round willow rods, woven in bands before and behind upright stakes. About 30 cm across.
tile: true
samples: 2

params:
  cane: {default: "#bd8d50", doc: The color of most rods.}
  bark: {default: "#714425", doc: "The color of the darkest rods, and of scars."}
  core: {default: "#dcc391", doc: "The color of the palest rods, and of worn places."}
  stakes: {default: 8, min: 4, max: 14, doc: Uprights across the image.}
  rods: {default: 2, min: 1, max: 4, doc: Rods woven side by side in each band.}
  variety: {default: 0.6, min: 0, max: 1, doc: How much the rods differ in color.}
  varnish: {default: 0.6, min: 0, max: 1, doc: How glossy the rods are.}
  wear: {default: 0.4, min: 0, max: 1, doc: "How rubbed, split and grimy they are."}

presets:
  hedgerow: {cane: "#75502f", bark: "#3d2c24", core: "#968656", stakes: 6, rods: 1, variety: 1, varnish: 0.35, wear: 0.5}
  painted: {cane: "#dfdcd0", bark: "#a9a08c", core: "#a88a5e", stakes: 10, rods: 3, variety: 0.1, varnish: 0.5, wear: 0.75}
  weathered: {cane: "#938a7a", bark: "#554c42", core: "#bdb6a6", rods: 4, variety: 0.7, varnish: 0, wear: 1}

nodes:
  # Bands pass in front of one stake and behind the next, so both counts must be even.
  columns: 2 * round(stakes / 2)
  ply: round(rods)
  pairs: round(36 / ply)
  sag: {type: noise, scale: [3, 4], channels: 2, raw: true}
  laid: uv + sag * [0.009, 0.008]
  x: laid.x * columns

  # Odd and even bands are beaten down until they overlap. Each vec2 below holds one number for either set.
  bow: cos(pi * x) * [1, -1]
  wander: {type: noise, scale: [columns, round(pairs * 0.5)], channels: 2, raw: true, seed: 1}
  bands: laid.y * pairs + [0, 0.5] + 0.13 * wander / ply
  place: (fract(bands) - 0.5) * ply / (0.53 + (0.02 + 0.1 / ply) * bow) + ply / 2
  index: clamp(floor(place), 0, ply - 1)
  numbers: floor(bands) % pairs * 4 + index
  ids: "[random(numbers.x, 1), random(numbers.y, 2)]"
  across: 2 * (place - index - 0.5) / (1.05 + 0.04 * sin(tau * (u + 7 * ids)))
  section: 1 - across * across

  # Past its outline a rod slopes away steeply. A sheer drop would leave stairs in the normals.
  tops: 0.45 + (0.3 + 0.06 * ids) * bow + 0.15 * sqrt(max(section, 0)) + 1.1 * min(section, 0)
  weaver: "tops.x > tops.y ? [tops.x, across.x, ids.x] : [tops.y, across.y, ids.y]"

  # Each stake is a pair of stouter rods.
  off_stake: (fract(x + 0.5) - 0.5) / (0.0095 * columns)
  stake_across: abs(off_stake) - 1
  stake_section: 1 - stake_across * stake_across
  stake_top: 0.36 + 0.2 * sqrt(max(stake_section, 0)) + min(stake_section, 0)
  upright: stake_top > weaver.x

  # The rod that shows: its height, the place across it, and its id. Its grain is read in its own frame,
  # at a depth w of its own.
  rod: "upright ? [stake_top, stake_across, random([round(x) % columns, sign(off_stake)], 3)] : weaver"
  frame: "[upright ? v : u, rod.y / 2 + 0.5, 500 * rod.z]"
  solid: smoothstep(0, 0.08, rod.x) * smoothstep(1.08, 0.7, abs(rod.y))
  grain: {type: fbm, scale: [7, 3], octaves: 3, gain: 0.7, at: frame}
  blotch: {type: fbm, scale: [7, 1], octaves: 4, gain: 0.7, seed: 4, at: "frame * [1, 0.3, 1]"}
  pores: {type: noise, scale: [240, 420], seed: 2}

  # Buds leave a scar every few centimetres, and old rods split along the grain.
  buds: frame.x * 5 + 9 * rod.z
  bud: random([floor(buds) % 5, rod.z])
  scar: smoothstep(1, 0.3, length([(fract(buds) - 0.2 - 0.6 * bud) * 42, 1.7 * (rod.y - sin(40 * bud))]) + pores - 0.5)
  split: smoothstep(0.34, 0.22, grain + 0.5 * (blotch - 0.5) + 0.25 * (1 - wear))
  carved: rod.x + 0.03 * (grain + blotch - 1) + 0.006 * pores + 0.025 * scar - 0.03 * split
  relief: {type: blur, input: "max(carved, 0.02)", sigma: 0.0005}
  bumps: {type: bump_to_normal, height: relief, depth: 0.042}
  shade: {type: ambient_occlusion, height: relief, depth: 0.045, radius: 0.04}

  # Hands rub the crests bare, while dirt and old varnish gather deep in the weave.
  tone:
    type: ramp
    input: 0.55 + variety * (0.95 * (rod.z - 0.55) + 0.6 * (blotch - 0.5)) + 0.25 * variety * (grain - 0.5)
    stops: [[0, bark], [0.55, cane], [1.05, core]]
  marked: mix(tone * (0.78 + 0.32 * grain + 0.12 * pores), bark * 0.5, max(0.8 * scar, 0.7 * split))
  handled: {type: fbm, scale: 4, octaves: 3, seed: 3}
  rubbed: smoothstep(0, 0.12, rod.x - 1.14 + 0.31 * wear + 0.3 * (handled - 0.5) + 0.55 * (grain - 0.5) + 0.25 * (pores - 0.5))
  grime: (0.35 + 0.55 * wear) * smoothstep(0.9, 0.35, shade)
  aged: mix(mix(marked, core * (0.7 + 0.4 * grain), 0.7 * rubbed), bark * 0.4, grime)

outputs:
  base_color: mix(bark * 0.12 + 0.008, aged, solid)
  normal: bumps
  roughness: mix(0.72 - 0.46 * varnish + 0.2 * (grain - 0.5), 0.85, max(0.6 * rubbed, grime, split, 1 - solid))
  height: relief
  ao: shade * (0.6 + 0.4 * solid)
