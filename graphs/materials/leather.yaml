# organic
texgraph: 1
description: Full-grain cowhide, pebbled and creased, and polished where hands have rubbed it. About 0.2 m across.
tile: true

params:
  dye: {default: "#6b3f26", doc: The color of the finish.}
  hide: {default: "#a87a50", doc: The color that shows where the finish has worn or stretched.}
  grain: {default: 64, min: 30, max: 110, doc: Pebbles across the image.}
  pebbling: {default: 0.8, min: 0.1, max: 1, doc: How deep the grain is.}
  creasing: {default: 0.55, min: 0, max: 1, doc: How deeply use has folded it.}
  wear: {default: 0.45, min: 0, max: 1, doc: How rubbed and scuffed it is.}
  gloss: {default: 0.55, min: 0, max: 1, doc: How shiny the finish is.}

presets:
  black_upholstery: {dye: "#2e2c2c", hide: "#4a4542", grain: 46, pebbling: 1, creasing: 0.15, wear: 0.1, gloss: 0.65}
  old_saddle: {dye: "#8d5a2f", hide: "#c29c6c", grain: 96, pebbling: 0.4, creasing: 1, wear: 0.9, gloss: 0.45}
  oxblood: {dye: "#5a2023", hide: "#93503f", grain: 80, pebbling: 0.55, wear: 0.3, gloss: 0.9}

nodes:
  # Noises that everything shares, from large to fine.
  rubbing: {type: fbm, scale: 3, octaves: 6, gain: 0.65, seed: 1}
  tension: {type: fbm, scale: 6, octaves: 2, seed: 2}
  fibre: {type: fbm, scale: 220, octaves: 2, gain: 0.7, seed: 3}

  # The grain is two nets of furrows. Warped, and fading in and out, they leave pebbles of many shapes.
  wobble: {type: fbm, scale: round(grain * 0.5), octaves: 2, gain: 0.6, channels: 3, seed: 4}
  stretched: {type: warp, by: wobble, amount: 0.42 / grain}
  coarse: {type: worley, dims: 2, scale: "round(grain * [0.8, 1])", at: stretched}
  fine: {type: worley, dims: 2, scale: "round(grain * [1.9, 2.2])", at: stretched, seed: 5}
  furrow: exp(-5.5 * (coarse.f2 - coarse.f1)) * (0.35 + 0.65 * smoothstep(0.25, 0.6, wobble.z))
  pebble: 1 - 0.75 * furrow - 0.35 * coarse.f1 * coarse.f1 - 0.2 * exp(-5 * (fine.f2 - fine.f1))
  pore: smoothstep(0.22, 0.05, fine.f1) * step(0.6, fine.id)

  # Creases are the zero lines of stretched noises. Read through the same warp, they follow the furrows.
  long_folds: {type: fbm, scale: [2, 7], octaves: 3, gain: 0.4, raw: true, at: "stretched.xy + [0, u]", seed: 6}
  cross_folds: {type: fbm, scale: [3, 19], octaves: 2, gain: 0.4, raw: true, at: "stretched.xy - [0, u]", seed: 7}
  short_folds: {type: fbm, scale: [6, 34], octaves: 2, gain: 0.4, raw: true, at: stretched, seed: 8}
  folded: creasing * smoothstep(0.35, 0.7, tension)
  crease: >-
    max(exp(-26 * abs(long_folds)) * folded, 0.7 * exp(-13 * abs(cross_folds)) * creasing * smoothstep(0.4, 0.7, rubbing),
    0.7 * exp(-9 * abs(short_folds)) * creasing * smoothstep(0.6, 0.3, tension))
  puff: 1 - exp(-4 * abs(long_folds))

  # Rubbing flattens the tops, polishes them, and at last takes off the dye.
  rubbed: wear * smoothstep(0.35, 0.8, rubbing + 0.2 * (puff - 0.5))
  scuffs: {type: scratches, count: 90, length: 0.16, width: 0.0018, curve: 0.5, density: wear, seed: 9}
  scuff: scuffs.depth * smoothstep(0.4, 0.9, pebble) * (0.4 + fibre)
  skin: >-
    0.6 + 0.36 * pebbling * (1 - 0.45 * rubbed) * (pebble - 0.7) * (0.7 + 0.6 * tension) + 0.3 * (tension - 0.5)
    + 0.28 * folded * (puff - 0.5) - 0.26 * crease - 0.05 * pore + 0.035 * (fibre - 0.5) - 0.06 * scuff
  relief: {type: buffer, input: skin}
  bumps: {type: bump_to_normal, height: relief, depth: 0.0055}
  shade: {type: ambient_occlusion, height: relief, depth: 0.0055, radius: 0.012}

  # Dye and dirt gather in the furrows.
  dyed: {type: ramp, input: 0.65 * rubbing + 0.2 * tension + 0.1 * wobble.z + 0.05 * coarse.id,
         stops: [[0.2, dye * 0.68], [0.5, dye], [0.85, "mix(dye, hide, 0.2)"]]}
  bare: rubbed * smoothstep(0.55, 0.95, pebble + 0.5 * (fibre - 0.5))
  faded: {type: blend, bottom: dyed, top: hide, mask: 0.5 * bare + 0.6 * scuff}
  grime: {type: blend, bottom: faded, top: dye * 0.35, mask: 0.5 * furrow * pebbling + 0.6 * crease + 0.3 * pore}

outputs:
  base_color: grime * (0.92 + 0.16 * fibre)
  normal: bumps
  roughness: 0.68 - 0.36 * gloss - 0.2 * rubbed + 0.14 * furrow + 0.15 * crease + 0.25 * scuff + 0.12 * (fibre - 0.5)
  height: relief
  ao: shade
