texgraph: 2
kind:
  summary: Paints a material, with a coat that cracks, fades and flakes off as amount falls.
  help: >-
    amount is about the share of the surface that has paint: 1 is a whole fresh coat. Paint lets go on edges first,
    flake by flake, and leaves a line of primer. A mask with a hard edge paints stripes and signs.
  example: |
    plates: {type: bricks, columns: 2, rows: 3, mortar: 0.006}
    steel: {type: material, base_color: "#55504c", metallic: 1, roughness: 0.5, height: 0.2 + 0.5 * plates.height}
    painted: {type: paint, input: steel}
  tiles: true
  random: true
  fields: {weathered: Where there is paint or primer.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.75, min: 0, max: 1, doc: How much of the paint is left.}
  mask: {default: 1, min: 0, max: 1, doc: Where there may be paint. It breaks into flakes as this falls.}
  scale: {default: 4, min: 1, max: 12, doc: Large bare patches across the picture. The flakes shrink with them. It must be constant.}
  color: {default: "#3f6f78", doc: The color of fresh paint.}
  primer: {default: "#b9b2a2", doc: The color of the coat beneath it.}
  roughness: {default: 0.42, min: 0, max: 1, doc: The roughness of fresh paint.}
  thickness: {default: 0.0005, min: 0, max: 0.002, doc: "How thick the coat is, in widths."}
  brush: {default: 0.5, min: 0, max: 1, doc: "The marks in it: 0 is a roller's stipple, and 1 is brush strokes."}

nodes:
  grain: "[round(scale), max(1, round(scale / aspect))]"
  weather: {type: fbm, scale: grain, octaves: 3, gain: 0.6, seed: 721}
  rag: {type: fbm, scale: 6 * grain, octaves: 3, gain: 0.55, channels: 2, fade: linear, seed: 722}
  stipple: {type: noise, scale: 50 * grain, seed: 723}
  land: {type: landform, input: input}

  # The film cracks into plates, and those into shards. Each has a hold of its own, which fails at its border.
  plates: {type: worley, scale: "[5, 8] * grain", dims: 2, seed: 724, at: uv + (rag - 0.5) * 0.05 / grain}
  shards: {type: worley, scale: "[17, 22] * grain", dims: 2, seed: 725}
  in_plate: plates.f2 - plates.f1
  in_shard: shards.f2 - shards.f1
  hold: >-
    weather - 0.58 + 0.2 * plates.id * saturate(in_plate / 0.1) + 0.09 * (shards.id - 0.5) + 0.1 * (rag.y - 0.5)
    - 0.35 * pow(shards.id, 50) * saturate(in_shard / 0.25) - 0.45 * land.edge * rag.x

  # Paint stays where its hold is above a bar, which is set so that amount is the share that stays.
  dose: saturate(amount) * saturate(mask)
  bar: 0.092 * log((1.00001 - dose) / (0.00001 + dose))
  margin: hold - bar
  soft: 0.002 + 3 * texel
  film: smoothstep(-soft, soft, margin)
  undercoat: smoothstep(-soft, soft, margin + 0.012 + 0.07 * smoothstep(0.45, 0.85, rag.x))

  # Paint that is about to fall is cracked, and curls up at its rim.
  aged: smoothstep(1, 0.6, dose)
  loose: smoothstep(0.28, 0.02, margin)
  hairline: 0.06 * loose * rag.x
  crack: saturate((hairline - in_plate) / (12 * grain.x * texel) + 0.5) * saturate(hairline / (6 * grain.x * texel))
  curl: loose * plates.id * pow(saturate(1 - in_plate / 0.4), 2) + 0.5 * smoothstep(0.05, 0, margin)

  # The sun bleaches it unevenly, and the tool leaves its marks.
  bristles: {type: noise, scale: "[3, 55] * grain", seed: 726, at: "uv + [0, 0.08 * weather / grain.y]"}
  marks: mix(stipple - 0.5, 2 * rag.y * (bristles - 0.5), brush) * smoothstep(0.02, 0.005, texel * grain.x)
  chalk: aged * saturate(0.3 + 1.9 * (0.5 - weather) + 0.8 * (rag.x - 0.5) + 0.2 * (plates.id - 0.5) * loose + 0.7 * marks - 0.6 * land.hollow)
  bleached: mix(color, 0.12 + 0.9 * luminance(color), 0.42 * chalk)
  top: bleached * (1 + 0.12 * marks + 0.12 * (weather - 0.5)) * (1 - 0.65 * crack) * (1 - 0.35 * aged * land.hollow)

  # The coat fills the fine grain, whose slopes are gentle, and leaves the steep shapes.
  filled: 0.6 * film * saturate(thickness / 0.0005)
  softened:
    type: material
    from: input
    normal: "filled > 0 ? normal([input.normal.xy * (1 - filled * smoothstep(0.7, 0.15, length(input.normal.xy))), input.normal.z]) : input.normal"
    height: input.height - filled * clamp(input.height - land.smooth, -0.02, 0.02)
  painted:
    type: coat
    input: softened
    coverage: undercoat
    color: mix(primer * (0.75 + 0.4 * stipple) * (1 - 0.7 * saturate(1 - in_plate / 0.08)), top, film)
    roughness: mix(0.85, roughness + 0.35 * chalk * (1 - roughness) + 0.15 * marks + 0.4 * crack, film)
    ao: 1 - 0.4 * crack * film
    thickness: thickness * (0.3 + film * (0.7 + 0.5 * marks + 1.5 * curl - 0.7 * crack))

outputs: painted
