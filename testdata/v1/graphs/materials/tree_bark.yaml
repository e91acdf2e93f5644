# wood
texgraph: 1
description: The deeply furrowed bark of an old oak, broken into corky blocks and crusted with lichen. About 0.6 m across.
tile: true

params:
  outer: {default: "#797265", doc: The color of the weathered ridges.}
  inner: {default: "#574738", doc: The color of the young cork in the furrows.}
  lichen_color: {default: "#abb09c", doc: The color of the lichen.}
  ridges: {default: 13, min: 6, max: 18, doc: Ridges across the image.}
  furrow: {default: 0.6, min: 0.2, max: 1, doc: How broad the furrows are.}
  breaks: {default: 0.55, min: 0, max: 1, doc: How much the ridges have cracked across.}
  lichen: {default: 0.5, min: 0, max: 1, doc: How much lichen grows on the ridges.}
  moss: {default: 0.2, min: 0, max: 1, doc: How much moss grows in the furrows.}

presets:
  pine: {outer: "#82705f", inner: "#654631", ridges: 8, furrow: 0.4, breaks: 0.85, lichen: 0.1, moss: 0}
  damp_ash: {outer: "#6c675c", inner: "#463a2d", lichen_color: "#b3a352", ridges: 17, breaks: 0.25, moss: 0.52}

nodes:
  # As the trunk swells its bark tears into long plates. A linear fade makes the tears kink instead of curving.
  sway: {type: fbm, scale: [7, 6], octaves: 2, basis: value, fade: linear, channels: 2, seed: 1}
  rag: {type: fbm, scale: [26, 34], octaves: 3, gain: 0.6, basis: value, fade: linear, channels: 2, seed: 2}
  splinters: {type: noise, scale: [30, 3], seed: 3}
  torn: uv + (sway - 0.5) * [0.055, 0.05] + (rag - 0.5) * [0.012, 0.012]
  plates: {type: worley, scale: [round(ridges), 3], dims: 2, at: "torn + [0, 0.17 * (splinters - 0.5)]"}
  grit: {type: fbm, scale: [150, 110], octaves: 3, gain: 0.8, seed: 4}
  patches: {type: fbm, scale: [7, 5], octaves: 4, gain: 0.62, seed: 5}

  # Distances in stretched cells are stretched too. The true distance keeps a furrow narrow where it runs across.
  inland: {type: distance, mask: 0.48 + plates.edge}

  # Each plate breaks into tilted blocks, and its skin into scales.
  blocks: {type: worley, scale: [round(1.3 * ridges), 13], dims: 2, metric: chebyshev, seed: plates.id, at: torn}
  scales: {type: worley, scale: [64, 34], dims: 2, seed: 6, at: "torn + 0.008 * (grit - 0.5)"}
  tilted: dot(torn - blocks.center.xy, [3, 2.4] * ([random(blocks.id, 1), random(blocks.id, 2)] - 0.5))
  opened: smoothstep(0.2, 0.7, 0.5 * rag.y + 0.5 * sway.x + 0.7 * (breaks - 0.5))
  crack: opened * smoothstep(0.02 + 0.08 * opened, 0, blocks.edge)
  fissures: {type: fbm, scale: [34, 4], octaves: 2, raw: true, seed: plates.id, at: torn}
  fissure: smoothstep(0.13, 0, abs(fissures)) * smoothstep(0.35, 0.7, sway.y + 0.6 * (rag.x - 0.5))
  top: >-
    0.72 + 0.14 * (plates.id - 0.5) + (0.3 + breaks) * (0.14 * (blocks.id - 0.5) + tilted) + 0.22 * plates.edge
    + 0.07 * (scales.id - 0.5) + 0.05 * fissures - 0.32 * crack - 0.16 * fissure

  # A furrow's wall is a stair: one layer of cork for each year. It ends in a sharp shoulder.
  wall: >-
    saturate((0.25 * plates.edge + 0.8 * ridges * inland.inside) / (furrow * (0.2 + 0.6 * patches))
    + 0.13 * (scales.id - 0.5) + 0.25 * (blocks.id - 0.5) * saturate(12 * plates.edge) + 0.06)
  strata: sin(tau * (5 * wall + 2 * sway.x + 0.5 * grit)) * (1 - wall * wall)
  profile: {type: curve, input: wall + 0.03 * strata, points: [[0, 0], [0.25, 0.3], [0.8, 0.88], [1, 1]]}
  bark_height: 0.05 + profile * top + 0.045 * (grit - 0.5)

  # The oldest, highest cork is the greyest. Here and there a scale has fallen and bared younger cork.
  aged:
    type: ramp
    input: bark_height + 0.35 * (patches - 0.5) + 0.25 * (grit - 0.5)
    stops: [[0, inner * 0.4], [0.22, inner], [0.5, "mix(inner, outer, 0.5)"], [0.75, outer], [1, outer * 1.35]]
  shed: smoothstep(0.14, 0.08, scales.id) * 0.5 * profile
  bark:
    type: material
    base_color: >-
      mix(aged, inner * 1.5, shed) * (0.35 + 0.95 * grit + 0.35 * random(scales.id) + 0.2 * strata) * (1 - 0.5 * crack)
    roughness: 0.92 - 0.16 * profile + 0.12 * grit
    height: bark_height

  # Lichen spreads in lobed crusts over the high ground, and moss keeps to the damp.
  colonies: {type: fbm, scale: 7, octaves: 5, gain: 0.72, seed: 7}
  lobes: {type: worley, scale: 120, dims: 2, seed: 8}
  thrive: >-
    colonies - 0.86 + 0.5 * lichen + 0.2 * (0.4 - lobes.f1) + 0.2 * (grit - 0.5)
    - 0.5 * smoothstep(0.65, 0.3, bark_height)
  crust:
    type: material
    base_color: lichen_color * (0.5 + 0.3 * lobes.id + 0.35 * grit - 0.35 * lobes.f1 + 0.3 * smoothstep(0.1, 0, thrive))
    roughness: 0.95
    height: bark_height + 0.03 - 0.03 * lobes.f1
  crusted: {type: layer, bottom: bark, top: crust, mask: "smoothstep(0, 0.06, thrive) * min(0.9, 9 * lichen)"}
  damp: smoothstep(0, 0.3, 0.75 * moss - patches + 0.6 * (grit - 0.5) + 0.3 - 0.7 * abs(bark_height - 0.45))
  mossy: {type: blend, bottom: crusted.base_color, top: "mix('#30361c', '#687036', grit * lobes.id + 0.3 * bark_height)",
          mask: damp, opacity: "min(0.9, 2.5 * moss)"}

  relief: {type: buffer, input: crusted.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.042}
  shade: {type: ambient_occlusion, height: relief, depth: 0.04, radius: 0.04}

outputs:
  base_color: mossy
  normal: bumps
  roughness: crusted.roughness
  height: relief
  ao: shade
