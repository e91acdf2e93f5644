# ground
texgraph: 1
description: Uncut grass seen from above, in tufts that arch over dead thatch, with clover between. About 0.7 m across.
tile: true

params:
  green: {default: "#5f782d", doc: The color of a healthy blade.}
  straw: {default: "#ad9b66", doc: The color of dead grass.}
  soil: {default: "#40341f", doc: The color of the earth.}
  cover: {default: 1, min: 0.2, max: 1, doc: How much grass grows between the tufts.}
  dryness: {default: 0.2, min: 0, max: 1, doc: How many blades have yellowed.}
  clover: {default: 0.35, min: 0, max: 1, doc: How far the clover has spread.}
  blade_width: {default: 1, min: 0.6, max: 1.5, doc: A factor on the breadth of the blades.}
  wind: {default: 0.3, min: 0, max: 1, doc: How far the blades are combed one way.}

presets:
  late_summer: {green: "#78823a", straw: "#c0aa74", soil: "#63503a", cover: 0.7, dryness: 0.8, clover: 0, blade_width: 0.8}
  clover_meadow: {green: "#5a7833", dryness: 0.12, clover: 1, blade_width: 1.25, wind: 0.1}
  windswept: {green: "#6b833f", dryness: 0.35, clover: 0, blade_width: 0.7, wind: 1}

nodes:
  grit: {type: fbm, scale: 110, octaves: 3, gain: 0.7, seed: 1}

  # Grass grows in tufts. `lay` holds what a shoot needs to know at its root: which way to lean, and how high it stands.
  roots: {type: worley, dims: 2, scale: 9, seed: 2}
  gusts: {type: noise, scale: 5, channels: 2, raw: true, seed: 3}
  lean: normalize(uv - roots.center.xy) + 1.2 * gusts + wind * [1.7, -1]
  mound: smoothstep(0.95, 0.1, roots.f1) * (0.45 + 0.55 * random(roots.id))
  lay: {type: buffer, input: "vec2(degrees(atan2(lean.x, -lean.y)), mound)"}

  # One shoot is four blades, worked out side by side in a vec4. t runs from the root to the tip of each.
  a: fract(stamp.id * [97, 211, 389, 563])
  b: fract(stamp.id * [131, 277, 431, 647])
  t: (1 - v) / (0.6 + 0.4 * a)
  bow: "[-0.22, -0.1, 0.1, 0.22] * (0.4 + b.yzwx) + 0.5 * (a.x - 0.5)"
  aside: u - 0.5 - bow * (3 * t - 2) * t - (0.3 * t - 0.15) * (b - 0.5) - 0.3 * (a.wxyz - 0.5)
  half_width: blade_width * (0.022 + 0.021 * b) * min(0.5 + 2 * t, 1) * (1 - t * t * t)
  inside: half_width - abs(aside)
  arch: step(-0.5 * texel, inside) * (0.05 + (0.3 + 0.2 * a.zwxy) * t * (2.2 - 1.4 * t))
  topmost: step(max(arch), arch)

  # It hands on where on which blade the point lies, so that the sward is painted once, after stacking.
  shoot:
    type: material
    base_color: rgb(dot(topmost, t), dot(topmost, aside), dot(topmost, fract(b * 53)))
    height: 0.1 + 0.2 * stamp.id + max(arch) + 0.28 * lay.y.at(stamp.center)
    opacity: saturate(max(inside) / texel + 0.5)
  shoots: {type: scatter, stamp: shoot, scale: 32, size: [2.2, 3.3], layers: 4, angle: lay.x, vary_angle: 42,
           vary_size: 0.25, resize: 0.85 + 0.15 * lay.y, density: cover * cover + 2 * lay.y * lay.y, stack: highest, seed: 4}
  along: shoots.base_color.r
  across: shoots.base_color.g
  luck: shoots.base_color.b
  vigour: {type: noise, scale: 9, seed: 7}

  # A blade is folded along its midrib, and yellows from the tip. The old ones lie lowest, out of the light.
  age: 0.5 * luck + 0.55 * pow(luck, 14) + 0.05 + 0.2 * vigour + 0.2 * along * along + 0.9 * (dryness - 0.3) - 0.35 * (shoots.height - 0.7)
  leaf:
    type: ramp
    input: age
    stops: [[-0.1, "green * [0.62, 0.74, 0.7]"], [0.35, green], [0.75, "green * [1.7, 1.35, 1.1]"], [1, straw], [1.6, straw * 0.6]]
  sward:
    type: material
    base_color: leaf * (0.2 + 1.3 * smoothstep(0.3, 0.98, shoots.height)) * (0.75 + 0.4 * fract(luck * 3)) * (0.85 + 0.3 * grit) * (1 + 0.1 * sign(across))
    roughness: 0.42 + 0.15 * luck + 0.25 * smoothstep(0.75, 1, age)
    height: shoots.height + 1.2 * abs(across) + 1.5 * (fract(luck * 7) - 0.5) * across

  # Last year's blades lie flat on the soil.
  stalks: {type: scratches, count: 3500, length: 0.05, width: 0.003, curve: 0.8, seed: 5}
  thatch:
    type: material
    base_color: mix(soil * (0.4 + grit), mix(soil, straw, 0.05 + 0.4 * stalks.id), stalks.mask)
    roughness: 0.92 - 0.15 * stalks.mask
    height: 0.06 * grit + 0.1 * stalks.depth
  lawn: {type: layer, bottom: thatch, top: sward, mask: shoots.mask}

  # One clover leaf: a leaflet with a pale chevron, mirrored three times round. It fills the hollows between tufts.
  sector: {type: kaleidoscope, count: 3}
  leaflet: (sector.xy - [0.75, 0.5]) / [0.24, 0.19]
  chevron: smoothstep(0.2, 0.05, abs(leaflet.x + 0.7 * abs(leaflet.y) - 0.15))
  trefoil:
    type: material
    base_color: mix(green * [0.95, 1, 0.7] * (0.65 + 0.6 * stamp.id), "#a9b980", 0.22 * chevron)
    roughness: 0.62
    height: 0.52 + 0.2 * clover + 0.2 * stamp.id + 0.04 * abs(leaflet.y) + 0.03 * leaflet.x + 0.12 * (u - 0.5)
    opacity: saturate((1 - length(leaflet)) * 0.2 / texel)
  clovers: {type: scatter, stamp: trefoil, scale: 28, size: 0.98, layers: 2, vary_angle: 180, vary_size: 0.45,
            density: "clover * smoothstep(0.7, 0.1, lay.y)", stack: highest, seed: 6}
  turf: {type: layer, bottom: lawn, top: clovers, by: height, softness: 0.02}

  # Color and roughness are stored along with the height, so that the shoots are stacked only once.
  color: {type: buffer, input: turf.base_color.rgb}
  finish: {type: buffer, input: turf.roughness}
  relief: {type: buffer, input: turf.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.008}
  shade: {type: ambient_occlusion, height: relief, depth: 0.026, radius: 0.04}

outputs:
  base_color: color
  normal: bumps
  roughness: finish
  height: relief
  ao: shade
