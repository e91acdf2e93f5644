texgraph: 2
kind:
  summary: Stains a wall with the trails of water that has run down it.
  help: >-
    Water gathers on ledges and in joints, and seeps from damp places. It leaves a short curtain of dirt below each ledge,
    and longer trails with dark borders and pale lime. Down is towards the bottom of the picture.
  example: |
    blocks: {type: bricks, columns: 2, rows: 3, mortar: 0.008}
    wall: {type: material, base_color: "#b5afa3", roughness: 0.8, height: 0.2 + 0.5 * blocks.height}
    built: {type: finish, input: wall}
    stained: {type: leaks, input: built}
  tiles: true
  random: true
  fields: {weathered: How heavily each point is stained.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How much water has run.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where there may be stains. They grow fewer and shorter as this falls.}
  scale: {default: 4, type: number, min: 1, max: 12, doc: "Wet and dry stretches across the picture. The trails narrow with them. A constant, rounded to a whole number."}
  length: {default: 0.7, type: number, min: 0.1, max: 1, doc: "About how long the longest trails are, in widths. It must be constant."}
  color: {default: "#2e2a22", type: color, doc: The color of the dirt that the water carries.}
  minerals: {default: 0.4, type: number, min: 0, max: 1, doc: How much lime it leaves.}
  mineral_color: {default: "#d5d1c4", type: color, doc: The color of the lime.}

nodes:
  # Whole numbers of square cells, across and down. Every noise is a multiple of it, so all of them tile.
  cells: max(round([scale, scale / aspect]), 1)
  damp: {type: fbm, scale: cells, octaves: 2, seed: 741}
  grit: {type: fbm, scale: 24 * cells, octaves: 3, gain: 0.8, seed: 742}
  fibres: {type: fbm, scale: "[9, 1] * cells", octaves: 4, gain: 0.8, seed: 744}
  land: {type: landform, input: input, pitch: 90}
  dose: saturate(amount) * saturate(mask)
  onset: smoothstep(0, 0.15, dose)

  # Water collects on what faces up. It also seeps out of the wall itself, where that is dampest.
  soak: 0.016
  gathered: {type: blur, input: "smoothstep(0.03, 0.3, land.up)", sigma: soak}
  ledges: 0.25 * gathered / (0.12 + gathered) * smoothstep(0.3, 0.7, damp)
  water: ledges + 0.15 * smoothstep(0.35, 0.75, damp)

  # The greater the dose, the less water it takes to leave a mark.
  enough: 0.015 + 0.1 * (1 - dose) * (1 - dose)
  wet: enough + [0, 0.12]

  # A curtain hangs below each ledge, where the blur falls off downwards. A faint veil covers the dampest stretches.
  falloff: {type: bump_to_normal, height: gathered, depth: soak}
  below: smoothstep(0.1, -0.4, falloff.y / (gathered + 0.0005))
  curtain: below * smoothstep(0, 0.7, sqrt(sqrt(max(ledges, 0))) * (0.5 + fibres) - 0.45 * (1 - fibres) - enough)
  patchy: {type: fbm, scale: "[2 * cells.x, max(1, round(cells.y / 2))]", octaves: 2, seed: 743}
  veil: smoothstep(-0.1, 0.4, 0.45 * patchy + 0.3 * damp + 0.35 * fibres - 0.68 + 0.25 * dose)

  # From there it runs on as broad sheets, as trails and as short threads.
  sheets: {type: drips, count: 3 * cells.x, length: length, width: 1, source: water, range: wet, seek: soak, seed: 745}
  trails: {type: drips, count: 8 * cells.x, length: 0.7 * length, width: 0.55, source: water, range: wet, seek: soak, seed: 746}
  threads: {type: drips, count: 23 * cells.x, length: 0.32 * length, width: 0.7, source: water, range: wet + 0.04, seek: soak, seed: 747}

  # Each vec3 holds a number for each of the three. They start sharply on a ledge, and elsewhere fade in.
  flow: "[sheets.flow, trails.flow, threads.flow]"
  depth: "[sheets.depth, trails.depth, threads.depth]"
  along: "[sheets.along, trails.along, threads.along]"
  strength: sqrt(flow) * (1 - along * [1, 0.9, 1]) * smoothstep(0, mix(0.45, 0.04, smoothstep(0.01, 0.1, ledges)), along)
  bodies: smoothstep(0, [0.9, 0.45, 1], depth * [2 * fibres * fibres, 0.3 + fibres, 1] - 0.4 * grit * (1 - depth)) * strength

  # A trail dries from its sides, which keep the dirt. Some leave lime down their middles.
  middles: smoothstep(0.4, 1, depth + 0.6 * (grit - 0.5))
  density: 0.9 * curtain + 0.25 * veil + dot(bodies * (1 - middles * [0.3, 0.55, 0]), [2.4, 1.25, 0.9])
  dirt: onset * (1 - exp(-density * (0.4 + 1.2 * dose) * (0.5 + grit)))
  limy: smoothstep(0, 0.2, minerals - [sheets.id, trails.id, threads.id]) * smoothstep(0, 0.2, along)
  lime: onset * saturate(dot(limy * bodies * middles, [1, 0.9, 0.5]) * smoothstep(0.5, 1.6, fibres + grit))

  # Dirt is a dye, which the material shows through. Lime is a crust on top.
  dyed: mix(input.base_color * pow(mix(1, pow(max(3 * color, 0.001), 0.25), dirt), 4), color, 0.4 * dirt)
  weathered: max(dirt, lime)
  stained:
    type: coat
    input: input
    thin: true
    coverage: sign(dose)
    color: mix(dyed, mineral_color, lime)
    roughness: mix(mix(input.roughness, 0.6, 0.7 * dirt), 0.9, lime)
    metallic: input.metallic * (1 - weathered)
    clarity: 1 - 0.8 * weathered
    thickness: 0.0006 * grit * lime
    weathered: weathered

outputs: stained
