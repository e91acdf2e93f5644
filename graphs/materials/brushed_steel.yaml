# metal
texgraph: 1
description: Belt-brushed stainless sheet, with stray scratches, fingerprints and dried water spots. About 0.3 m across.
tile: true

params:
  metal_color: {default: "#c6c7c8", doc: The color of the clean metal.}
  polish: {default: 0.6, min: 0, max: 1, doc: "The finish, from dull to bright."}
  coarseness: {default: 0.45, min: 0, max: 1, doc: How deep the belt has cut.}
  scratched: {default: 0.4, min: 0, max: 1, doc: How many scratches cross the grain.}
  smudges: {default: 0.45, min: 0, max: 1, doc: How much grease fingers have left.}
  spots: {default: 0.3, min: 0, max: 1, doc: How many drops of water have dried on it.}

presets:
  workbench: {metal_color: "#b1afab", polish: 0.3, coarseness: 1, scratched: 1, smudges: 0.8, spots: 0.8}
  satin_brass: {metal_color: "#e0c58a", polish: 0.8, coarseness: 0.25, scratched: 0.15, smudges: 0.3, spots: 0}

nodes:
  # The belt presses in broad bands. Each grain of it cuts one short groove, and a few cut long, deep ones.
  bands: {type: fbm, scale: [1, 9], octaves: 4, gain: 0.75, seed: 1}
  lines: {type: fbm, scale: [2, 190], octaves: 3, gain: 1.25, seed: 2}
  dashes: {type: fbm, scale: [26, 610], octaves: 2, gain: 0.9, seed: 3}
  gouges: {type: fibres, count: 90, length: 0.5, fill: 0.16, layers: 3, waviness: 0.001, tangle: 0.002, scale: 1}
  grain: (0.55 * (lines - 0.5) + 0.5 * (dashes - 0.5) - 0.3 * gouges.height * bands) * (0.55 + coarseness)

  # Use adds fine arcs from wiping, a few real scratches, and small dings.
  handling: {type: fbm, scale: 3, octaves: 6, gain: 0.62, seed: 4}
  swirls: {type: scratches, count: 420, length: 0.1, width: 0.001, curve: 0.7, density: 1.4 * scratched * handling}
  scores: {type: scratches, count: 44, length: 0.38, width: 0.0014, spread: 55, curve: 0.15, density: scratched, seed: 1}
  cut: max(0.7 * swirls.depth, scores.depth)
  knocks: {type: worley, scale: 13, dims: 2, seed: 5}
  ding: smoothstep(0.03 + 0.05 * random(knocks.id), 0, knocks.f1) * step(knocks.id, 0.25 * scratched)

  # A fingerprint is an oval of bent, broken rings.
  whorl: length((uv - [0.5, 0.42]) * [1, 0.8]) + 0.05 * noise([3 * uv, 40 * stamp.id])
  fingertip: smoothstep(0.5, 0.2, length(uv - 0.5)) * (0.6 + 0.4 * sin(95 * whorl))
  prints: {type: scatter, stamp: fingertip, scale: 5, size: [0.3, 0.42], density: 0.6 * smudges, vary_angle: 180,
           vary_size: 0.2, vary_value: 0.6}
  blotch: {type: fbm, scale: 28, octaves: 4, gain: 0.7, seed: 6}
  grease: saturate(1.6 * prints * blotch + 0.7 * smudges * smoothstep(0.45, 0.85, handling + 0.25 * (lines - 0.5)))

  # A drop leaves its lime in a ring.
  drops: {type: worley, scale: 27, dims: 2, seed: 7}
  drop_edge: drops.f1 + 0.14 * (blotch - 0.5) - 0.06 - 0.17 * random(drops.id)
  ring: {type: ramp, input: drop_edge, stops: [[-0.1, 0.25], [-0.035, 0.4], [-0.01, 1], [0.012, 0]]}
  lime: ring * step(drops.id, spots * (2.6 - 5 * handling.at(drops.center))) * blotch

  steel:
    type: material
    base_color: metal_color * (0.98 + 0.75 * grain + 0.16 * (bands - 0.5) + 0.45 * cut) * (1 - 0.26 * grease)
    roughness: 0.54 - 0.3 * polish - 0.16 * grain + 0.1 * (bands - 0.5) + 0.15 * grease + 0.12 * cut
    metallic: 1
  deposit: {type: material, base_color: "#cfcdc5", roughness: 0.75}
  spotted: {type: layer, bottom: steel, top: deposit, mask: 0.26 * lime}

  # Thin sheet is never quite flat.
  buckle: {type: noise, scale: 2, seed: 8}
  relief: {type: buffer, input: 0.55 + 0.4 * grain + 0.35 * (buckle - 0.5) - 0.28 * cut - 0.35 * ding}
  bumps: {type: bump_to_normal, height: relief, depth: 0.0007}

outputs:
  base_color: spotted.base_color
  normal: bumps
  roughness: spotted.roughness
  metallic: spotted.metallic
  height: relief
