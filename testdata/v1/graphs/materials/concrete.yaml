# masonry
texgraph: 1
description: Concrete cast against form panels, with joints, tie holes, bug holes and bared aggregate. About 1.8 m across.
tile: true

params:
  cement: {default: "#a09e98", doc: The color of clean concrete.}
  stone: {default: "#807c74", doc: The mean color of the aggregate.}
  boards: {default: 0, min: 0, max: 1, doc: "0 is cast against smooth plywood, and 1 against sawn boards."}
  bug_holes: {default: 0.6, min: 0, max: 1, doc: How much air was trapped against the form.}
  erosion: {default: 0.4, min: 0, max: 1, doc: How much of the skin has gone and bared the aggregate.}
  stains: {default: 0.4, min: 0, max: 1, doc: How much the rain has streaked the wall.}
  rust: {default: 0.15, min: 0, max: 1, doc: How much rust runs from the ties.}

presets:
  fair_faced: {cement: "#b4b3b0", bug_holes: 0.35, erosion: 0.05, stains: 0.1, rust: 0}
  bunker: {cement: "#8f8b80", boards: 1, bug_holes: 0.8, erosion: 0.5, stains: 0.8, rust: 0.8}
  exposed_aggregate: {cement: "#aca698", stone: "#8d7f6c", bug_holes: 0.2, erosion: 1, stains: 0.2, rust: 0}

nodes:
  # Noises that everything shares, from large to fine.
  patches: {type: fbm, scale: 9, octaves: 5, gain: 0.62, seed: 1}
  ragged: {type: fbm, scale: 48, octaves: 4, gain: 0.65, seed: 2}
  grit: {type: fbm, scale: 240, octaves: 2, gain: 0.9, seed: 3}

  # Two panels, each 1.8 m by 0.9 m. They never lay quite flush, and water that leaked between them darkened the joint.
  placed: uv + [0.42, 0.1]
  form: {type: bricks, columns: 1, rows: 2, bond: stack, mortar: 0, at: placed}
  clouds: {type: fbm, scale: [6, 8], octaves: 6, gain: 0.72, seed: form.id}
  joint: smoothstep(0.0026, 0.0008, form.edge + 0.002 * (ragged - 0.5))
  bleed: smoothstep(0.014, 0, form.edge + 0.035 * (clouds - 0.45) + 0.006 * (grit - 0.5))

  # Sawn boards, if they lined the form, each print their own level, growth rings and fibres.
  board: {type: bricks, columns: 1, rows: 16, bond: stack, mortar: 0, at: placed, seed: 4}
  figure: {type: fbm, scale: [2, 14], octaves: 2, gain: 0.35, seed: board.id}
  rings: {type: waves, frequency: 0, phase: 11 * figure + 5 * board.uv.y + 0.3 * ragged, shape: triangle, duty: 0.75}
  fin: smoothstep(0.002, 0.0005, board.edge + 0.003 * (ragged - 0.5))
  imprint: boards * (0.8 * (board.id - 0.5) + 0.5 * (rings - 0.5) * clouds - 0.6 * fin)

  # Six ties hold each panel, and each leaves a cone with a deeper bore. `tie` is the way from the nearest, in widths.
  ties: {type: bricks, columns: 3, rows: 4, bond: stack, mortar: 0, at: placed, seed: 5}
  tie: placed - ties.center.xy
  radius: length(tie) - 0.005 * max(ragged - 0.55, 0)
  recess: {type: ramp, input: radius, stops: [[0.0045, 1], [0.006, 0.62], [0.0105, 0.55], [0.0135, 0.03], [0.016, 0]]}
  halo: smoothstep(0.03, 0.012, radius + 0.03 * (patches - 0.5))

  # Bug holes of two sizes. They swarm towards the top of each panel, where the air rose to.
  bubbles: {type: worley, scale: [46, 40], dims: 2, seed: 6, at: "uv + 0.014 * [ragged, 0.7 * patches]"}
  pinholes: {type: worley, scale: 120, dims: 2, seed: 7}
  swarm: bug_holes * (0.5 + 0.5 * smoothstep(0.65, 0.3, clouds + 0.3 * (form.uv.y - 0.5)))
  bug_hole: >-
    max(smoothstep(0, 0.08, 0.56 * swarm * pow(bubbles.id, 14) - bubbles.f1 + 0.15 * (grit - 0.7)),
    0.7 * smoothstep(0, 0.15, 0.75 * swarm * pow(pinholes.id, 8) - pinholes.f1))

  # Gravel lies just under the skin of cement. It ghosts through everywhere, and is bared first at the joints.
  gravel: {type: worley, scale: 130, dims: 2, seed: 8, at: "uv + 0.005 * [ragged, clouds]"}
  pebble: min(gravel.edge - 0.05, 0.3 + 0.35 * random(gravel.id) - gravel.f1)
  stony: smoothstep(0, 0.06, pebble)
  weak: 0.68 * patches + 0.25 * ragged + 0.24 * exp(-45 * form.edge) + 0.04 * stony + 0.3 * erosion + 0.5 * pow(erosion, 4)
  bared: smoothstep(0.83, 0.87, weak) * smoothstep(0.013, 0.016, radius)
  thin: smoothstep(0.5, 0.85, weak)
  pebble_color: {type: ramp, input: gravel.id, stops: [[0, "stone * [0.3, 0.35, 0.45]"], [0.45, stone], [0.75, "stone * [1.35, 1.25, 1.15]"], [1, stone * 2.4]]}
  core:
    type: material
    base_color: mix(cement * (0.35 + 0.7 * grit), pebble_color * (0.75 + 0.5 * grit), stony)
    roughness: 0.95 - 0.3 * stony
    height: 0.62 + 0.07 * grit + 0.12 * smoothstep(0, 0.3, pebble)
  cured: cement * (0.46 + 0.56 * clouds + 0.16 * ragged + 0.36 * grit + 0.12 * (form.id - 0.5) + 0.36 * imprint)
  skin:
    type: material
    base_color: mix(cured, core.base_color, 0.08 + 0.27 * thin) * (1 - 0.22 * bleed - 0.12 * halo)
    roughness: 0.46 + 0.25 * clouds + 0.1 * grit + 0.12 * max(boards, thin)
    height: 0.76 + 0.06 * (form.id - 0.5) + 0.11 * imprint + 0.025 * ragged + (0.018 + 0.025 * thin) * grit
  face: {type: layer, bottom: skin, top: core, mask: bared}

  hollow: max(recess, 0.5 * bug_hole, 0.35 * joint)
  relief: {type: buffer, input: face.height - 0.58 * hollow}
  bumps: {type: bump_to_normal, height: relief, depth: 0.012}
  shade: {type: ambient_occlusion, height: relief, depth: 0.018, radius: 0.015}

  # Stains need a source: dirt hangs from the level joints, and rust from some of the ties.
  runs: {type: fbm, scale: [52, 3], octaves: 3, gain: 0.7, seed: 9}
  curtain: smoothstep(0.08 + 1.3 * runs * runs * runs, -0.1, form.uv.y) * (0.5 + clouds)
  drip: >-
    smoothstep(0.015, 0.002, abs(tie.x) + 0.025 * (runs - 0.5)) * smoothstep(-0.008, 0.006, tie.y)
    * smoothstep(0.05 + 0.075 * ties.id, 0, tie.y) * (0.4 + grit)
  sooty: {type: blend, bottom: face.base_color, top: "#807d74", mode: multiply, mask: "stains * max(curtain, drip)"}
  rusty: {type: blend, bottom: sooty, top: "#7d5232", mask: 1.4 * rust * drip * ties.id}

outputs:
  base_color: rusty * (1 - 0.8 * hollow)
  normal: bumps
  roughness: mix(face.roughness, 0.95, hollow)
  height: relief
  ao: shade
