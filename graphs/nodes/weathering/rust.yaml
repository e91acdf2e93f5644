texgraph: 2
kind:
  summary: Rusts a material, with orange freckles, dark pitted scale, and stains that run down.
  help: >-
    Rust starts in seams, on edges and at pinpoints. It takes bare metal first, and creeps under the paint around it.
    A material that shows no metal, such as concrete, is mostly stained, from scattered fixings. For steel under an unbroken coat, set iron to 1.
  example: |
    plates: {type: bricks, columns: 2, rows: 3, mortar: 0.006}
    steel: {type: material, base_color: "#9aa0a4", metallic: 1, roughness: 0.4, height: 0.2 + 0.5 * plates.height}
    plating: {type: finish, input: steel}
    old: {type: rust, input: plating}
  tiles: true
  random: true
  fields: {weathered: "1 on rust, and less on its stains."}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How far the rust has gone.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where it may rust. It thins to freckles as this falls.}
  scale: {default: 4, type: number, min: 1, max: 12, doc: "Large patches across the picture. Pits and streaks shrink with them. A constant, rounded to a whole number."}
  color: {default: "#8f4f24", type: color, doc: The color of young rust. Old rust and stains follow it.}
  bleed: {default: 0.6, type: number, min: 0, max: 1, doc: How strongly stains run down. Use 0 for a floor.}
  iron: {default: shows_metal, type: number, min: 0, max: 1, doc: "1 where there is iron to eat, bare or painted, and 0 where rust mostly stains. Left out, it is 1 near any bare metal."}

nodes:
  # Whole numbers of square cells, across and down. Every noise is a multiple of it, so all of them tile.
  cells: max(round([scale, scale / aspect]), 1)
  damp: {type: fbm, scale: cells, octaves: 3, gain: 0.55, seed: 711}
  mottle: {type: fbm, scale: 5 * cells, octaves: 3, gain: 0.7, channels: 2, seed: 712}
  coarse: {type: noise, scale: 37 * cells, raw: true, seed: 713}
  fine: {type: noise, scale: 89 * cells, raw: true, seed: 720}
  grit: 0.5 * coarse + 0.5 * fine * smoothstep(0.016, 0.006, texel * cells.x)
  land: {type: landform, input: input}

  # What is no metal, but lies near some, is taken for paint over iron.
  painted: 1 - input.metallic
  metal_nearby: {type: blur, input: input.metallic, sigma: 0.04}
  shows_metal: smoothstep(0.0001, 0.002, metal_nearby)

  # Rust spreads in rings from pinpoints of two sizes. Most start late, and a few are far ahead.
  spots: {type: worley, scale: 8 * cells, dims: 2, seed: 715}
  freckles: {type: worley, scale: 29 * cells, dims: 2, seed: 716}
  spot: spots.id * spots.id * saturate(1 - 1.7 * spots.f1 + 0.3 * grit + 0.8 * (mottle.y - 0.5))
  freckle: freckles.id * saturate(1 - 1.7 * freckles.f1 + 0.5 * grit)

  # It favors damp seams, edges and bare metal. Paint holds it off.
  seam: smoothstep(0, 1.2, (land.level - land.smooth) / (land.spread + 0.05))
  sodden: damp * (0.55 + 0.32 * seam)
  patches: sodden + 0.27 * mottle.x + 0.2 * spot
  bared: input.metallic * 0.3 * pow(1 - metal_nearby, 2)
  prone: patches + 0.14 * land.edge * damp + bared - 0.1 * painted

  # All that is more prone than the front has rusted, and its age is the difference.
  dose: saturate(amount) * saturate(mask)
  onset: smoothstep(0, 0.08, dose)
  front: 0.82 - 0.44 * dose
  age: prone + 0.05 * grit + 0.2 * freckle - front + 0.03

  # Young rust is an orange powder. Old rust swells into layers of dark scale, which break off, and pits sink into it.
  eaten: onset * smoothstep(-0.003, min(0.003 + 8 * texel, 0.05), age - 0.27 * (1 - iron))
  plate: 0.9 * fract(37 * freckles.id) + 0.6 * fract(37 * spots.id)
  strata: max(8 * min(prone - front, 0.2) + 4.5 * (mottle.y - 0.5) + plate + 0.35 * grit - 0.65, 0)
  scab: floor(strata) + smoothstep(0, min(0.08 + 40 * texel, 1), fract(strata))
  lip: saturate(scab) * (1 - fract(strata))
  pit: smoothstep(0.2, 0.45, freckle) * smoothstep(0.1, 0.24, age) * smoothstep(0.55, 0.35, mottle.y)
  dark_scale: 0.35 * lip + 0.09 * scab + 0.9 * (0.55 - mottle.x) * saturate(scab)
  tone:
    type: ramp
    input: 0.22 + 0.25 * smoothstep(0, 0.14, age) + 0.12 * painted + dark_scale + 0.4 * (pit + fixing - grit) - 0.2 * land.edge
    stops: [[-0.1, "color * [1.5, 1.9, 1.6]"], [0.25, color], [0.55, "color * [0.48, 0.47, 0.65]"],
            [0.85, "color * [0.2, 0.29, 0.7]"], [1.3, "color * [0.07, 0.14, 0.5]"]]

  # Ahead of the front, paint lifts in blisters.
  blister: onset * iron * painted * smoothstep(-0.14, 0, age - 0.2 * freckle) * smoothstep(0, 0.7, max(spot, 0.5 * freckle))

  # Rain washes the color down from patches, and from seams: below one, the ground's mean level climbs again.
  fibres: {type: fbm, scale: "[14, 1] * cells", octaves: 3, gain: 0.8, seed: 714}
  lie: {type: bump_to_normal, height: land.level, depth: 0.25 / (land.spread + 0.05)}
  damp_above: {type: fbm, scale: cells, octaves: 2, gain: 0.55, seed: 711, at: "uv - [0, 0.2 / cells.y]"}
  upstream: 0.55 * damp_above + 0.28 * saturate(lie.y) + 0.12 * iron
  wash: smoothstep(-0.3, 0.1, upstream - front) * smoothstep(0.3, 0.85, fibres)

  # It also runs in fine threads, and in long streaks that each start at a rusty fixing.
  threads: {type: drips, count: 30 * cells.x, length: 0.5 / cells.x, width: 0.7, source: sodden, range: "front - [0.24, 0.14]", seed: 718}
  runs: {type: drips, count: 7 * cells.x, length: 1.4 / cells.x, width: 0.75, source: sodden,
         range: "[0.355, 0.485] - 0.24 * dose + 0.05 * iron", seed: 719}
  fixing: smoothstep(0.1, 0.4, runs.flow) * smoothstep(0.04, 0, runs.head * cells.x * mix(0.7, 1, iron) + 0.02 * grit + 0.015 * runs.id)
  thread: threads.depth * (1 - threads.along) * mix(0.3, 0.55, iron)
  run: runs.depth * pow(1 - runs.along, 1.5) * (0.2 + 1.3 * fibres)
  halo: smoothstep(-0.14, 0.1, age - 0.07 * (1 - iron)) * mix(0.5, 0.7, iron)
  stain: onset * saturate((halo + fixing + 1.3 * bleed * (0.7 * wash + thread + run)) * (1 + 0.5 * grit))

  # A stain is a dye: a thin one is yellow, and a thick one hides what is under it.
  dyed: mix(input.base_color * pow(mix(1, pow(max(color * [2.2, 2.7, 3], 0.001), 0.25), stain), 4), 0.7 * color, 0.65 * stain * sqrt(stain))
  crust: max(eaten, onset * smoothstep(0.4, 0.6, fixing))
  weathered: max(crust, 0.7 * stain)
  rusted:
    type: coat
    input: input
    thin: true
    coverage: sign(dose)
    color: mix(dyed, tone, crust)
    roughness: mix(mix(input.roughness, max(input.roughness, 0.75), stain), 0.9 + 0.12 * grit - 0.14 * lip, crust)
    metallic: input.metallic * (1 - crust) * (1 - stain)
    ao: 1 - 0.5 * pit * crust
    clarity: (1 - crust) * (1 - 0.6 * stain)
    thickness: mix(0.009 * blister, 0.002 * grit + 0.003 * scab - 0.005 * pit, eaten) / cells.x
    weathered: weathered

outputs: rusted
