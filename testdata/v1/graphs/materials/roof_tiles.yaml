# masonry
texgraph: 1
description: Weathered terracotta barrel tiles, with lines of covers lapped over lines of pans. About 1.6 m across.
tile: true

params:
  clay: {default: "#9e6043", doc: The color of an evenly fired tile.}
  burnt: {default: "#744636", doc: The color of the darkest tiles.}
  pale: {default: "#b98c68", doc: The color of the palest tiles.}
  slip: {default: 0.6, min: 0, max: 1, doc: How far the tiles have slid and turned.}
  grime: {default: 0.55, min: 0, max: 1, doc: How much black mould covers the clay.}
  lichen: {default: 0.5, min: 0, max: 1, doc: How much lichen grows on the covers.}
  glaze: {default: 0, min: 0, max: 1, doc: How glossy the clay is.}

presets:
  new: {clay: "#b8633c", burnt: "#a05335", pale: "#c47a4e", slip: 0.15, grime: 0.08, lichen: 0}
  provence: {clay: "#b98d68", burnt: "#8f6550", pale: "#cfb692", slip: 1, grime: 0.8, lichen: 0.85}
  green_glaze: {clay: "#3c6a50", burnt: "#2b4a40", pale: "#66865a", slip: 0.25, grime: 0.2, lichen: 0, glaze: 1}

nodes:
  weather: {type: fbm, scale: 4, octaves: 6, gain: 0.65, seed: 1}
  grit: {type: fbm, scale: 100, octaves: 4, gain: 0.8, seed: 2}
  ragged: {type: fbm, scale: 36, octaves: 4, gain: 0.6, seed: 3}

  # One tile in its own square: part of a cone, which widens and rises towards its lip at the bottom.
  # Its `ao` is low under the lip of the tile above.
  across: (u - 0.5) / (0.39 + 0.1 * v)
  arch: sqrt(max(1.08 - across * across, 0))
  notch: max(0.12 * random(stamp.id, 2) - 0.07 - 0.4 * abs(u - random(stamp.id, 1)), 0)
  lip: 0.895 + 0.095 * arch - v - slip * notch
  cover:
    type: material
    height: 0.22 + arch * (0.4 + 0.08 * v) + 0.27 * v - 0.06 * smoothstep(0.022, 0, lip)
    opacity: saturate(min((1 - abs(across)) * 0.4, lip) / texel)
    ao: smoothstep(0.15, 0.6, v)
  pan:
    type: material
    height: 0.02 + 0.3 * across * across + 0.2 * v - 0.04 * smoothstep(0.97, 0.99, v + 0.09 * arch)
    opacity: saturate((0.99 - 0.09 * arch - v) / texel)
    ao: 0.5 * smoothstep(0.15, 0.8, v)

  # Copies overlap, and the highest shows. Each line slides on its own, and noise frays every edge.
  line: floor(7 * u) % 7
  covers:
    type: scatter
    stamp: cover
    scale: [7, 6]
    size: [0.86, 1.36]
    jitter: [0.05, 0.12]
    angle: 5 * slip * (random(stamp.id) - 0.5)
    stack: highest
    at: uv + [0.001, 0.0025] * (ragged - 0.5) + [0, 0.06 * slip * random(line)]
  pans:
    type: scatter
    stamp: pan
    scale: [7, 6]
    size: [0.9, 1.5]
    jitter: [0, 0.15]
    stack: highest
    seed: 1
    at: uv + [0.5 / 7, 0.07 + 0.003 * ragged]
  id: "covers.mask > 0.5 ? covers.id : pans.id"
  exposed: mix(pans.ao, covers.ao, covers.mask)

  # The clay keeps the drag marks of the mould, and frost lifts flakes from it.
  drag: {type: fbm, scale: [90, 7], octaves: 3, gain: 0.6, seed: id}
  blotch: {type: fbm, scale: [14, 8], octaves: 6, gain: 0.65, seed: id}
  flake: smoothstep(0.3, 0.28, 0.6 * blotch + 0.4 * ragged + 0.08 * (1 - grime))
  fired:
    type: ramp
    input: id + 0.8 * (blotch - 0.5)
    stops: [[-0.05, burnt], [0.35, clay], [0.62, clay * 1.1], [1.05, pale]]
  terracotta: mix(fired, pale, 0.6 * flake) * (0.42 + 0.65 * grit + 0.25 * drag + 0.25 * ragged)

  # Mould grows where water lingers, and lichen in rosettes where the sun reaches.
  mould: >-
    smoothstep(0.58, 1.05, 0.4 * weather + 0.3 * ragged + 0.6 * grit + 0.2 * drag + 0.2 * (1 - exposed)
    + 0.25 * (random(id, 1) - 0.5) + 0.5 * (grime - 0.7))
  mouldy: {type: blend, bottom: terracotta, top: "#3d3933", mask: mould, opacity: 0.85}
  spots: {type: worley, scale: 70, dims: 2, seed: 4}
  crust: >-
    exposed * min(8 * lichen, 1)
    * smoothstep(1.43, 1.6, 0.45 * (0.5 * spots.id - spots.f1) + 0.8 * (weather + grit) + 0.6 * ragged + 0.5 * lichen)
  crust_color: {type: ramp, input: blotch, stops: [[0.3, "#8f917f"], [0.58, "#bdbaa8"], [0.68, "#b39850"]]}
  grown: {type: blend, bottom: mouldy, top: crust_color * (0.6 + 0.7 * grit), mask: crust, opacity: 0.65}

  relief:
    type: buffer
    input: >-
      0.02 + 0.94 * max(covers.height, pans.height) + 0.02 * (blotch - 0.5) + 0.005 * crust - 0.008 * flake
      + (1 - 0.8 * glaze) * (0.01 * drag + 0.01 * grit)
  bumps: {type: bump_to_normal, height: relief, depth: 0.1}
  shade: {type: ambient_occlusion, height: relief, depth: 0.12, radius: 0.05}

outputs:
  base_color: grown
  normal: bumps
  roughness: mix(0.66 + 0.12 * random(id, 2) + 0.15 * grit - 0.62 * glaze, 0.93, max(mould, crust, flake))
  height: relief
  ao: shade * (0.7 + 0.3 * exposed)
