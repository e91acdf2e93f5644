# ground
texgraph: 1
description: A dense lawn seen from above, with tufts of blades over dead thatch, and patches of clover. About 0.6 m across.
tile: true

params:
  green: {default: "#587a2e", doc: The color of a healthy blade.}
  straw: {default: "#b3a06a", doc: The color of dead grass.}
  soil: {default: "#40321f", doc: The color of the earth.}
  cover: {default: 0.95, min: 0.2, max: 1, doc: How much of the ground has living tufts.}
  dryness: {default: 0.2, min: 0, max: 1, doc: The share of blades that have yellowed.}
  clover: {default: 0.4, min: 0, max: 1, doc: How far the clover has spread.}
  blade_width: {default: 1, min: 0.6, max: 1.5, doc: A factor on the breadth of the blades.}

presets:
  late_summer: {green: "#75803a", straw: "#c0aa74", soil: "#63503a", cover: 0.6, dryness: 0.75, clover: 0, blade_width: 0.8}
  clover_meadow: {green: "#4b762f", dryness: 0.05, clover: 0.9, blade_width: 1.2}

nodes:
  vigour: {type: fbm, scale: 4, octaves: 3, gain: 0.7, seed: 1}
  grit: {type: fbm, scale: 110, octaves: 3, gain: 0.7, seed: 2}

  # One tuft: a fan that bends as it leaves its root. Each wedge of the fan holds one blade.
  from_root: "[u - 0.5, 1 - v]"
  reach: length(from_root)
  fan: 6 * from_root.x / (from_root.y + 0.12) + 5 * (fract(stamp.id * 61) - 0.5) * reach * reach + 0.5
  luck: fract(random([floor(fan), stamp.id]) * [1, 37, 211, 577])
  along: reach / (0.55 + 0.42 * luck.x)
  half_width: blade_width * (0.013 + 0.011 * luck.y) * (1 - pow(along, 5))
  pitch: (from_root.y + 0.12) / 6
  across: (fract(fan) - 0.5 - 0.5 * (luck.z - 0.5) * along * along) * pitch
  inside: min(half_width - abs(across), (0.5 - abs(fract(fan) - 0.5)) * pitch, (2.5 - abs(fan - 0.5)) * pitch)

  # A blade arches up, is folded along its midrib, and pales from the sheath to the tip.
  arch: (0.35 + 0.5 * luck.w) * along * (2 - 1.1 * along) + 0.15 * stamp.id
  fold: 1.5 * abs(across) + 3 * (luck.z - 0.5) * across
  age: luck.y + 0.22 * pow(along, 6) + 0.9 * (dryness - 0.35)
  leaf: {type: ramp, input: age, stops: [[-0.3, "green * [0.6, 0.75, 0.9]"], [0.35, green], [0.72, "green * [1.6, 1.3, 1]"],
                                        [0.9, straw], [1.5, straw * 0.6]]}
  tuft:
    type: material
    base_color: leaf * (0.55 + 0.55 * along) * (0.8 + 0.4 * fract(stamp.id * 17))
    roughness: 0.42 + 0.15 * luck.x + 0.25 * smoothstep(0.7, 0.9, age)
    height: 0.13 + 0.85 * arch + fold
    opacity: saturate(inside / texel + 0.5)
  tufts: {type: scatter, stamp: tuft, scale: 26, size: [2.1, 2.9], layers: 5, vary_angle: 180, vary_size: 0.4,
          density: cover, stack: highest, seed: 3}
  sward:
    type: material
    base_color: tufts.base_color.rgb * mix([0.75, 0.88, 0.95], [1.3, 1.14, 1], vigour) * (0.88 + 0.24 * grit)
    roughness: tufts.roughness
    height: tufts.height

  # Last year's blades lie flat on the soil.
  stalks: {type: scratches, count: 7000, length: 0.06, width: 0.0032, curve: 0.4, seed: 4}
  thatch:
    type: material
    base_color: mix(soil * (0.4 + grit), mix(soil, straw, 0.1 + 0.65 * stalks.id), stalks.mask)
    roughness: 0.92 - 0.15 * stalks.mask
    height: 0.06 * grit + 0.14 * stalks.depth
  lawn: {type: layer, bottom: thatch, top: sward, mask: tufts.mask}

  # One clover leaf: a leaflet with a pale chevron, mirrored three times round.
  sector: {type: kaleidoscope, count: 3}
  leaflet: (sector.xy - [0.75, 0.5]) / [0.24, 0.19]
  chevron: smoothstep(0.2, 0.05, abs(leaflet.x + 0.7 * abs(leaflet.y) - 0.15))
  trefoil:
    type: material
    base_color: mix(green * [0.55, 0.85, 1.5] * (0.7 + 0.6 * fract(stamp.id * 43)), "#9db88a", 0.3 * chevron) * (0.8 + 0.4 * grit)
    roughness: 0.62
    height: 0.68 + 0.2 * stamp.id + 0.04 * abs(leaflet.y) + 0.03 * leaflet.x + 0.12 * (u - 0.5)
    opacity: saturate((1 - length(leaflet)) * 0.2 / texel)
  colonies: {type: noise, scale: 5, seed: 5}
  clovers: {type: scatter, stamp: trefoil, scale: 24, size: 0.98, layers: 2, vary_angle: 180, vary_size: 0.45,
            density: "clover * smoothstep(0.75, 0.3, colonies + 0.3 - 0.4 * clover)", stack: highest, seed: 6}
  turf: {type: layer, bottom: lawn, top: clovers, by: height, softness: 0.02}

  relief: {type: buffer, input: turf.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.012}
  shade: {type: ambient_occlusion, height: relief, depth: 0.016, radius: 0.02}

outputs:
  base_color: turf.base_color.rgb
  normal: bumps
  roughness: turf.roughness
  height: relief
  ao: shade
