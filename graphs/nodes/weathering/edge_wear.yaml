texgraph: 2
kind:
  summary: Chips, scuffs and scratches a material where things rub against it.
  help: >-
    Edges chip, high ground is rubbed, and flat ground takes scratches and a few knocks. Metal comes up bright,
    and all else shows a paler inside. For chipped paint, give the unpainted material as beneath.
  example: |
    plates: {type: bricks, columns: 2, rows: 3, mortar: 0.01}
    steel: {type: material, base_color: "#9aa0a4", metallic: 1, roughness: 0.4, height: 0.2 + 0.5 * plates.height}
    painted: {type: paint, input: steel, amount: 1}
    chipped: {type: edge_wear, input: painted, beneath: steel}
  tiles: true
  random: true
  fields: {weathered: "1 in chips and scratches, and less where it is only rubbed."}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, min: 0, max: 1, doc: How worn it is.}
  mask: {default: 1, min: 0, max: 1, doc: Where it may wear. The chips shrink as this falls.}
  scale: {default: 4, min: 1, max: 12, doc: Worn and spared stretches across the picture. The chips shrink with them. It must be constant.}
  beneath: {type: material, default: input, doc: "The material that the chips lay bare. Left out, it is the input."}
  color: {default: inside, doc: "The color in the chips. Left out, it is that of beneath, but fresher."}
  metallic: {default: beneath.metallic, min: 0, max: 1, doc: "1 if the chips show bare metal. Left out, it is that of beneath."}
  scratches: {default: 0.5, min: 0, max: 1, doc: How many scratches come with the chips.}
  depth: {default: 0.0004, min: 0, max: 0.002, doc: "How deep a chip is, in widths."}

nodes:
  grain: "[round(scale), max(1, round(scale / aspect))]"
  traffic: {type: fbm, scale: grain, octaves: 3, gain: 0.75, seed: 731}
  rag: {type: fbm, scale: 9 * grain, octaves: 3, gain: 0.65, channels: 2, seed: 732}
  grit: {type: fbm, scale: 50 * grain, octaves: 2, gain: 0.7, seed: 733}
  land: {type: landform, input: input}
  dose: saturate(amount) * saturate(mask)
  onset: smoothstep(0, 0.06, dose)

  # Some stretches of an edge take every blow, and others none. A few knocks land on open ground too.
  busy: smoothstep(0.25, 0.75, traffic)
  high: smoothstep(0.5, 0.85, land.elevation)
  knocks: {type: worley, scale: 7 * grain, dims: 2, seed: 734}
  knock: pow(knocks.id, 5) * saturate(1 - 2.5 * knocks.f1 + 1.6 * (rag.y - 0.5)) * (1 - land.hollow)
  exposure: (sqrt(land.edge) * 0.75 + 0.3 * high + 0.7 * knock) * (0.35 + 0.75 * busy) + 0.14 * busy

  # The surface breaks away in small angular pieces, each with a strength of its own.
  pieces: {type: worley, scale: 30 * grain, dims: 2, seed: 735}
  blow: exposure + 0.2 * (pieces.id - 0.5) + 0.5 * (rag.x - 0.5) + 0.12 * (grit - 0.5) - mix(1.15, 0.25, pow(dose, 0.6))
  blur: 0.012 + 12 * texel
  chip: onset * smoothstep(-blur, blur, blow)

  # Scuffs are short and run together. Gouges are long and few. Both skip over hollows.
  scuffs: {type: scratches, count: 900, length: 0.05, width: 0.0014, angle: 400 * traffic, spread: 14, density: busy * busy, seed: 736}
  gouges: {type: scratches, count: 60, length: 0.25, width: 0.0028, seed: 737}
  scored: 1.6 * dose * scratches
  scratch: >-
    max(0.6 * scuffs.mask * smoothstep(0, 0.2, scored - scuffs.id), gouges.mask * smoothstep(0, 0.1, scored - gouges.id))
    * smoothstep(0.3, 0.5, 0.5 * rag.y + 0.5 * grit - 0.5 * land.hollow)

  # Around the chips, the surface is only rubbed: thinner, paler and smoother.
  rub: onset * smoothstep(-0.4, 0.1, blow - 0.2 * (pieces.id - 0.5) + 0.3 * (grit - 0.5))
  bare: max(chip, scratch)
  inside: mix(mix(beneath.base_color, 0.25 + 0.6 * sqrt(beneath.base_color), 0.3), mix(beneath.base_color, 0.75, 0.6), metallic) * (0.85 + 0.3 * grit)
  rubbed:
    type: material
    from: input
    base_color: mix(input.base_color, sqrt(input.base_color), 0.2 * rub)
    roughness: input.roughness * (1 - rub * mix(0.12, 0.4, input.metallic))
  chipped:
    type: coat
    input: rubbed
    coverage: bare
    color: color
    metallic: metallic
    roughness: mix(max(beneath.roughness, 0.7), 0.2 + 0.2 * grit, metallic)
    clarity: 1
    thickness: -depth * (0.7 + 0.6 * smoothstep(0, 0.4, blow) * pieces.id)
    weathered: max(bare, 0.35 * rub)

outputs: chipped
