# ground
texgraph: 1
description: Fallen oak and beech leaves, curled and rotting, with twigs on dark soil. About 0.8 m across.
tile: true

params:
  fresh: {default: "#b08a4c", doc: The color of a leaf that has just fallen.}
  dry: {default: "#865733", doc: The color of a dry leaf.}
  soil: {default: "#3b2e22", doc: The color of the humus.}
  litter: {default: 0.7, min: 0.1, max: 1, doc: How thickly the leaves lie.}
  oak: {default: 0.45, min: 0, max: 1, doc: The share of leaves that are lobed.}
  decay: {default: 0.45, min: 0, max: 1, doc: How spotted and eaten the leaves are.}
  moss: {default: 0.3, min: 0, max: 1, doc: How much of the soil is mossy.}
  wetness: {default: 0.1, min: 0, max: 1, doc: How dark and glossy the rain has made it.}

presets:
  autumn: {fresh: "#cfa338", dry: "#a84e26", litter: 1, oak: 0.15, decay: 0.15}
  late_winter: {fresh: "#8c775a", dry: "#66503a", litter: 0.28, oak: 0.8, decay: 0.9, moss: 0.75, wetness: 0.55}

nodes:
  grit: {type: fbm, scale: 80, octaves: 4, gain: 0.75, seed: 1}
  damp: {type: fbm, scale: 5, octaves: 4, gain: 0.6, seed: 2}

  # One leaf. t runs from the stalk at 0 to the tip at 1, and x across a bowed midrib.
  luck: fract(stamp.id * [97, 211, 389, 563])
  t: (v - 0.12) / 0.86
  x: u - 0.5 + (luck.x - 0.5) * (v - 0.5) * (v - 0.5)
  lobed: step(luck.y, oak)
  ribs: (t - abs(x) * mix(0.55, 0.42, lobed)) * mix(8, 4.6, lobed) + 0.2 * sign(x) + luck.z
  between: abs(2 * fract(ribs) - 1)
  belly: t * (1 - t)
  beech_width: 1.55 * belly * (1.25 - 0.45 * t) - 0.014 * between
  oak_width: 0.85 * sqrt(max(belly, 0)) * (0.55 + 0.75 * t) * (1 - 0.5 * between * between)
  blade: mix(beech_width, oak_width, lobed) * (0.8 + 0.2 * luck.w) - abs(x) - step(belly, 0)
  midrib: 0.02 - 0.016 * t - abs(x) - step(1, t)
  vein: max(saturate(midrib / texel + 0.4), 0.6 * smoothstep(0.05 + 5 * texel, 0, between))

  # It is cupped or domed, twisted, and pleated between its veins. Those on top fell last.
  cup: (luck.z - 0.35) * (1.3 * x * x - 0.6 * belly) + 0.5 * (luck.w - 0.5) * x * t + 0.06 * abs(x)
  shade_of_leaf:
    type: ramp
    input: 0.6 * stamp.id + 0.4 * luck.x
    stops: [[0.05, soil * 1.3], [0.3, "mix(dry, soil, 0.55)"], [0.55, dry], [0.8, "mix(dry, fresh, 0.6)"], [0.95, fresh]]
  leaf:
    type: material
    base_color: shade_of_leaf * (0.55 + 0.5 * smoothstep(0, 0.16, blade)) * (1 + vein * (1.5 * luck.w - 0.55))
    height: 0.25 + 0.55 * stamp.id + cup + 0.03 * between * (2 - between) * min(abs(x) * 6, 1) - 0.008 * vein
    opacity: saturate(max(0.7 * blade, midrib) / texel + 0.5)

  # A warp crumples the leaves. Each then gets its own kinks, blotches, spots and bleached side.
  crumple: {type: fbm, scale: 22, octaves: 3, channels: 2, seed: 3}
  crumpled: {type: warp, by: crumple, amount: 0.003 + 0.004 * decay}
  leaves: {type: scatter, stamp: leaf, scale: 11, size: [1.05, 1.65], layers: 6, vary_angle: 180, vary_size: 0.45,
           density: litter, stack: highest, at: crumpled, seed: 4}
  blotch: {type: fbm, scale: 24, octaves: 4, gain: 0.65, seed: leaves.id}
  buckle: {type: noise, scale: 19, raw: true, seed: leaves.id}
  rot: blotch + 0.25 * (grit - 0.5) + 0.25 * decay - 0.2 * leaves.id
  bleached: {type: hsv_adjust, input: leaves.base_color.rgb, hue: "0.02 * (random(leaves.id, 1) - 0.5)",
             saturation: "1.05 - 0.3 * pow(random(leaves.id, 2), 2)", value: 0.58 + 0.45 * blotch + 0.3 * grit}
  spotted: {type: blend, bottom: bleached, top: soil * 0.9, mask: "0.7 * smoothstep(0.55, 0.8, rot)"}
  fallen:
    type: material
    base_color: spotted
    roughness: 0.52 + 0.2 * random(leaves.id, 3) + 0.2 * blotch
    height: leaves.height + 0.06 * (blotch - 0.5) + 0.2 * (abs(buckle) - 0.2) + 0.014 * grit

  # Under them, and through their holes, lie crumbs of older leaves, and moss.
  crumbs: {type: worley, dims: 2, scale: 75, metric: manhattan, seed: 5}
  crumb: smoothstep(0.05, 0.15, crumbs.edge + 0.4 * (grit - 0.6)) * smoothstep(0.4, 1, crumbs.id)
  mossy: smoothstep(0.75, 0.95, damp + 0.4 * (grit - 0.5) + 0.55 * moss)
  humus:
    type: material
    base_color: mix(mix(soil, dry * 0.7, crumb), "#4f5e26", mossy * (1 - crumb)) * (0.3 + 1.4 * grit)
    roughness: 0.95 - 0.15 * crumb
    height: 0.08 * damp + 0.09 * grit + 0.05 * crumb
  ground: {type: layer, bottom: humus, top: fallen, mask: "leaves.mask * smoothstep(0.86, 0.84, rot)"}

  # A twig kinks at its buds and forks once.
  kink: u - 0.42 + 0.12 * abs(fract(v * 2.5 + luck.x) - 0.5) + 0.5 * (luck.y - 0.5) * (v - 0.5) * (v - 0.5)
  girth: (0.022 + 0.025 * luck.z) * (1.2 - 0.6 * v) + 0.008 * smoothstep(0.06, 0, abs(fract(v * 5 + 2 * luck.x) - 0.5))
  off_axis: min(abs(kink), 1.5 * abs(kink - 1.5 * max(v - 0.3 - 0.3 * luck.w, 0)) + step(0.58 + 0.3 * luck.w, v)) / girth
  twig:
    type: material
    base_color: mix(soil * 1.4, "#7a6650", luck.w) * (0.4 + 1.2 * grit.at([u * 0.5, v * 0.5]))
    roughness: 0.85
    height: 0.52 + 0.25 * stamp.id + 0.2 * (v - 0.5) + 0.11 * sqrt(max(1 - off_axis * off_axis, 0))
    opacity: saturate((1 - off_axis) * girth / texel + 0.5)
  twigs: {type: scatter, stamp: twig, scale: 5, size: [0.4, 1.4], layers: 2, vary_angle: 180, vary_size: 0.6,
          stack: highest, at: crumpled, seed: 6}
  floor: {type: layer, bottom: ground, top: twigs, by: height, softness: 0.01}

  # Color and roughness are stored along with the height, so that the leaves are stacked only once.
  color: {type: buffer, input: floor.base_color.rgb}
  finish: {type: buffer, input: floor.roughness}
  relief: {type: buffer, input: floor.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.035}
  shade: {type: ambient_occlusion, height: relief, depth: 0.05, radius: 0.035}

outputs:
  base_color: color * (1 - 0.35 * wetness)
  normal: bumps
  roughness: finish * (1 - wetness * (0.4 + 0.4 * damp))
  height: relief
  ao: shade
