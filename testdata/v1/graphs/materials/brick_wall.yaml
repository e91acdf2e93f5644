# masonry
texgraph: 1
description: Old handmade red brick, creased and chipped, in recessed sandy lime mortar. About 1.15 m across.
tile: true

params:
  clay: {default: "#8e503c", doc: The color of an evenly fired brick.}
  burnt: {default: "#55423c", doc: The color of a brick from the hottest part of the kiln.}
  pale: {default: "#b67a57", doc: "The color of an underfired brick, and of fresh breaks."}
  mortar_color: {default: "#b9a98d", doc: The color of clean mortar.}
  joint: {default: 0.009, min: 0.004, max: 0.016, doc: "The width of a joint, in widths."}
  damage: {default: 0.55, min: 0, max: 1, doc: "How chipped the bricks are, and how deeply the mortar has worn."}
  salts: {default: 0.45, min: 0, max: 1, doc: How much white lime and salt lies on the bricks.}
  soot: {default: 0.4, min: 0, max: 1, doc: How much dirt the rain has left.}

presets:
  london_stock: {clay: "#b0966c", burnt: "#6e5c4a", pale: "#c7b384", mortar_color: "#948d80", salts: 0.2, soot: 0.55}
  limewashed: {clay: "#a05c44", mortar_color: "#cbc4b4", joint: 0.011, damage: 0.8, salts: 1, soot: 0.15}
  clinker: {clay: "#5f3a33", burnt: "#38363d", pale: "#824c39", joint: 0.007, damage: 0.2, salts: 0.05, soot: 0.2}

nodes:
  # Noises that everything shares, from large to fine.
  weather: {type: fbm, scale: 3, octaves: 6, gain: 0.62, seed: 1}
  grit: {type: fbm, scale: 90, octaves: 4, gain: 0.8, seed: 2}
  sand: {type: worley, scale: 210, dims: 2, seed: 3}

  # The courses sag a little. Each brick draws four numbers, and sits askew in its bed.
  sway: {type: noise, scale: [5, 7], channels: 2, raw: true}
  sagged: uv + sway * [0.005, 0.0025]
  wall: {type: bricks, columns: 5, rows: 16, length_jitter: 0.16, mortar: joint, at: sagged}
  luck: "[random(wall.id, 1), random(wall.id, 2), random(wall.id, 3), random(wall.id, 4)]"
  local: sagged - wall.center.xy
  inset: wall.size / 2 - abs(local + [0, (luck.x - 0.5) * 0.03 * local.x]) - [0.002 * luck.y, 0.0008 * luck.z]
  lumps: {type: fbm, scale: [22, 28], octaves: 5, gain: 0.58, seed: wall.id}
  edge: 0.005 - length(max(0.005 - inset, 0)) + max(min(inset) - 0.005, 0) + 0.006 * (lumps - 0.52)

  # The face: tilted, lumpy, creased where the clay folded into the mould, and pitted.
  folds: {type: fbm, scale: [9, 44], octaves: 4, seed: luck.x}
  crease: smoothstep(0.05, 0, abs(folds - 0.5)) * smoothstep(0.52, 0.72, lumps + 0.25 * (luck.w - 0.5))
  pores: {type: worley, scale: [70, 100], dims: 2, seed: 4}
  pit: smoothstep(0.12, -0.08, pores.f1 + 0.9 * (grit - 0.5) - 0.5 * pow(pores.id, 4 + 16 * luck.x) + 0.2)
  face: >-
    0.78 + 0.18 * (luck.y - 0.5) + dot(local, (luck.zw - 0.5) * [1.1, 2.4]) + 0.16 * (lumps - 0.5)
    + 0.06 * (folds - 0.5) - 0.2 * pow(saturate(1 - edge / 0.005), 2)

  # Chips are steep cuts that bite in from the edge; spalls are shallow flakes lost from the face.
  bites: {type: fbm, scale: 17, octaves: 5, gain: 0.55, seed: luck.y}
  chip: max(0, 0.06 * (bites - 0.76 + 0.4 * damage) + 0.006 * (grit - 0.5) - edge)
  spall: smoothstep(0, 0.03, 0.6 * bites + 0.4 * folds + 0.2 * luck.z + 0.2 * damage - 0.89)
  broken: max(smoothstep(0, 0.0012, chip), spall)
  brick_height: >-
    face - 22 * chip - 0.06 * broken + (0.045 + 0.04 * broken) * (grit - 0.5) - 0.05 * crease - 0.09 * pit
    - 0.7 * smoothstep(0.0006, -0.002, edge)

  # Firing colors each brick, and scorches parts of it.
  scorch: {type: fbm, scale: [7, 12], octaves: 5, gain: 0.65, seed: luck.z}
  fired:
    type: ramp
    input: 0.1 + 0.8 * wall.id + 0.7 * (scorch - 0.5) + 0.3 * (grit - 0.5)
    stops: [[-0.05, burnt], [0.3, "mix(clay, burnt, 0.4)"], [0.5, clay], [0.72, clay * 1.1], [1.1, pale]]
  speckled: fired * (0.8 + 0.35 * luck.w) * (0.45 + 0.65 * grit + 0.45 * lumps) * (1 - 0.5 * pit - 0.25 * crease)
  chipped: {type: blend, bottom: speckled, top: "mix(clay, pale, 0.6) * (0.6 + 0.7 * grit)", mask: 0.55 * broken}
  grain: smoothstep(0.42, 0.26, sand.f1 + 0.7 * (grit - 0.5))
  flecked: {type: blend, bottom: chipped, top: "sand.id < 0.5 ? burnt * 0.5 : mortar_color",
            mask: "grain * smoothstep(0.45, 0.5, abs(sand.id - 0.5))", opacity: 0.6}

  # Lime clings near the joints and in the hollows of the grain.
  lime: >-
    smoothstep(0.7, 1, 0.5 * weather + 0.35 * folds - 0.45 * (grit - 0.5) + 0.25 * (scorch - 0.5)
    + 0.16 * smoothstep(0.012, 0, edge) + 0.44 * salts)
  brick:
    type: material
    base_color: mix(flecked, mortar_color * 1.15, lime * (0.25 + 0.6 * salts) * (1 - 0.7 * broken))
    roughness: 0.63 + 0.14 * wall.id + 0.12 * grit + 0.1 * max(broken, lime)
    height: brick_height

  # The mortar is raked hollow, crumbles unevenly and shows its sand.
  crumble: {type: fbm, scale: 14, octaves: 5, gain: 0.62, seed: 5}
  mortar:
    type: material
    base_color: mortar_color * (0.45 + 0.6 * crumble + 0.3 * grit) * (1 + 1.1 * grain * (sand.id - 0.55))
    roughness: 0.88 + 0.08 * grit - 0.1 * grain
    height: >-
      0.4 - 0.24 * damage + (0.14 + 0.25 * damage) * (crumble - 0.5) + 0.08 * smoothstep(-joint / 2, 0.002, wall.edge)
      + 0.07 * (grit - 0.5) + 0.035 * grain * sand.id
  laid: {type: layer, bottom: mortar, top: brick, by: height, softness: 0.03}

  # Dirt runs down the wall.
  runs: {type: fbm, scale: [16, 2], octaves: 4, gain: 0.65, seed: 6}
  dirt: soot * smoothstep(0.38, 0.72, 0.4 * runs + 0.6 * crumble - 0.3 * (grit - 0.5) - 0.3 * (weather - 0.5))
  dirty: {type: blend, bottom: laid.base_color, top: "#5c5955", mode: multiply, mask: dirt}
  relief: {type: buffer, input: laid.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.022}
  shade: {type: ambient_occlusion, height: relief, depth: 0.03, radius: 0.025}

outputs:
  base_color: dirty
  normal: bumps
  roughness: laid.roughness
  height: relief
  ao: shade
