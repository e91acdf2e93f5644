# stone
texgraph: 1
description: Polished Calacatta marble, with bold veins that branch into hairlines. About 1.2 m across.
tile: true
physical: {width: 1.2, relief: 0.000096}

params:
  ground: {default: "#e7e6e2", doc: The color of pure calcite.}
  vein_color: {default: "#66676b", doc: The color of the veins.}
  accent: {default: "#a38d69", doc: The color of the iron that lines some veins.}
  boldness: {default: 0.6, min: 0, max: 1, doc: How broad the main veins swell.}
  hairlines: {default: 0.55, min: 0, max: 1, doc: How far the fine veins spread from the main ones.}
  clouding: {default: 0.22, min: 0, max: 1, doc: How much of the veins' color clouds the ground.}
  polish: {default: 0.9, min: 0, max: 1, doc: "The finish: 0 is honed, and 1 is a mirror."}

presets:
  carrara: {ground: "#d9dadb", vein_color: "#686c72", accent: "#8c9097", boldness: 0.15, hairlines: 1, clouding: 0.5}
  nero_marquina: {ground: "#28282a", vein_color: "#dad7d0", accent: "#b9b1a0", boldness: 0.2, clouding: 0.05}
  emperador: {ground: "#3f2e24", vein_color: "#c9b69b", accent: "#9a7048", boldness: 0.9, hairlines: 1, clouding: 0.25}

nodes:
  # The rock was sheared, then crumpled. A shear by whole numbers still tiles.
  crumple: {type: fbm, scale: 3, octaves: 8, gain: 0.545, channels: 2, raw: true, seed: 1}
  sheared: "[u, v + u] + [0.05, 0.075] * crumple"
  swell: {type: fbm, scale: [3, 5], octaves: 4, gain: 0.55, seed: 2, at: sheared}
  smoke: {type: fbm, scale: [6, 14], octaves: 6, gain: 0.68, seed: 3, at: sheared}
  fray: {type: fbm, scale: 40, octaves: 5, gain: 0.8, seed: 4}

  # Veins are healed fractures, so they follow the borders of blocks: three generations, each finer than the last.
  blocks: {type: worley, scale: [2, 3], dims: 2, seed: 5, at: sheared}
  shards: {type: worley, scale: [3, 8], dims: 2, seed: 6, at: sheared + 0.02 * crumple.yx}
  crumbs: {type: worley, scale: [11, 19], dims: 2, seed: 7, at: sheared - 0.03 * crumple.yx}

  # A main vein swells and pinches out. It is crisp at its walls, smoky within, and holds crumbs of the ground.
  breadth: 0.003 + 0.07 * boldness * pow(smoothstep(0.2, 0.75, swell), 2)
  wall: blocks.edge - breadth * (0.2 + 1.6 * smoke) + 0.016 * (fray - 0.5)
  clast: smoothstep(0.05, 0.14, crumbs.edge + 0.25 * (fray - 0.5)) * step(0.45, crumbs.id)
  body: smoothstep(0.002, -0.002, wall) * (0.75 * smoke + 0.4 * fray) * (1 - 0.8 * clast)
  selvage: smoothstep(0.007, 0.001, abs(wall)) * smoothstep(0.3, 0.7, smoke)
  halo: exp(-max(wall, 0) / (0.015 + 0.08 * blocks.id)) * smoothstep(0.25, 0.8, 0.7 * smoke + 0.3 * fray)

  # Branches leave the main veins and thin as they go.
  reach: saturate(exp(-3.5 * blocks.edge) + 1.6 * (swell - 0.5) + hairlines - 0.55)
  branch: smoothstep(0.011, -0.002, shards.edge - 0.05 * reach * smoke * fray) * sqrt(reach) * (0.35 + 0.8 * fray)
  hair: smoothstep(0.04, 0, crumbs.edge) * smoothstep(0.55, 1.1, smoke + 0.4 * reach + 0.25 * hairlines - 0.15)
  veins: 1 - (1 - 0.8 * body) * (1 - 0.6 * selvage) * (1 - 0.55 * halo) * (1 - 0.8 * branch) * (1 - 0.5 * hair)

  # The ground is a mosaic of sugary crystals under faint clouds.
  sugar: {type: worley, scale: 240, dims: 2, seed: 8}
  patch: shards.id * smoothstep(0, 0.1, shards.edge)
  cloud: smoothstep(0.25, 0.95, 0.6 * smoke + 0.25 * fray + 0.2 * patch + 0.06 * sugar.id)
  clouded: {type: blend, bottom: ground * (0.975 + 0.04 * sugar.id), top: vein_color, mask: cloud * clouding, space: srgb}
  iron: smoothstep(0.55, 0.3, swell * 0.5 + 0.5 * fray - 0.25 * crumple.x)
  veined: {type: blend, bottom: clouded, top: "mix(vein_color, accent, iron)",
           mask: veins * (0.82 + 0.18 * sugar.id), space: srgb}

  # Veins are softer than the ground, so they polish a hair lower and duller.
  relief: 0.8 - 0.55 * veins + 0.15 * (swell - 0.5) + 0.15 * (1 - polish) * (sugar.id - 0.5)
  bumps: {type: bump_to_normal, height: relief, depth: 0.00008}

outputs:
  base_color: veined
  normal: bumps
  roughness: mix(0.45, 0.03, polish) + 0.08 * veins + 0.025 * sugar.id + 0.03 * fray
  height: relief
