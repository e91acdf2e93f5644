# ground
texgraph: 1
description: Rafts of ropy black basalt, pulled apart by the molten rock that glows between them. About 3 m across.
tile: true

params:
  basalt: {default: "#2e2c2e", doc: The color of the cold crust.}
  rafts: {default: 6, min: 3, max: 9, doc: Rafts of crust across the image.}
  opening: {default: 0.4, min: 0, max: 1, doc: How far the rafts have drifted apart.}
  heat: {default: 0.92, min: 0, max: 1.2, doc: "The temperature of the melt: 0.4 is dull red, and 1 is yellow."}
  ropes: {default: 0.7, min: 0, max: 1, doc: How much of the crust is folded into ropes; the rest is clinker.}
  ash: {default: 0.18, min: 0, max: 1, doc: How much grey ash lies in the hollows.}

presets:
  eruption: {rafts: 5, opening: 0.9, heat: 0.88, ropes: 0.45, ash: 0}
  cooling: {basalt: "#383534", rafts: 5, opening: 0.1, heat: 0.58, ropes: 1, ash: 0.7}

nodes:
  # Noises that everything shares, from large to fine.
  hot_spots: {type: fbm, scale: round(rafts * 2.2), octaves: 2, seed: 1}
  rubble: {type: fbm, scale: round(rafts * 7), octaves: 5, gain: 0.62, seed: 2}
  bubbles: {type: worley, dims: 2, scale: 190, seed: 3}

  # The crust tears into rafts, with rifts that gape and pinch too often for any pool to mark the repeat.
  flow: {type: fbm, scale: round(rafts), octaves: 6, gain: 0.52, channels: 2, seed: 4}
  torn: {type: warp, by: flow, amount: 0.24 / rafts}
  raft: {type: worley, dims: 2, scale: round(rafts), at: torn}
  gape: (0.025 + 0.08 * opening) * smoothstep(0.25, 0.75, hot_spots) + 0.07 * opening * opening - 0.006
  shore: raft.edge - gape + 0.035 * (rubble - 0.5)
  solid: smoothstep(-0.006, 0.012, shore)

  # Each raft was dragged its own way while soft, and folded into arcs.
  luck: "[random(raft.id, 1), random(raft.id, 2), random(raft.id, 3)]"
  drag: {type: fbm, scale: round(rafts * 2.5), octaves: 3, gain: 0.42, seed: raft.id}
  arc: length((mix(uv, torn.xy, 0.25) - raft.center.xy) * rafts + 0.7 * normalize(luck.xy - 0.5)) * (7 + 5 * luck.z) + 1.5 * drag
  uneven: arc + 0.7 * noise([arc, 9 * luck.x]) + 0.12 * rubble
  rope: sqrt(4 * fract(uneven) * (1 - fract(uneven)) + 0.02) * (0.6 + 0.4 * random(floor(uneven)))
  ropy: smoothstep(-0.15, 0.15, ropes - 0.4 * luck.z - 0.5 * drag - 0.1) * smoothstep(0, 0.07, shore)

  # Elsewhere it broke into clinker. Gas left pits, and shrinking left cracks.
  shards: {type: cracks, scale: round(rafts * 4), width: 0.018 / rafts, gaps: 0.35, warp: 0.8, branches: 0, seed: raft.id}
  clinker: 0.2 * rubble + 0.09 * shards.id * smoothstep(0, 0.005, shards.edge)
  pit: smoothstep(0.4, 0.15, bubbles.f1 + 0.4 * bubbles.id) * smoothstep(0.35, 0.65, rubble + 0.2 - 0.3 * ropy)
  top: >-
    0.28 + (0.2 + 0.14 * luck.y) * (1 - exp(-12 * max(shore, 0))) + 0.14 * drag
    + mix(clinker, 0.03 + 0.15 * rope + 0.04 * rubble, ropy) - 0.03 * pit - 0.12 * shards.depth
  hollow: mix(smoothstep(0.55, 0.25, rubble), smoothstep(0.65, 0.2, rope), ropy)
  ashen: ash * smoothstep(0.3, 1.2, hollow + flow.x - 0.3)
  oxidised: {type: blend, bottom: basalt * (0.6 + 0.5 * rubble + 0.3 * luck.x), top: "#4d3329",
             mask: "smoothstep(0.12, 0, shore) * rubble"}
  crust:
    type: material
    base_color: mix(oxidised, "#77726c", ashen) * (1 - 0.35 * pit)
    roughness: mix(mix(0.85, 0.42, ropy) + 0.25 * (rubble - 0.5) + 0.2 * pit, 0.95, ashen)
    height: top

  # The melt is hottest in mid-rift. A skin forms on it in lines along the shore, and scabs float there.
  skin: noise([shore * 70, 3 * hot_spots, 2 * rubble])
  floes: {type: worley, dims: 2, scale: round(rafts * 13), at: torn, seed: 5}
  scab: smoothstep(0.02, 0.3, floes.f2 - floes.f1) * smoothstep(0.5, 0.8, 0.6 * floes.id + 0.7 * rubble)
  melt_heat: (0.52 + 0.5 * smoothstep(0.005, -0.05, shore) + 0.16 * skin) * (1 - 0.68 * scab)
  melt: {type: material, base_color: "#241812", roughness: 0.65 + 0.25 * scab, height: 0.04 + 0.12 * hot_spots + 0.05 * scab + 0.015 * skin}
  field: {type: layer, bottom: melt, top: crust, mask: solid}

  # Heat soaks into the rims, and shows in the cracks and hollows nearest to a rift.
  near: exp(-6 * max(shore, 0)) * (0.35 + 0.85 * hot_spots)
  crust_heat: max(0.52 * near * exp(-16 * max(shore, 0)) * (1.5 - rubble), shards.mask * (0.2 + 0.8 * near), 0.62 * hollow * near)
  glow:
    type: ramp
    input: heat * mix(melt_heat, crust_heat, solid)
    stops: [[0.1, "#000000"], [0.25, "#4a0600"], [0.42, "#a81e00"], [0.6, "#f25400"], [0.8, "#ffa010"], [1.05, "#ffe680"]]
    space: srgb

  relief: {type: buffer, input: field.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.2 / rafts}
  shade: {type: ambient_occlusion, height: relief, depth: 0.2 / rafts, radius: 0.12 / rafts}

outputs:
  base_color: field.base_color
  normal: bumps
  roughness: field.roughness
  height: relief
  ao: shade
  emissive: glow
