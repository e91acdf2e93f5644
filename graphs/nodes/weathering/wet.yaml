texgraph: 2
kind:
  summary: Wets a material, from damp joints through a sheen to puddles.
  help: >-
    Rough surfaces soak, and so grow darker and richer. Metal and polish keep their color, and carry drops.
    Puddles gather from an amount of about 0.4. On a wall the water runs down instead.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    grit: {type: fbm, scale: 24}
    stones: {type: material, base_color: "hsv(0.08, 0.2, 0.6 + 0.2 * cells.id)", roughness: 0.8, height: 0.6 - 0.6 * exp(-9 * cells.edge) + 0.3 * grit}
    paving: {type: finish, input: stones}
    rainy: {type: wet, input: paving, amount: 0.8}
  tiles: true
  random: true
  fields: {weathered: Where it is wet.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How wet it is.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where it may be wet. It dries out as this falls to 0.}
  pitch: {default: 0, type: number, min: 0, max: 90, doc: "How steeply the surface stands, in degrees: 0 for a floor, 90 for a wall."}
  scale: {default: 3, type: number, min: 1, max: 16, doc: "Puddles across the picture. The drops shrink with them. A constant, rounded to a whole number."}
  puddles: {default: 0.5, type: number, min: 0, max: 1, doc: How badly the ground drains. At 0 no water stands.}
  porosity:
    default: smoothstep(0, 0.7, input.roughness)
    type: number
    min: 0
    max: 1
    doc: How much water the surface soaks up. Metal soaks up none.

nodes:
  rain: saturate(amount) * saturate(mask)
  land: {type: landform, input: input, radius: 0.12}
  steep: smoothstep(5, 60, pitch)
  porous: saturate(porosity) * (1 - input.metallic)
  # A pile, such as moss, draws water down into itself. It stays matte, and keeps most of its color.
  pile: smoothstep(0.965, 0.99, input.roughness)

  # Water collects in the broad dips of a floor, and in wandering runs on a wall.
  cells: max(round([scale, scale / aspect]), 1)
  dips: {type: fbm, scale: cells, octaves: 4, gain: 0.42, raw: true, seed: 141}
  fringe: {type: fbm, scale: 8 * cells, octaves: 4, gain: 0.65, raw: true, seed: 142}
  streaks: {type: fbm, scale: "[7 * cells.x, max(1, round(cells.y / 2))]", octaves: 4, gain: 0.68, raw: true, seed: 143, at: "[u + (0.006 * fringe + 0.04 * dips) / cells.x, v]"}
  runs: steep * streaks
  gathering: dips + 1.2 * runs - 0.2 * steep

  # High ground dries first, and keeps a ragged edge. A film lies only on what has drunk its fill.
  moisture: 1.9 * rain - 0.62 + 0.9 * gathering + 0.22 * fringe + 0.7 * (0.5 - land.elevation)
  damp: smoothstep(0, 0.12, rain) * (0.6 * smoothstep(-0.05, 0.08, moisture) + 0.4 * smoothstep(0, 0.8, moisture))
  film: smoothstep(0.1, 1.1, moisture)

  # The water table rises through deep relief, and soon covers shallow relief. Ground just above it is soaked dark.
  flood: min(2 * rain + 1.6 * puddles - 2.45 + 1.6 * dips, 0.5) - 4 * smoothstep(0.15, 0, min(rain, puddles, 1 - steep))
  shallows: 0.003 / input.relief
  table: land.level + land.spread * min(1.3 * flood - 0.2, 4 * rain + 3 * puddles - 4.95) + shallows * flood
  under: (table - input.height) / (land.spread + shallows)
  standing: smoothstep(0, 0.05, min(rain, puddles, 1 - steep))
  puddle: standing * smoothstep(0, 0.07, under)
  margin: standing * smoothstep(-0.45, 0, under)

  # Where water cannot soak in, it beads. A drop is a low dome, too small for the height. Most are tiny, and none is quite round.
  spots: {type: worley, dims: 2, scale: 14 * cells, jitter: 0.65, seed: 144}
  size: 0.36 * saturate(spots.id * spots.id * spots.id + 0.5 * dips + 0.4 * rain - 0.25)
  dome: ((uv - spots.center.xy) * 14 * cells + 0.3 * size * fringe) / max(size, 0.001)
  beading: smoothstep(0.95, 0.55, porous) * smoothstep(0, -0.1, under) * smoothstep(0.6, 0.2, 14 * cells.x * texel)
  drop: damp * beading * smoothstep(1, 0.8, length(dome))
  rivulet: smoothstep(0.2, 0.5, runs + 0.3 * rain - 0.2) * film
  water: max(puddle * (1 - pile * smoothstep(0.8, 0.4, under)), smoothstep(0, 0.5, drop), 0.8 * rivulet)

  # Light bounces about in wet pores and is tinted at each bounce, so dark channels lose the most.
  trapped: porous * (0.55 + 0.12 * film + 0.06 * margin) * (1 - 0.4 * pile)
  soaked: input.base_color * (1 - trapped) / (1 - trapped * saturate(input.base_color))
  # A film glazes stone, but breaks up on what is as rough as moss or cloth.
  glaze: 0.1 + 0.17 * porous + 0.25 * smoothstep(0.85, 0.97, input.roughness) + 0.2 * pile
  sheen: min(input.roughness, mix(0.75 * input.roughness, glaze, max(film, 0.8 * margin)))

  wetted:
    type: coat
    input: input
    thin: true
    coverage: max(damp, margin)
    color: soaked * (1 - 0.4 * porous * puddle * saturate(under))
    roughness: mix(sheen, min(sheen, 0.04), water)
    metallic: input.metallic
    clarity: 1
    bury: puddle
    bed: max(table, input.height)
    thickness: 0.001 * rivulet / cells.x
  # Still water is level, however the ground drains.
  stilled:
    type: material
    from: wetted
    normal: normal(mix(wetted.normal.xyz + drop * [dome * [0.45, -0.45], 0], [0, 0, 1], puddle))

outputs: stilled
