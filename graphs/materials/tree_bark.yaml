# wood
texgraph: 1
description: The deeply furrowed bark of an old oak, broken into corky blocks and crusted with lichen. About 0.6 m across.
tile: true

params:
  outer: {default: "#7d756a", doc: The color of the weathered ridges.}
  inner: {default: "#554436", doc: The color of the young cork in the furrows.}
  lichen_color: {default: "#a6ab97", doc: The color of the lichen.}
  ridges: {default: 13, min: 6, max: 18, doc: Ridges across the image.}
  furrow: {default: 0.6, min: 0.2, max: 1, doc: How broad the furrows are.}
  breaks: {default: 0.55, min: 0, max: 1, doc: How much the ridges have cracked across.}
  lichen: {default: 0.5, min: 0, max: 1, doc: How much lichen grows on the ridges.}
  moss: {default: 0.2, min: 0, max: 1, doc: How much moss grows in the furrows.}

presets:
  pine: {outer: "#8a6c59", inner: "#6b3d26", ridges: 8, furrow: 0.35, breaks: 0.95, lichen: 0.1, moss: 0}
  damp_ash: {outer: "#6c675c", inner: "#463a2d", lichen_color: "#b3a352", ridges: 17, breaks: 0.25, moss: 0.8}

nodes:
  # As the trunk swells its bark tears into long plates. Swaying, ragged coordinates hide the cells.
  sway: {type: fbm, scale: [5, 4], octaves: 2, channels: 2, seed: 1}
  rag: {type: fbm, scale: [22, 26], octaves: 4, gain: 0.62, channels: 2, seed: 2}
  splinters: {type: fbm, scale: [30, 3], octaves: 2, gain: 0.6, seed: 9}
  torn: uv + (sway - 0.5) * [0.06, 0.08] + (rag - 0.5) * [0.017, 0.02]
  plates: {type: worley, scale: [round(ridges), 2], dims: 2, at: "torn + [0, 0.2 * (splinters - 0.5)]"}
  slivers: {type: worley, scale: [round(2.3 * ridges), 5], dims: 2, seed: 3, at: torn}
  grit: {type: fbm, scale: [130, 90], octaves: 3, gain: 0.75, seed: 4}
  patches: {type: fbm, scale: [6, 4], octaves: 5, gain: 0.62, seed: 5}

  # Each plate breaks across into blocks, and its skin into scales.
  blocks: {type: worley, scale: [6, 22], dims: 2, seed: plates.id, at: torn}
  scales: {type: worley, scale: [58, 30], dims: 2, seed: 6, at: "torn + 0.008 * (grit - 0.5)"}
  cross_crack: smoothstep(0.11, 0, blocks.edge) * smoothstep(0.75, 0.45, rag.y + 0.6 * (0.55 - breaks))
  long_crack: smoothstep(0.17, 0, slivers.edge) * smoothstep(0.3, 0.62, sway.y + 0.4 * (rag.x - 0.5))

  # Distances in stretched cells are stretched too. The true distance keeps a furrow narrow where it runs across.
  inland: {type: distance, mask: 0.46 + plates.edge}

  # A furrow's wall is a stair: one layer of cork for each year.
  wall: >-
    saturate((0.3 * plates.edge + 0.8 * ridges * inland.inside) / (furrow * (0.25 + 0.65 * patches))
    + 0.16 * (scales.id - 0.5) + 0.2 * (blocks.id - 0.5) + 0.1)
  layers: 6 * wall + 2 * sway.x + 0.7 * grit
  profile: {type: curve, input: "wall + 0.024 * sin(tau * layers)", points: [[0, 0], [0.25, 0.2], [0.7, 0.8], [1, 1]]}
  top: >-
    0.72 + 0.14 * (plates.id - 0.5) + 0.13 * breaks * (blocks.id - 0.5) + 0.1 * (slivers.id - 0.5) + 0.25 * plates.edge
    + 0.075 * (scales.id - 0.5) + 0.07 * (rag.x - 0.5) - 0.2 * cross_crack - 0.24 * long_crack
    - 0.025 * smoothstep(0.12, 0, scales.edge)
  bark_height: 0.06 + profile * top + 0.055 * (grit - 0.5)

  # The oldest, highest cork is the greyest.
  aged:
    type: ramp
    input: bark_height + 0.25 * (patches - 0.5) + 0.2 * (grit - 0.5)
    stops: [[0.05, inner * 0.35], [0.3, inner], [0.55, "mix(inner, outer, 0.5)"], [0.75, outer], [1, outer * 1.35]]
  shed: smoothstep(0.9, 0.94, scales.id) * 0.45
  bark:
    type: material
    base_color: >-
      mix(aged, inner * 1.4, shed * profile) * (0.4 + 0.9 * grit + 0.3 * random(scales.id))
      * (1 + 0.22 * sin(tau * layers) * (1 - wall))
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
  crusted: {type: layer, bottom: bark, top: crust, mask: "smoothstep(0, 0.09, thrive) * min(0.9, 9 * lichen)"}
  damp: smoothstep(0, 0.3, 0.75 * moss - patches + 0.6 * (grit - 0.5) + 0.3 - 0.7 * abs(bark_height - 0.45))
  mossy: {type: blend, bottom: crusted.base_color, top: "mix('#2c3617', '#66752c', grit * lobes.id + 0.3 * bark_height)",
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
