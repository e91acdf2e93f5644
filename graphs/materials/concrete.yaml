# masonry
texgraph: 1
description: Concrete cast against sawn boards, with seams, tie holes, air pockets and stains. About 1.8 m across.
tile: true

params:
  cement: {default: "#9b9890", doc: The color of clean concrete.}
  boards: {default: 12, min: 2, max: 18, doc: Form boards down the image.}
  ties: {default: 3, min: 1, max: 4, doc: Tie holes across the image.}
  imprint: {default: 0.7, min: 0, max: 1, doc: How strongly the boards have printed their grain.}
  pockets: {default: 0.55, min: 0, max: 1, doc: How much air was trapped against the form.}
  stains: {default: 0.5, min: 0, max: 1, doc: How much the rain has streaked the wall.}
  rust: {default: 0.4, min: 0, max: 1, doc: How much rust runs from the ties.}

presets:
  fair_faced: {cement: "#b1b0ad", boards: 2, ties: 4, imprint: 0.05, pockets: 0.35, stains: 0.15, rust: 0}
  bunker: {cement: "#8b877b", boards: 9, ties: 2, imprint: 1, pockets: 0.9, stains: 0.75, rust: 0.8}

nodes:
  clouds: {type: fbm, scale: [4, 5], octaves: 7, gain: 0.7, seed: 1}
  grit: {type: fbm, scale: 140, octaves: 3, gain: 0.85, seed: 2}
  ragged: {type: fbm, scale: 36, octaves: 4, gain: 0.65, seed: 3}

  # No two boards lay flush. Grout squeezed between them as a fin, and much of that has broken off.
  form: {type: bricks, columns: 1, rows: round(boards), bond: random, course_jitter: 0.15, mortar: 0}
  luck: "[random(form.id, 1), random(form.id, 2), random(form.id, 3)]"
  leak: {type: fbm, scale: [7, 24], octaves: 4, gain: 0.6, seed: 4}
  seam: smoothstep(0.0008 + 0.0022 * leak, 0.0004, form.edge + 0.002 * (ragged - 0.5))
  fin: seam * (2 * smoothstep(0.4, 0.5, leak) - 1)
  bleed: smoothstep(0.012, 0, form.edge + 0.04 * (leak - 0.42) + 0.01 * (grit - 0.5))

  # Each board prints its own growth rings and fibres.
  figure: {type: fbm, scale: [2, 12], octaves: 3, gain: 0.35, seed: form.id}
  rings: {type: waves, frequency: 0, phase: 13 * figure + 7 * form.uv.y + 0.3 * ragged, shape: triangle, duty: 0.75}
  fibre: {type: fbm, scale: [9, 200], octaves: 3, gain: 0.7, seed: form.id}
  grain: imprint * (0.5 + luck.z) * ((rings - 0.5) * clouds + fibre - 0.5)

  # Air pockets of two sizes gather in swarms; the worst places show their gravel.
  bubbles: {type: worley, scale: 48, dims: 2, seed: 5, at: uv + 0.008 * ragged}
  pinholes: {type: worley, scale: 130, dims: 2, seed: 6}
  swarm: pockets * (0.45 + 0.75 * smoothstep(0.55, 0.25, clouds))
  pocket: >-
    max(smoothstep(0, 0.08, 0.6 * swarm * pow(bubbles.id, 16) - bubbles.f1 + 0.25 * (grit - 0.7)),
    0.7 * smoothstep(0, 0.15, 0.8 * swarm * pow(pinholes.id, 9) - pinholes.f1))
  honeycomb: smoothstep(0, 0.04, 0.6 * (1 - leak) + 0.4 * ragged + 0.14 * pockets - 0.68 - 5 * form.edge)

  # A tie leaves a conical recess with a deeper bore. `tie` is the way from the nearest one, in widths.
  grid: uv * round(ties) - [0, 0.12]
  tie: (fract(grid) - 0.5) / round(ties)
  tie_luck: random(floor(grid) % round(ties))
  radius: length(tie) - 0.012 * max(ragged - 0.55, 0)
  recess: {type: ramp, input: radius, stops: [[0.0035, 1], [0.0048, 0.6], [0.009, 0.55], [0.0115, 0.03], [0.014, 0]]}

  relief:
    type: buffer
    input: >-
      0.72 + (0.3 + imprint) * (0.12 * (luck.x - 0.5) + 0.1 * (luck.y - 0.5) * (form.uv.y - 0.5))
      + 0.08 * fin + 0.085 * grain + 0.03 * (ragged - 0.5) + 0.035 * (grit - 0.5)
      - 0.54 * max(recess, 0.45 * pocket, honeycomb * (0.05 + 0.3 * pinholes))

  # Boards drew water unevenly, so each left its own shade. Rain then adds soot, lime and rust.
  cured: >-
    cement * (0.55 + 0.32 * clouds + 0.2 * ragged + 0.34 * grit + 0.36 * grain)
    * (1 + (0.12 + 0.4 * imprint) * (form.id - 0.5) - 0.22 * bleed + 0.15 * fin)
    * (1 - 0.5 * max(pocket, recess * recess * 1.6)) * (1 - 0.5 * honeycomb * pinholes.id)
  runs: {type: fbm, scale: [26, 2], octaves: 5, gain: 0.72, seed: 7}
  streak: 0.65 * runs + 0.35 * clouds + 0.12 * (grit - 0.5) + 0.07 * (form.uv.y - 0.5)
  soot: {type: levels, input: streak, from: [0.55, 0.25], to: [0, stains]}
  lime: {type: levels, input: streak, from: [0.58, 0.8], to: [0, 0.6 * stains]}
  drip: >-
    smoothstep(0.014, 0.002, abs(tie.x) + 0.025 * (runs - 0.5)) * smoothstep(-0.008, 0.006, tie.y)
    * smoothstep(0.2 + 0.3 * tie_luck, 0, tie.y * round(ties)) * (0.4 + grit)
  sooty: {type: blend, bottom: cured, top: "#86837a", mode: multiply, mask: "max(soot, 0.7 * stains * drip)"}
  limed: {type: blend, bottom: sooty, top: "#cbc9c0", mask: lime * (1 - recess)}
  rusty: {type: blend, bottom: limed, top: "#7d5732", mask: 1.5 * rust * drip * tie_luck}
  bumps: {type: bump_to_normal, height: relief, depth: 0.012}
  shade: {type: ambient_occlusion, height: relief, depth: 0.018, radius: 0.015}

outputs:
  base_color: rusty
  normal: bumps
  roughness: 0.5 + 0.16 * imprint + 0.12 * (clouds + grit) + 0.06 * luck.y + 0.1 * max(pocket, honeycomb, bleed, lime)
  height: relief
  ao: shade
