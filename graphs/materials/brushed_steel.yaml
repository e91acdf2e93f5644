# metal
texgraph: 1
description: Belt-brushed stainless sheet, with stray scratches, fingerprints and dried water spots. About 0.3 m across.
tile: true
physical: {width: 0.3, relief: 0.00048}

params:
  metal_color: {default: "#c6c7c8", doc: The color of the clean metal.}
  polish: {default: 0.6, min: 0, max: 1, doc: "The finish, from dull to bright."}
  coarseness: {default: 0.45, min: 0, max: 1, doc: How deep the belt has cut.}
  scratched: {default: 0.4, min: 0, max: 1, doc: How many scratches cross the grain.}
  smudges: {default: 0.45, min: 0, max: 1, doc: How much grease fingers have left.}
  spots: {default: 0.3, min: 0, max: 1, doc: How many drops of water have dried on it.}

presets:
  workbench: {metal_color: "#b1afab", polish: 0.3, coarseness: 1, scratched: 1, smudges: 0.8, spots: 0.8}
  satin_brass: {metal_color: "#dcc188", polish: 0.8, coarseness: 0.25, scratched: 0.15, smudges: 0.3, spots: 0}

nodes:
  # Each grain of the belt cuts one straight groove. Thin bricks in random bond lay them out, in four lengths.
  streaks: {type: bricks, columns: 1, rows: 113, bond: random, course_jitter: 0.9, mortar: 0, seed: 1}
  long: {type: bricks, columns: 2, rows: 251, bond: random, length_jitter: 0.8, course_jitter: 0.7, mortar: 0, seed: 2}
  short: {type: bricks, columns: 7, rows: 397, bond: random, length_jitter: 0.9, course_jitter: 0.5, mortar: 0, seed: 3}
  dashes: {type: bricks, columns: 23, rows: 683, bond: random, length_jitter: 0.9, mortar: 0, seed: 4}

  # The four side by side. A groove is a V that tapers to its ends; it is bright or dull, and few are deep.
  along: "[streaks.uv.x, long.uv.x, short.uv.x, dashes.uv.x]"
  across: "[streaks.uv.y, long.uv.y, short.uv.y, dashes.uv.y]"
  luck: "[streaks.id, long.id, short.id, dashes.id]"
  bite: min(8 * along * (1 - along), 1) * (0.55 + coarseness)
  groove: dot(bite * luck * luck * (1 - abs(2 * across - 1)), [0.3, 0.3, 0.22, 0.12])
  sheen: 2 * fract(luck * 61) - 1
  bands: {type: fbm, scale: [2, 23], octaves: 3, gain: 0.9, seed: 1}
  grain: dot(bite * sheen * (0.35 + 0.65 * sheen * sheen), [0.09, 0.17, 0.17, 0.15])

  # Use adds fine arcs from wiping, a few real scratches, and small dings.
  handling: {type: fbm, scale: 6, octaves: 5, gain: 0.62, seed: 4}
  swirls: {type: scratches, count: 260, length: 0.1, width: 0.0012, curve: 0.7, density: 1.4 * scratched * handling}
  scores: {type: scratches, count: 80, length: 0.38, width: 0.002, spread: 55, curve: 0.15, density: scratched, seed: 1}
  cut: max(0.7 * swirls.depth, scores.depth)
  knocks: {type: worley, scale: 13, dims: 2, seed: 5}
  ding: smoothstep(0.03 + 0.05 * random(knocks.id), 0, knocks.f1) * step(knocks.id, 0.12 * scratched)

  # A fingerprint is an oval of bent, broken rings.
  whorl: length((uv - [0.5, 0.42]) * [1, 0.8]) + 0.05 * noise([3 * uv, 40 * stamp.id])
  fingertip: smoothstep(0.5, 0.2, length(uv - 0.5)) * (0.6 + 0.4 * sin(130 * whorl))
  prints: {type: scatter, stamp: fingertip, scale: 5, size: [0.34, 0.48], density: 0.7 * smudges, vary_angle: 180,
           vary_size: 0.2, vary_value: 0.6}
  blotch: {type: fbm, scale: 28, octaves: 4, gain: 0.7, seed: 6}
  grease: saturate(1.6 * prints * blotch + 0.8 * smudges * smoothstep(0.5, 0.85, handling + 0.5 * grain))

  # A drop leaves its lime in a ring.
  drops: {type: worley, scale: 27, dims: 2, seed: 7}
  drop_edge: drops.f1 + 0.14 * (blotch - 0.5) - 0.06 - 0.17 * random(drops.id)
  ring: {type: ramp, input: drop_edge, stops: [[-0.1, 0.25], [-0.035, 0.4], [-0.01, 1], [0.012, 0]]}
  lime: ring * step(drops.id, spots * (2.6 - 5 * handling.at(drops.center))) * blotch

  steel:
    type: material
    base_color: metal_color * (0.96 + 0.8 * grain + 0.12 * (bands - 0.5)) * (1 + 0.55 * cut) * (1 - 0.36 * grease)
    roughness: 0.52 - 0.3 * polish + 0.24 * grain + 0.1 * groove + 0.06 * (bands - 0.5) + 0.15 * grease + 0.2 * cut
    metallic: 1
  deposit: {type: material, base_color: "#cfcdc5", roughness: 0.75}
  spotted: {type: layer, bottom: steel, top: deposit, mask: 0.26 * lime}

  # Thin sheet is never quite flat.
  buckle: {type: noise, scale: 2, seed: 8}
  relief: {type: buffer, input: 0.78 - 0.5 * groove + 0.3 * (buckle - 0.5) - 0.35 * cut - 0.35 * ding}
  bumps: {type: bump_to_normal, height: relief, depth: 0.0016}

outputs:
  base_color: spotted.base_color
  normal: bumps
  roughness: spotted.roughness
  metallic: spotted.metallic
  height: relief
