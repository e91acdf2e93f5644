# wood
texgraph: 1
description: Upright pine siding, silvered and split by the weather, with rusting nails. About 1.1 m across.
tile: true

params:
  silver: {default: "#a5a19a", doc: The color of sun-bleached wood.}
  brown: {default: "#6b5b4b", doc: The color of wood that keeps some of its tannin.}
  paint_color: {default: "#7f3d32", doc: The color of the paint.}
  paint: {default: 0, min: 0, max: 1, doc: How much paint is left.}
  boards: {default: 6, min: 4, max: 9, doc: Boards across the image.}
  bleach: {default: 0.7, min: 0, max: 1, doc: How far the brown has turned to silver.}
  splits: {default: 0.55, min: 0, max: 1, doc: How much the boards have cracked along the grain.}
  rust: {default: 0.8, min: 0, max: 1, doc: How much rust has run from the nails.}

presets:
  peeling_red: {paint: 0.6, bleach: 0.7}
  peeling_white: {paint: 0.66, paint_color: "#c9c6ba", boards: 8, bleach: 0.4, splits: 0.4, rust: 0.9}
  alpine: {silver: "#857667", brown: "#5c3f2a", boards: 5, bleach: 0.2, splits: 0.8, rust: 0.4}

nodes:
  # Each board draws its own numbers, and lies at its own place in a solid of noise. x runs down its length.
  wall: {type: bricks, columns: round(boards), rows: 1, direction: vertical, bond: random, course_jitter: 0.35,
         mortar: 0}
  luck: "[random(wall.id, 1), random(wall.id, 2), random(wall.id, 3), random(wall.id, 4)]"
  local: (uv - wall.center.xy).yx
  timber: "[local + 3 * luck.xy, 50 * wall.id]"
  wander: {type: fbm, scale: [3, 10], octaves: 3, gain: 0.42, raw: true, tile: false, at: timber}
  blotch: {type: fbm, scale: [12, 4], octaves: 6, gain: 0.68, seed: wall.id}
  grit: {type: fbm, scale: [260, 110], octaves: 2, gain: 0.9, seed: 1}

  # The grain parts round a knot, whose distance is counted in its own radii.
  from_knot: local - wall.size * [0.7, 0.5] * ([random(wall.id, 5), random(wall.id, 6)] - 0.5)
  knot_size: 0.009 + 0.016 * luck.w
  knot_distance: length(from_knot * [0.8, 1]) / knot_size + 0.15 * (grit - 0.5) + 0.5 * blotch
  knot: smoothstep(1.05, 0.9, knot_distance)
  swell: 1 / (1 + pow(length(from_knot * [0.45, 1]) / (1.6 * knot_size), 2))
  flow: timber + [0, 0.008 * wander - 1.1 * from_knot.y * swell, 0]
  strands: {type: fbm, scale: [8, 130], octaves: 3, gain: 1.05, seed: 2, tile: false, at: flow}

  # Rain wears the soft wood from between the rings, and drying opens splits along them.
  radius: >-
    length([local.y + 0.01 * wander + 0.16 * (luck.x - 0.5), 0.03 + 0.05 * luck.y]) + 0.006 * wander
    + 0.07 * (luck.z - 0.5) * local.x + 0.8 * knot_size * swell + 0.0016 * (strands - 0.5)
  years: mix(radius * 165 + noise([radius * 55, 40 * wall.id]), 2 * knot_distance + 1.2 * grit, knot)
  ridge: {type: ramp, input: fract(years), stops: [[0, 0.15], [0.12, 0], [0.5, 0.35], [0.78, 1], [1, 0.15]]}
  fault: {type: fbm, scale: [1.3, 26], octaves: 3, gain: 0.4, raw: true, seed: 3, tile: false, at: flow}
  strain: {type: noise, scale: [3.5, 24], seed: 4, tile: false, at: flow}
  ends: smoothstep(0.16, 0, 0.5 - abs(local.x))
  split: >-
    smoothstep(0, 0.035, 0.3 * (strain - 0.78 + 0.36 * splits + 0.2 * ends) - abs(fault) + 0.05 * (strands - 0.5))
  checks: smoothstep(0.31, 0.23, strands + 0.3 * (0.5 - blotch) + 0.16 * (0.5 - splits) - 0.08 * ends)
  edge: wall.edge - 0.0014 - 0.003 * luck.y + 0.004 * (blotch - 0.55) + 0.003 * ends * (strands - 0.6)
  gap: smoothstep(0.0008, -0.0008, edge)
  loose_knot: smoothstep(0.1, 0.03, abs(knot_distance - 1)) * smoothstep(-0.3, 0.5, noise([70 * from_knot, wall.id]))
  crevice: max(gap, split, 0.6 * checks, loose_knot)

  # Two nails hold each board to each of two rails. Rust runs down from them.
  nail_luck: "[random([wall.id, sign(local.y), floor(2 * v)], 1), random([wall.id, sign(local.y), floor(2 * v)], 2)]"
  from_nail: "[abs(local.y) - 0.29 * wall.size.y, fract(2 * v) / 2 - 0.14] + (nail_luck - 0.5) * [0.014, 0.022]"
  nail_distance: length(from_nail) + 0.0012 * (grit - 0.5)
  nail: smoothstep(0.0056, 0.0044, nail_distance)
  run: >-
    smoothstep(0.014, 0, abs(from_nail.x) + 0.014 * (strands - 0.5) + 0.02 * from_nail.y)
    * smoothstep(-0.02, 0.002, from_nail.y) * smoothstep(0.08 + 0.2 * nail_luck.x, -0.02, from_nail.y)

  # Ridges bleach first, and hollows stay brown.
  weathered:
    type: ramp
    input: >-
      bleach + 0.9 * (blotch - 0.5) + 0.5 * (luck.z - 0.5) + 0.25 * (ridge - 0.5) - 0.22 * ends
      - 0.4 * swell - 0.8 * knot
    stops: [[-0.3, brown * 0.55], [0.15, brown], [0.55, "mix(brown, silver, 0.65) * 0.85"], [1, silver * 1.1]]
  wood:
    type: material
    base_color: weathered * (0.82 + 0.36 * luck.x) * (0.62 + 0.5 * ridge) * (0.15 + 1.15 * strands + 0.6 * grit)
    roughness: 0.88 - 0.1 * ridge + 0.1 * grit - 0.15 * knot
    height: >-
      0.66 + 0.16 * (luck.x - 0.5) + local.y * (1.2 * (luck.w - 0.5) + 11 * local.y) + 0.05 * wander + 0.075 * ridge
      + 0.11 * (strands - 0.5) + 0.025 * grit + 0.06 * swell - 0.14 * smoothstep(0.006, 0, edge)
      - 0.08 * smoothstep(0.012, 0.003, nail_distance)

  # Paint breaks into flakes along the grain, which let go first at edges and splits.
  flakes: {type: worley, scale: [26, 120], dims: 2, tile: false, at: "flow + [0.012 * (grit - 0.5), 0, 0]"}
  hold: >-
    1.3 * paint - 0.15 - blotch - 0.2 * (flakes.id - 0.5) + 0.25 * (strands - 0.5) + 0.07 * (ridge - 0.5)
    - 0.15 * ends - 0.2 * smoothstep(0.012, 0, edge) - 0.4 * crevice
  coat:
    type: material
    base_color: >-
      mix(paint_color, wood.base_color, 0.4 * smoothstep(0.35, 0.9, 0.5 * (strain + grit) + 0.3 * ridge - 0.5 * hold))
      * (0.4 + 0.45 * strands + 0.35 * blotch + 0.35 * luck.y + 0.1 * flakes.id)
      * (1 - 0.45 * smoothstep(0.08, 0, flakes.edge) * smoothstep(0.3, 0, hold))
    roughness: 0.55 + 0.25 * blotch
    height: wood.height - 0.035 * ridge - 0.05 * (strands - 0.5) + 0.05 + 0.03 * smoothstep(0.08, 0, hold)
  painted: {type: layer, bottom: wood, top: coat, mask: "smoothstep(0, 0.015, hold) * step(0.001, paint)"}

  stain: >-
    rust * saturate(1.3 * run + smoothstep(0.018, 0.003, nail_distance)) * (0.35 + 0.5 * nail_luck.y + 0.6 * grit)
  dyed: {type: blend, bottom: painted.base_color, top: "#dca36c", mode: multiply, mask: 1.5 * stain}
  stained: {type: blend, bottom: dyed, top: '"#5f3c20" * (0.3 + strands)', mask: 0.9 * stain * stain}
  nailed: {type: blend, bottom: "mix(stained, '#27221e', 0.97 * crevice)", top: "mix('#221f1e', '#4a3022', grit)",
           mask: nail}
  relief:
    type: buffer
    input: mix(painted.height * (1 - 0.9 * gap - 0.5 * split - 0.12 * checks), 0.82 - 12 * nail_distance, nail)
  bumps: {type: bump_to_normal, height: relief, depth: 0.011}
  shade: {type: ambient_occlusion, height: relief, depth: 0.014, radius: 0.015}

outputs:
  base_color: nailed
  normal: bumps
  roughness: mix(painted.roughness, 0.68, nail)
  height: relief
  ao: shade
