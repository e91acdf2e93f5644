texgraph: 2
kind:
  summary: Chips, scuffs and scratches a material where things rub against it.
  help: >-
    Edges chip, high ground is rubbed, and flat ground takes scratches and a few knocks. Metal comes up bright,
    and all else shows a paler inside. For chipped paint, give the unpainted material as beneath.
  example: |
    plates: {type: bricks, columns: 2, rows: 2, mortar: 0.02, bevel: 0.02, profile: linear}
    steel: {type: material, base_color: "#9aa0a4", metallic: 1, roughness: 0.4, height: 0.2 + 0.5 * plates.height}
    plating: {type: finish, input: steel}
    painted: {type: paint, input: plating, amount: 1}
    chipped: {type: edge_wear, input: painted, beneath: steel, amount: 0.7}
  tiles: true
  random: true
  fields: {weathered: "1 in chips and scratches, and less where it is only rubbed."}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How worn it is.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where it may wear. The chips shrink as this falls.}
  scale: {default: 4, type: number, min: 1, max: 12, doc: "Worn and spared stretches across the picture. The chips shrink with them. A constant, rounded to a whole number."}
  beneath: {type: material, default: input, doc: "The material that the chips lay bare. Left out, it is the input."}
  color: {default: inside, type: color, doc: "The color in the chips. Left out, it is that of beneath, but fresher."}
  metallic: {default: beneath.metallic, type: number, min: 0, max: 1, doc: "1 if the chips show bare metal. Left out, it is that of beneath."}
  scratches: {default: 0.5, type: number, min: 0, max: 1, doc: How many scratches come with the chips.}
  depth: {default: 0.0004, type: number, min: 0, max: 0.002, doc: "How deep a chip is, in widths."}

nodes:
  # Whole numbers of square cells, across and down. Every noise is a multiple of it, so all of them tile.
  cells: max(round([scale, scale / aspect]), 1)
  traffic: {type: fbm, scale: cells, octaves: 3, gain: 0.75, seed: 731}
  rag: {type: fbm, scale: 9 * cells, octaves: 3, gain: 0.65, channels: 2, seed: 732}
  grit: {type: fbm, scale: 50 * cells, octaves: 2, gain: 0.7, seed: 733}
  land: {type: landform, input: input}
  dose: saturate(amount) * saturate(mask)
  onset: smoothstep(0, 0.06, dose)

  # Some stretches of an edge take every blow, and others none. A few knocks land on open ground too.
  busy: smoothstep(0.25, 0.75, traffic)
  high: smoothstep(0.55, 0.95, land.elevation)
  knocks: {type: worley, scale: 7 * cells, dims: 2, seed: 734}
  knock: saturate(pow(knocks.id, 7) - 2.2 * knocks.f1 + 2.4 * knocks.id * (rag.y - 0.5) * saturate(1 - 1.5 * knocks.f1)) * (1 - land.hollow)
  # A rounded bevel has no sharp edge. Its shoulder, where high ground starts to fall away, takes the blows.
  fall: {type: bump_to_normal, height: land.smooth, depth: 0.01 / (land.spread + 0.02 + 0.0004 / input.relief)}
  shoulder: smoothstep(0.08, 0.35, length(fall.xy)) * smoothstep(0.45, 0.62, land.elevation)
  proud: min(max(0.8 * land.edge * (2 - land.edge), 0.66 * shoulder) + 0.5 * high * high * (1 - shoulder), 1)
  exposure: (proud + 0.8 * knock) * (0.35 + 0.75 * busy) + 0.12 * busy

  # The surface breaks away in small angular pieces, each with a strength of its own.
  pieces: {type: worley, scale: 30 * cells, dims: 2, seed: 735}
  strain: exposure * (0.3 + 1.4 * rag.x) - mix(1.7, 0.17, pow(dose, 0.42))
  blow: strain + 0.22 * (pieces.id - 0.5) + 0.1 * (grit - 0.5)
  soft: min(0.012 + 12 * texel, 0.1)
  chip: onset * smoothstep(-soft, soft, blow)

  # Scuffs are short and run together. Gouges are long and few. Both skip over hollows.
  scuffs: {type: scratches, count: 900, length: 0.05, width: 0.0014, angle: 400 * traffic, spread: 14, density: busy * busy, seed: 736}
  gouges: {type: scratches, count: 60, length: 0.25, width: 0.0028, seed: 737}
  scored: 1.6 * dose * scratches
  scratch: >-
    max(0.6 * scuffs.mask * smoothstep(0, 0.2, scored - scuffs.id), gouges.mask * smoothstep(0, 0.1, scored - gouges.id))
    * smoothstep(0.3, 0.5, 0.5 * rag.y + 0.5 * grit - 0.5 * land.hollow)

  # Around the chips, the surface is only rubbed: thinner, paler and smoother.
  rub: onset * smoothstep(-0.45, 0.1, strain + 0.4 * (grit - 0.5))
  rubbed:
    type: material
    from: input
    base_color: mix(input.base_color, sqrt(max(input.base_color, 0)), 0.13 * rub)
    roughness: input.roughness * (1 - rub * mix(0.12, 0.4, input.metallic))

  # In a chip, metal keeps its hue and loses its tarnish. All else is paler.
  old: max(beneath.base_color.rgb, 0.001)
  lit: mix(luminance(old), 0.1 + 0.85 * sqrt(luminance(old)), 0.65)
  paler: min(mix(old * lit / luminance(old), lit, 0.25), 0.85)
  polished: 0.8 * pow(old / max(old.xyz), 0.55 * beneath.metallic)
  inside: mix(paler, polished, metallic) * (0.85 + 0.3 * grit)
  bare: max(chip, scratch)
  chipped:
    type: coat
    input: rubbed
    thin: true
    coverage: bare
    color: color
    metallic: metallic
    roughness: mix(max(beneath.roughness, 0.7), 0.2 + 0.2 * grit, metallic)
    clarity: 1
    thickness: -depth * (0.7 + 0.6 * smoothstep(0, 0.4, blow) * pieces.id)
    weathered: max(bare, 0.35 * rub)

outputs: chipped
