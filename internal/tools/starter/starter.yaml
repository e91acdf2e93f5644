texgraph: 2
description: A mosaic of glazed shards.
size: 1024
tile: true
physical: {width: 0.5, relief: 0.004}  # in metres: across the picture, and from height 0 to 1

# Watch it while you edit:  texgraph preview FILE
# Compare its variants:     texgraph sheet FILE --presets all --seeds 1..3
# Write its maps:           texgraph render FILE -o out
# See what a node takes:    texgraph nodes worley

params:
  shards: {default: 7, type: int, min: 2, max: 24, doc: Shards across the picture.}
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

  # A material bundles the maps, so that one wire carries them all.
  mosaic:
    type: material
    base_color: mix(grout * (0.75 + 0.35 * sand), glaze, shard)
    roughness: mix(0.9, 0.1 + 0.15 * pools, shard)
    height: mix(0.15 + 0.1 * sand, 0.2 + 0.6 * rounding + 0.08 * pools, shard)

  # finish adds the normal and the ambient occlusion of that height.
  finished: {type: finish, input: mosaic}

# Every map that this material has is written.
outputs: finished
