texgraph: 2
kind:
  summary: Stains a wall with the trails of water that has run down it.
  help: >-
    Water gathers on ledges and in joints, and seeps from a few cracks of its own. It leaves a short curtain of dirt below each,
    and longer trails with dark borders and pale lime. Down is towards the bottom of the picture.
  example: |
    blocks: {type: bricks, columns: 2, rows: 3, mortar: 0.008}
    wall: {type: material, base_color: "#b5afa3", roughness: 0.8, height: 0.2 + 0.5 * blocks.height}
    stained: {type: leaks, input: wall}
  tiles: true
  random: true
  fields: {weathered: How heavily each point is stained.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, min: 0, max: 1, doc: How much water has run.}
  mask: {default: 1, min: 0, max: 1, doc: Where there may be stains. They grow fewer and shorter as this falls.}
  scale: {default: 4, min: 1, max: 12, doc: Wet and dry stretches across the picture. The trails narrow with them. It must be constant.}
  length: {default: 0.5, min: 0.1, max: 1, doc: "The longest trail, in widths. It must be constant."}
  color: {default: "#2e2a22", doc: The color of the dirt that the water carries.}
  minerals: {default: 0.4, min: 0, max: 1, doc: How much lime it leaves.}
  mineral_color: {default: "#d5d1c4", doc: The color of the lime.}

nodes:
  grain: "[round(scale), max(1, round(scale / aspect))]"
  damp: {type: fbm, scale: grain, octaves: 2, seed: 741}
  grit: {type: fbm, scale: 24 * grain, octaves: 3, gain: 0.8, seed: 742}
  fibres: {type: fbm, scale: "[9, 1] * grain", octaves: 4, gain: 0.8, seed: 744, at: "uv + [0.05 * damp / grain.x, 0]"}
  land: {type: landform, input: input, pitch: 90}
  dose: saturate(amount) * saturate(mask)
  onset: smoothstep(0, 0.15, dose)

  # Water collects on what faces up. It also seeps out of the wall itself, where that is dampest.
  soak: 0.012
  gathered: {type: blur, input: "smoothstep(0.03, 0.3, land.up)", sigma: soak}
  ledges: 0.25 * gathered / (0.12 + gathered) * smoothstep(0.3, 0.7, damp)
  water: ledges + 0.15 * smoothstep(0.35, 0.75, damp)
  enough: 0.015 + 0.14 * (1 - dose) * (1 - dose)
  wet: enough + [0, 0.12]

  # A curtain hangs below each ledge, and a faint veil below each damp place. Each fibre reaches up by a distance of its own.
  hang: aspect * soak * (0.8 + 3 * fibres * fibres)
  curtain: smoothstep(0, 0.3, 1.5 * fibres * gathered.at(uv - [0, hang]) * smoothstep(0.3, 0.7, damp) - 0.4 * enough)
  patchy: {type: fbm, scale: "[2 * grain.x, max(1, round(grain.y / 2))]", octaves: 2, seed: 743}
  veil: smoothstep(-0.1, 0.4, 0.45 * patchy + 0.3 * damp + 0.35 * fibres - 0.72 + 0.3 * dose)

  # From there it runs on as broad sheets, as trails and as short threads. Those that start on a ledge start sharply.
  sheets: {type: drips, count: 3 * grain.x, length: length, width: 1, source: water, range: wet, seek: soak, seed: 745}
  trails: {type: drips, count: 8 * grain.x, length: length, width: 0.45, source: water, range: wet, seek: soak, seed: 746}
  threads: {type: drips, count: 23 * grain.x, length: 0.35 * length, width: 0.7, source: water, range: wet, seek: soak, seed: 747}
  flow: "[sheets.flow, trails.flow, threads.flow]"
  along: "[sheets.along, trails.along, threads.along]"
  strength: sqrt(flow) * (1 - along) * smoothstep(0, 0.3 - 0.27 * flow, along)
  bodies: smoothstep(0, [0.9, 0.4, 1], [sheets.depth * 1.5 * fibres, trails.depth + 0.5 * min(grit - 0.6, 0), threads.depth]) * strength

  # A trail dries from its sides, which keep the dirt. Some leave lime down their middles.
  middles: smoothstep(0.5, 0.95, [sheets.depth, trails.depth, threads.depth])
  density: 0.9 * curtain + 0.25 * veil + dot(bodies * (1 - middles * [0.35, 0.55, 0]), [1.8, 1.6, 0.9])
  dirt: onset * (1 - exp(-density * (0.5 + 1.1 * dose) * (0.5 + grit)))
  limy: smoothstep(0, 0.2, 0.9 * minerals - [sheets.id, trails.id, threads.id])
  lime: onset * saturate(dot(limy * bodies * middles, [1.2, 0.8, 0.4]) * smoothstep(0.3, 0.8, 0.5 * (fibres + grit)))

  weathered: max(dirt, lime)
  stained:
    type: coat
    input: input
    coverage: saturate(20 * weathered)
    color: mix(mix(input.base_color * pow(max(3 * color, 0.001), dirt), color, 0.4 * dirt), mineral_color, lime)
    roughness: mix(mix(input.roughness, 0.6, 0.7 * dirt), 0.9, lime)
    metallic: input.metallic * (1 - weathered)
    clarity: 1 - 0.8 * weathered
    thickness: 0.0006 * grit * lime
    weathered: weathered

outputs: stained
