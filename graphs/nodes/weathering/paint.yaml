texgraph: 2
kind:
  summary: Paints a material, with a coat that cracks, fades and flakes off as amount falls.
  help: >-
    amount is about the share of the surface that has paint: 1 is a whole fresh coat. Paint lets go on edges first,
    flake by flake, and leaves a line of primer. A mask with a hard edge paints stripes and signs.
  example: |
    plates: {type: bricks, columns: 2, rows: 3, mortar: 0.006}
    steel: {type: material, base_color: "#55504c", metallic: 1, roughness: 0.5, height: 0.2 + 0.5 * plates.height}
    plating: {type: finish, input: steel}
    painted: {type: paint, input: plating}
  tiles: true
  random: true
  fields: {weathered: Where there is paint or primer.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.75, type: number, min: 0, max: 1, doc: How much of the paint is left.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where there may be paint. It breaks into flakes as this falls.}
  scale: {default: 4, type: number, min: 1, max: 12, doc: "Large bare patches across the picture. The flakes shrink with them. A constant, rounded to a whole number."}
  color: {default: "#3f6f78", type: color, doc: The color of fresh paint.}
  primer: {default: "#b9b2a2", type: color, doc: The color of the coat beneath it.}
  roughness: {default: 0.42, type: number, min: 0, max: 1, doc: The roughness of fresh paint.}
  thickness: {default: 0.0005, type: number, min: 0, max: 0.002, doc: "How thick the coat is, in widths."}
  brush: {default: 0.5, type: number, min: 0, max: 1, doc: "The marks in it: 0 is a roller's stipple, and 1 is brush strokes."}

nodes:
  # Whole numbers of square cells, across and down. Every noise is a multiple of it, so all of them tile.
  cells: max(round([scale, scale / aspect]), 1)
  weather: {type: fbm, scale: cells, octaves: 3, gain: 1.1, seed: 721}
  rag: {type: fbm, scale: 5 * cells, octaves: 3, gain: 0.55, channels: 2, fade: linear, seed: 722}
  stipple: {type: noise, scale: 50 * cells, seed: 723}
  land: {type: landform, input: input}

  # The film cracks into plates, and those into shards. Each holds on with a strength of its own, most in hollows and least on edges.
  plates: {type: worley, scale: "[6, 9] * cells", dims: 2, seed: 724, at: uv + (rag - 0.5) * 0.05 / cells}
  shards: {type: worley, scale: "[17, 22] * cells", dims: 2, seed: 725}
  in_plate: plates.f2 - plates.f1
  in_shard: shards.f2 - shards.f1
  bonded: saturate(in_plate / 0.1 + max(5 * (0.58 - rag.x), 0))
  hold: >-
    0.65 * (weather - 0.5) + 0.35 * (rag.y - 0.5) + 0.26 * plates.id * bonded + 0.11 * shards.id - 0.17
    - 0.35 * pow(shards.id, 50) * saturate(in_shard / 0.25) - 0.55 * land.edge * rag.x + 0.17 * land.hollow

  # Paint stays where its hold is above a bar, which is set so that amount is the share that stays.
  dose: saturate(amount) * saturate(mask)
  bar: 0.098 * log(max(1 - dose, 1e-12) / max(dose, 1e-12))
  margin: hold - bar
  soft: min(0.002 + 3 * texel, 0.1)
  film: smoothstep(-soft, soft, margin)
  undercoat: smoothstep(-soft, soft, margin + 0.012 + 0.07 * smoothstep(0.45, 0.85, rag.x))

  # Paint that is about to fall is cracked, and curls up at its rim.
  aged: smoothstep(1, 0.6, dose)
  loose: smoothstep(0.28, 0.02, margin) * (0.6 + 0.4 * aged)
  hairlines: loose * [0.12 * saturate(rag.x - 0.27), 0.35 * loose * saturate(rag.y - 0.42)]
  footprint: max([13, 36] * cells.x * texel, 1e-6)
  crack: max(saturate((hairlines - [in_plate, in_shard]) / footprint + 0.5) * saturate(2 * hairlines / footprint))
  curl: loose * plates.id * pow(saturate(1 - in_plate / 0.4), 2) + 0.5 * smoothstep(0.05, 0, margin)

  # The sun bleaches it unevenly, and the tool leaves its marks.
  bristles: {type: noise, scale: "[3, 55] * cells", seed: 726, at: "uv + [0, 0.08 * weather / cells.y]"}
  marks: mix(stipple - 0.5, 2 * rag.y * (bristles - 0.5), brush) * smoothstep(0.02, 0.005, texel * cells.x)
  sunned: 0.3 + 1.9 * (0.5 - weather) + 0.8 * (rag.x - 0.5) - 0.6 * land.hollow
  chalk: aged * saturate(sunned + 0.2 * (plates.id - 0.5) * loose + 0.7 * marks)
  bleached: mix(color, 0.12 + 0.9 * luminance(color), 0.42 * chalk)
  top: bleached * (1 + 0.12 * marks + 0.12 * (weather - 0.5)) * (1 - 0.55 * crack) * (1 - 0.35 * aged * land.hollow)

  # The coat fills the fine grain, whose slopes are gentle, and leaves the steep shapes.
  filled: 0.6 * film * saturate(thickness / 0.0005)
  flattened: normal([input.normal.xy * (1 - filled * smoothstep(0.7, 0.15, length(input.normal.xy))), input.normal.z])
  softened:
    type: material
    from: input
    normal: "filled > 0 ? flattened : input.normal"
    height: input.height - filled * clamp(input.height - land.smooth, -0.02, 0.02)
    bare_height: input.bare_height
  painted:
    type: coat
    input: softened
    thin: true
    coverage: undercoat
    color: mix(primer * (0.75 + 0.4 * stipple) * (1 - 0.7 * saturate(1 - in_plate / 0.08)), top, film)
    roughness: mix(0.85, roughness + 0.35 * chalk * (1 - roughness) + 0.15 * marks + 0.4 * crack, film)
    ao: 1 - 0.4 * crack * film
    thickness: thickness * (0.3 + film * (0.7 + 0.5 * marks + 1.5 * curl - 0.7 * crack))

outputs: painted
