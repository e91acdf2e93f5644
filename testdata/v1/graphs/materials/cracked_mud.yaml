# ground
texgraph: 1
description: The bed of a dried pond, where the silt has split into plates that curl at their rims. About 1 m across.
tile: true

params:
  silt: {default: "#a88f70", doc: The color of the dry skin.}
  subsoil: {default: "#65503c", doc: The color of the earth under it.}
  plates: {default: 6, min: 3, max: 10, doc: Large plates across the image.}
  shrinkage: {default: 0.55, min: 0, max: 1, doc: How wide the cracks have opened.}
  curl: {default: 0.7, min: 0, max: 1, doc: How far the rims have lifted.}
  peeling: {default: 0.45, min: 0, max: 1, doc: How much of the skin has flaked off.}
  damp: {default: 0, min: 0, max: 1, doc: How much of each plate is still moist.}

presets:
  salt_pan: {silt: "#cfc7b6", subsoil: "#8c806c", plates: 8, shrinkage: 0.25, curl: 0.35, peeling: 0.2}
  red_clay: {silt: "#a56847", subsoil: "#613824", plates: 4, shrinkage: 0.9, curl: 1, peeling: 0.7}
  riverbank: {silt: "#857762", subsoil: "#493e32", shrinkage: 0.35, curl: 0.3, peeling: 0.1, damp: 0.8}

nodes:
  # Noises that everything shares, from large to fine.
  drift: {type: fbm, scale: 3, octaves: 6, gain: 0.6, seed: 1}
  crumbs: {type: fbm, scale: 45, octaves: 4, gain: 0.65, seed: 2}
  grain: {type: fbm, scale: 260, octaves: 2, gain: 0.8, seed: 3}

  # The first cracks wander freely. Each plate then splits on its own, so later cracks end at earlier ones in a T.
  wander: {type: fbm, scale: round(plates), octaves: 6, gain: 0.47, channels: 2, seed: 4}
  bent: {type: warp, by: wander, amount: 0.17 / plates}
  first: {type: worley, dims: 2, scale: round(plates), jitter: 0.9, at: bent}
  second: {type: worley, dims: 2, scale: round(plates * 1.3), seed: first.id, at: bent}
  gap: (0.008 + 0.045 * shrinkage) * (0.4 + 1.2 * wander.x)
  to_first: first.edge - gap
  to_second: second.edge / 1.3 - gap * (0.15 + 0.5 * wander.y)
  outline: {type: boolean, a: -to_first, b: -to_second, mode: intersect, smooth: 0.035}
  inset: -outline.distance - 0.05 * pow(crumbs, 4) + 0.004
  plate: smoothstep(-0.009, 0.007, inset)
  luck: "[random(second.id, 1), random(second.id, 2), random(second.id, 3)]"

  # The top dries first and shrinks most, which dishes the plate. Corners, near two cracks, lift highest.
  lift: 1 - (1 - 0.65 * exp(-9 * max(to_first, 0))) * (1 - 0.55 * exp(-11 * max(to_second, 0)))
  lumps: {type: fbm, scale: round(plates * 3), octaves: 5, gain: 0.55, seed: second.id}
  lean: dot(bent.xy - second.center.xy, luck.xy - 0.5) * plates
  dish: 0.42 + 0.06 * luck.z + 0.14 * lean + curl * lift * (0.32 + 0.25 * luck.z + 0.2 * wander.y)

  # The skin crazes, flakes away near the rims, and keeps the pits of the last rain.
  crazing: {type: cracks, scale: round(plates * 3.5), width: 0.0016, gaps: 0.55, branches: 0, warp: 0.7, seed: second.id}
  flaked: smoothstep(0, 0.015, lumps + 0.2 * lift + 0.3 * (drift - 0.5) + 0.1 * crumbs + 0.3 * peeling - 0.95)
  drops: {type: worley, dims: 2, scale: 60, seed: 5}
  pit: smoothstep(0.3, 0.05, drops.f1 + 0.3 * drops.id + 0.6 * (crumbs - 0.5)) * smoothstep(0.45, 0.65, drift)
  top: >-
    dish + 0.07 * (lumps - 0.5) + (0.03 + 0.04 * flaked) * (crumbs - 0.5) + 0.012 * grain - 0.035 * flaked
    - 0.06 * crazing.depth - 0.045 * pit
  skin: {type: ramp, input: 0.2 * drift + 0.36 * lumps + 0.14 * luck.x + 0.42 * lift - 0.04,
         stops: [[0.2, "mix(silt, subsoil, 0.5)"], [0.48, silt], [0.85, "silt * 1.25 + 0.02"]]}
  worn: {type: blend, bottom: skin, top: "mix(silt, subsoil, 0.7 - 0.6 * crumbs)", mask: 0.75 * flaked + 0.4 * pit}
  moist: damp * smoothstep(0.6, 0.05, lift + 0.8 * (drift - 0.5) + 0.3 * (lumps - 0.5))
  crust:
    type: material
    base_color: worn * (0.78 + 0.2 * crumbs + 0.24 * grain) * (1 - 0.5 * crazing.mask) * (1 - 0.55 * moist)
    roughness: 0.7 + 0.14 * lumps + 0.14 * flaked + 0.06 * grain - 0.42 * moist
    height: top

  # Loose crumbs lie at the bottom of the cracks.
  clods: {type: worley, dims: 2, scale: 110, seed: 6}
  clod: sqrt(saturate(1 - clods.f1 * 2 + 1.2 * (crumbs - 0.6))) * clods.id
  bed:
    type: material
    base_color: subsoil * (0.2 + 0.5 * crumbs + 0.3 * grain + 0.7 * clod) * (1 - 0.4 * damp)
    roughness: 0.95 - 0.4 * damp
    height: 0.02 + 0.12 * crumbs * crumbs + 0.14 * clod + 0.02 * grain + 0.15 * smoothstep(-0.03, 0, inset)
  mud: {type: layer, bottom: bed, top: crust, mask: plate}
  relief: {type: buffer, input: mud.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.16 / plates}
  shade: {type: ambient_occlusion, height: relief, depth: 0.16 / plates, radius: 0.2 / plates}

outputs:
  base_color: mud.base_color
  normal: bumps
  roughness: mud.roughness
  height: relief
  ao: shade
