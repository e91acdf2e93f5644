texgraph: 1
description: A mosaic of glazed shards.
size: 1024
tile: true

# Watch it while you edit:  texgraph preview FILE
# Write its maps:           texgraph render FILE -o out
# See what a node takes:    texgraph nodes worley

params:
  shards: {default: 7, min: 2, max: 24, doc: Shards across the picture; a whole number.}
  gap: {default: 0.035, min: 0.01, max: 0.15, doc: Half the width of the grout.}
  dark: "#0d3b66"
  middle: "#1b8a99"
  light: "#b9e2d8"
  grout: "#cfc6b4"

presets:
  sunset: {dark: "#7a1f2b", middle: "#d9622b", light: "#f4d58d"}

# Every input is an expression: a number is a constant, a name is a wire, and the rest is math.
nodes:
  cells: {type: worley, scale: shards, dims: 2}
  sand: {type: fbm, scale: 96, octaves: 3}
  # The seed is a field, so that the glaze pools differently on each shard.
  pools: {type: fbm, scale: 10, octaves: 4, seed: cells.id}

  shard: smoothstep(gap, gap + 0.008, cells.edge)
  rounding: smoothstep(gap - 0.04, gap + 0.07, cells.edge)

  glaze:
    type: ramp
    input: 0.85 * cells.id + 0.25 * pools - 0.25 * rounding + 0.15
    stops: [[0.1, dark], [0.6, middle], [1, light]]

  relief: mix(0.15 + 0.1 * sand, 0.2 + 0.6 * rounding + 0.08 * pools, shard)
  bumps: {type: bump_to_normal, height: relief, depth: 0.008}

outputs:
  base_color: mix(grout * (0.75 + 0.35 * sand), glaze, shard)
  roughness: mix(0.9, 0.1 + 0.15 * pools, shard)
  normal: bumps
  height: relief
