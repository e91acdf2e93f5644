# organic
texgraph: 1
description: Full-grain cowhide, wrinkled and creased by use, and polished where it stands high. About 0.3 m across.
tile: true

params:
  dye: {default: "#5e3720", doc: The color of the finish.}
  hide: {default: "#a9784a", doc: The color that shows where the finish has worn or stretched.}
  grain: {default: 76, min: 40, max: 120, doc: The largest pebbles across the image.}
  pebbling: {default: 0.7, min: 0.1, max: 1, doc: How deep the grain is.}
  creasing: {default: 0.7, min: 0, max: 1, doc: How deeply use has folded it.}
  wear: {default: 0.55, min: 0, max: 1, doc: How rubbed and scuffed it is.}
  gloss: {default: 0.6, min: 0, max: 1, doc: How shiny the finish is.}

presets:
  black_upholstery: {dye: "#292828", hide: "#45413e", grain: 52, pebbling: 1, creasing: 0.42, wear: 0.25, gloss: 0.75}
  old_saddle: {dye: "#855229", hide: "#c29c6c", grain: 104, pebbling: 0.4, creasing: 0.85, wear: 0.85, gloss: 0.45}
  oxblood: {dye: "#521c1f", hide: "#93503f", grain: 90, pebbling: 0.5, creasing: 0.5, wear: 0.35, gloss: 0.9}

nodes:
  # Noises that everything shares. Each channel of `slack` says where one family of wrinkles shows.
  slack: {type: noise, scale: [7, 9], channels: 4, seed: 1}
  mottle: {type: fbm, scale: 16, octaves: 4, gain: 0.7, seed: 2}
  fibre: {type: fbm, scale: 260, octaves: 2, gain: 0.7, seed: 3}

  # Every line in the skin is read through the same two warps, so creases follow the furrows of the grain.
  drape: {type: fbm, scale: 4, octaves: 3, gain: 0.42, channels: 2, raw: true, seed: 4}
  wobble: {type: noise, scale: round(grain * 0.6), channels: 3, raw: true, seed: 5}
  draped: uv + 0.045 * drape + wobble.xy * 0.2 / grain

  # Folds are the zero lines of a stretched noise. Wrinkles are nets of long cells, slanted to cross each other.
  folds: {type: fbm, scale: [2, 7], octaves: 3, gain: 0.4, raw: true, at: "draped + [0, u]", seed: 6}
  along: {type: worley, dims: 2, scale: [5, 21], at: draped, seed: 7}
  across: {type: worley, dims: 2, scale: [5, 17], at: "draped - [0, u]", seed: 8}
  crinkles: {type: worley, dims: 2, scale: [14, 52], at: "draped + [0, u]", seed: 9}

  # The four families side by side: how far off each line is, and how deep it runs here. The skin puffs up between.
  away: "[2.2 * abs(folds), along.f2 - along.f1, across.f2 - across.f1, crinkles.f2 - crinkles.f1]"
  deep: creasing * smoothstep(0.3, 0.72, slack)
  crease: max(deep * [1, 0.85, 0.7, 0.6] * exp(-away * [17, 13, 15, 7]))
  sag: dot(deep * exp(-away * [2, 3.2, 3.6, 3.5]), [0.4, 0.17, 0.12, 0.07])

  # Loose skin has large pebbles. Where it is taut they flatten out, and a finer net takes over.
  pebbled: draped + wobble.yx * 0.22 / grain
  coarse: {type: worley, dims: 2, scale: "round(grain * [0.8, 1])", at: pebbled}
  fine: {type: worley, dims: 2, scale: "round(grain * [1.8, 2.1])", at: pebbled, seed: 10}
  loose: smoothstep(0.35, 0.62, 0.5 * (slack.x + slack.z) + 0.22 * wobble.z)
  furrow: mix(0.12, 0.9, loose) * exp(-5 * (coarse.f2 - coarse.f1)) + mix(0.5, 0.15, loose) * exp(-4 * (fine.f2 - fine.f1))
  pore: smoothstep(0.24, 0.05, fine.f1) * step(0.7, fine.id)

  scuffs: {type: scratches, count: 110, length: 0.12, width: 0.0016, curve: 0.5, density: wear, seed: 11}
  scuff: scuffs.depth * smoothstep(0.6, 0.1, furrow) * (0.4 + fibre)
  relief:
    type: buffer
    input: >-
      0.8 - sag - 0.08 * crease - 0.115 * pebbling * furrow + 0.25 * creasing * (slack.y - 0.5) + 0.03 * (mottle - 0.5)
      - 0.015 * pore + 0.012 * fibre - 0.02 * scuff
  bumps: {type: bump_to_normal, height: relief, depth: 0.013}
  shade: {type: ambient_occlusion, height: relief, depth: 0.013, radius: 0.02}

  # Rubbing polishes whatever stands above its neighbours, and at last takes off the dye. Wax and dirt fill the lines.
  proud: {type: curvature, height: relief, radius: 0.06, strength: 4}
  rubbed: wear * smoothstep(0.42, 0.95, proud + 0.45 * (mottle - 0.5) + 0.3 * (fibre - 0.5))
  dyed: dye * (0.55 + 0.4 * mottle + 0.45 * proud + 0.08 * coarse.id * loose)
  faded: {type: blend, bottom: dyed, top: hide, mask: 0.45 * rubbed + 0.5 * scuff}
  grimy: {type: blend, bottom: faded, top: dye * 0.22, mask: 0.5 * furrow * pebbling + 0.85 * crease + 0.25 * pore}

outputs:
  base_color: grimy * (0.92 + 0.16 * fibre)
  normal: bumps
  roughness: 0.62 - 0.36 * gloss - 0.2 * rubbed + 0.14 * furrow + 0.2 * crease + 0.25 * scuff + 0.1 * (fibre - 0.5)
  height: relief
  ao: shade
