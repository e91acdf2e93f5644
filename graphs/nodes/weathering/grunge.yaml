texgraph: 2
kind:
  summary: "Marks of use and neglect, as a number within 0..1: a mask for a filter, or a change in roughness."
  help: >-
    0 is clean. Marks gather in some places and leave others quiet. Streaks run down, and brush strokes across.
    Two styles with one seed are busy in the same places. Only the chosen style is computed.
  example: |
    marks: {type: grunge, style: stains}
  tiles: true
  random: true

params:
  style:
    default: clouds
    choices: [clouds, stains, water_spots, splatter, specks, mould, scratches, scuffs, cracks, flakes, streaks, smears, brush, fingerprints]
    doc: What made the marks.
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How much is marked. At 0 nothing is.}
  contrast: {default: 0.5, type: number, min: 0, max: 1, doc: "Above 0.5, faint marks fade and strong ones turn white. Below it, both turn grey."}
  scale: {default: 4, type: number, min: 1, max: 16, doc: "The largest marks that would fit across the picture. A constant, rounded to a whole number."}

functions:
  # The share of marks that are made: high in a busy zone, and low in a quiet one.
  share(zone): saturate(level * (0.15 + 0.3 * level + 1.2 * smoothstep(0.35, 0.7, zone)))

nodes:
  # Noises that the styles share, from large to fine. Their cells are square in any picture, and whole so that they tile.
  count: max(round(scale), 1)
  grid: count * [1, 1 / aspect]
  zones: {type: noise, scale: ceil(grid * 0.7), seed: 4301}
  wobble: {type: fbm, scale: ceil(grid * 2), octaves: 5, gain: 0.55, channels: 2, raw: true, seed: 4302}
  mottle: {type: fbm, scale: ceil(grid * 4), octaves: 4, gain: 0.7, raw: true, seed: 4303}
  grain: {type: fbm, scale: ceil(grid * 24), octaves: auto, gain: 0.9, raw: true, seed: 4304}
  bent: uv + 0.08 * wobble / grid
  pixel: texel * count

  # Scattered marks read their chance at many points, so that comes from one octave alone.
  level: saturate(amount)
  busy: share(zones + 0.2 * wobble.y)
  chance: share(zones)

  # Clouds: billows of soot, grainy where they thin out.
  billows: {type: fbm, scale: ceil(grid), octaves: 6, gain: 0.62, at: uv + 0.25 * wobble / grid, seed: 4310}
  clouds: smoothstep(0, 0.7, billows + 0.4 * level + 0.25 * busy - 0.6 + (0.12 + 0.1 * mottle) * grain + 0.08 * mottle)

  # Stains: three spills overlap. Each dried inwards by stages, and left a tide line at every stop.
  spills: {type: fbm, scale: ceil(grid * 0.8), octaves: 3, gain: 0.35, channels: 3, at: bent, seed: 4320}
  soaked: spills + 0.26 * level + 0.1 * busy - 0.79 + 0.012 * mottle + 0.004 * grain
  stage: fract(5 * (sqrt(max(soaked, 0) + 0.02) - sqrt(0.02)))
  tide: exp(-9 * stage) * smoothstep(0, 0.02 + 8 * pixel, stage) * exp(-5 * max(soaked, 0))
  dried: smoothstep(0, 0.003 + pixel, soaked) * (0.12 + 0.25 * exp(-20 * max(soaked, 0)) + 0.14 * mottle + 0.06 * grain) + tide * (0.85 + 0.8 * wobble.xyx)
  stains: 1.25 * length(dried)

  # Water spots, specks and mould have one mark in each cell. A vec3 holds the large, the medium and the small one.
  nudged: uv + 0.025 * wobble / grid
  large: {type: worley, dims: 2, jitter: 0.6, scale: ceil(grid * 2), at: nudged, seed: 4330}
  medium: {type: worley, dims: 2, jitter: 0.7, scale: ceil(grid * 5), at: nudged, seed: 4331}
  small: {type: worley, dims: 2, jitter: 0.8, scale: ceil(grid * 13), at: nudged, seed: 4332}
  away: "[large.f1, medium.f1, small.f1]"
  room: ([large.f2, medium.f2, small.f2] - away) / 2
  luck: saturate(busy - [large.id, medium.id, small.id])
  strength: "[random(large.id), random(medium.id), random(small.id)]"
  fuzz: pixel * [2, 5, 13]

  # Water spots: a drop leaves its lime at its rim.
  within_drop: min(0.5 * sqrt(luck) - away - 0.03, room - 0.02 * away)
  drops: smoothstep(-fuzz, fuzz, within_drop) * saturate(20 * luck) * (0.22 + 0.8 * exp(-max(within_drop, 0) * [28, 18, 10])) * (0.45 + 0.7 * strength)
  water_spots: length(drops) * (0.9 + 0.5 * mottle + 0.35 * grain)

  # Specks: a few crumbs, much dust, and some lint.
  crumb: "[0.13, 0.22, 0.32] * sqrt(luck) * (0.35 + pow(strength, 3)) * (1 + 0.8 * grain)"
  crumbs: smoothstep(-fuzz, fuzz, min(crumb - away, room)) * saturate(crumb / fuzz)
  lint: {type: scratches, count: 6 * count * count / aspect, length: 0.22 / count, width: 0.005 / count, curve: 1, density: chance, at: bent, seed: 4333}
  specks: max(max(crumbs), 0.7 * lint.mask, 0.7 * smoothstep(0.1, 0.4, grain * busy - 0.22))

  # Mould: each colony is a dense core in a ring of spores, and the large ones seed small ones around them.
  colonies: saturate(1 - away / (0.8 * sqrt(luck) + 0.001)) * smoothstep(0, 0.25, room)
  haze: dot(colonies * (0.4 + strength), [0.55, 0.5, 0.5]) + 0.15 * sin(14 * colonies.x) * colonies.x
  dots: {type: worley, dims: 2, scale: ceil(grid * 36), seed: 4334}
  spore: dots.id * (0.85 * sqrt(colonies.x + colonies.y) + 0.4 * busy + 0.3 * mottle)
  spores: smoothstep(-1, 1, (spore - dots.f1) / (0.08 + 22 * pixel)) * saturate(3 * spore)
  mould: (haze + 0.5 * spores + 0.1 * busy * busy) * max(1 + 0.7 * grain + 0.7 * mottle, 0)

  # Scratches: a few long ones, a haze of short ones, and a patch where something was dragged. All skip as they go.
  gouges: {type: scratches, count: 4 * count * count / aspect, length: 2 / count, width: 0.02 / count, curve: 0.3, density: level, seed: 4340}
  nicks: {type: scratches, count: 70 * count * count / aspect, length: 0.45 / count, width: 0.011 / count, density: chance * chance + 0.2 * chance, seed: 4341}
  drags: {type: scratches, count: 22 * count * count / aspect, length: 0.8 / count, width: 0.01 / count, curve: 0.1, spread: 5, angle: -25,
          density: "level * smoothstep(0.55, 0.7, zones)", seed: 4342}
  scratches: max(gouges.mask, nicks.mask * (0.35 + 0.65 * nicks.id), drags.mask * (0.4 + 0.6 * drags.id)) * saturate(1.1 + mottle + 0.8 * grain)

  # Cracks: main ones that die out in the quiet zones, and crazing in the busy ones.
  fissures: {type: cracks, scale: ceil(count), width: 0.03 / count, variation: 0.8, gaps: 0.65 - 0.5 * level - 0.3 * busy, branches: busy, seed: 4350}
  crazing: {type: cracks, scale: ceil(count * 5), width: 0.009 / count, gaps: 0.9 - busy, branches: 0, warp: 0.3, seed: 4351}
  cracks: max(fissures.mask, 0.6 * crazing.mask * smoothstep(0.3, 0.7, busy))

  # Flakes: a coat comes away in angular plates, and in chips around them.
  jagged: nudged + 0.01 * grain / grid
  plates: {type: worley, dims: 2, scale: ceil(grid * 4), at: jagged, seed: 4360}
  chips: {type: worley, dims: 2, scale: ceil(grid * 13), at: jagged, seed: 4361}
  loose: 0.75 * busy + 0.1 * level - 0.45 * plates.id - 0.3 * chips.id + 0.3 * wobble.x - 0.15
  lifted: smoothstep(0.03 + 4 * pixel, 0, plates.edge) * smoothstep(-0.3, 0, loose)
  flakes: max(smoothstep(0, 0.02, loose) * (0.85 + 0.15 * plates.id + 0.2 * mottle + 0.1 * grain), 0.6 * lifted)

  # The remaining styles scatter stamps. Each stamp is drawn in the unit square, and differs by stamp.id.
  q: 2 * uv - 1
  force: 0.45 + 0.55 * random(stamp.id)
  uneven: {type: fbm, scale: 3, octaves: 3, channels: 2, raw: true, seed: stamp.id}

  # Splatter: a blot throws out fingers, and beyond them drops that get smaller as they fly further.
  heading: atan2(q.y, q.x) / tau
  fingers: {type: fbm, scale: [9, 1], octaves: 3, gain: 0.7, tile: true, at: "[heading, 0.5]", seed: stamp.id}
  thrown: {type: worley, dims: 2, scale: [30, 8], jitter: 0.7, tile: true, at: "[heading, 0.5 * log(length(q) + 0.01)]", seed: stamp.id}
  blot: 0.1 * force + 0.09 * uneven.x + 0.1 + 0.4 * pow(fingers, 5) - length(q)
  flung: 0.5 * (thrown.id + fingers + uneven.y - 0.65) * (1 - length(q)) - thrown.f1
  splat: force * max(saturate(0.5 + 0.5 * blot / texel), saturate(0.2 * flung * length(q) / texel) * step(length(q), 0.95))
  splats: {type: scatter, stamp: splat, scale: ceil(grid * 1.25), size: 2.4, vary_size: 0.8, layers: 2, density: chance, stack: highest, seed: 4370}
  splatter: max(splats * (1.15 + 0.25 * mottle), 0.8 * max(crumbs.yz))

  # Scuffs and brush strokes are bundles of lines along a bowed path. They start hard and run dry.
  across: q.y + 0.9 * (stamp.id - 0.5) * (q.x * q.x - 0.4) + 0.06 * uneven.x
  bristles: {type: fbm, scale: [1.5, 9], octaves: 3, gain: 0.8, at: "[u, across]", seed: stamp.id}
  scuff: force * force * smoothstep(0, 0.5, bristles - 0.18 - 0.25 * u - 1.1 * across * across + 0.55 * uneven.y) * smoothstep(0, 0.15, u - 0.5 * bristles * bristles) * smoothstep(1, 0.6, u)
  scuffed: {type: scatter, stamp: scuff, scale: ceil(grid * 1.5), size: [2.2, 0.9], layers: 3, angle: 300 * zones, vary_angle: 30, vary_size: 0.85, density: chance, seed: 4380}
  rubbed: busy * max(0.4 * busy + wobble.y + 0.4 * mottle + 0.4 * grain, 0)
  scuffs: scuffed * max(1.6 + 1.4 * grain + 0.8 * mottle, 0) + 0.3 * rubbed
  loaded: smoothstep(0.68, 0.6, abs(across) + 0.15 * bristles) * smoothstep(0, 0.02, u - 0.1 * bristles - 0.15 * across * across)
  stroke: force * loaded * (0.3 + 0.9 * bristles) * smoothstep(0, 0.2, bristles + 0.1 - u * u + 0.3 * uneven.y) * smoothstep(1, 0.9, u)
  strokes: {type: scatter, stamp: stroke, scale: "ceil(grid * [1, 2])", size: [2.4, 0.7], layers: 2, angle: 180 * round(random(uv)), vary_angle: 14, vary_size: 0.6, density: chance, seed: 4381}
  brush: strokes * (1.1 + 0.12 * grain + 0.2 * mottle)

  # Streaks: dirt hangs in a curtain below a ledge, and each run wanders and gives out at its own length.
  runs: {type: fbm, scale: [9, 0.8], octaves: 4, gain: 0.75, at: "[u + 0.022 * uneven.x, v]", seed: stamp.id}
  fallen: v - 0.1 - 0.1 * uneven.y + 0.1 * (runs - 0.5)
  curtain: force * smoothstep(0, 0.02 + 0.2 * stamp.id, fallen) * pow(saturate(1 - fallen / (0.05 + 0.8 * smoothstep(0.2, 0.85, runs) * (1 - q.x * q.x))), 1.3) * smoothstep(1, 0.3, abs(q.x))
  curtains: {type: scatter, stamp: curtain, scale: "ceil(grid * [1.5, 1])", size: [2.2, 5.5], layers: 2, vary_size: 0.6, density: 0.2 * level + 0.8 * chance, seed: 4390}
  rain: {type: fbm, scale: "ceil(grid * [12, 0.5])", octaves: 3, gain: 0.7, at: "[nudged.x, v]", seed: 4391}
  streaks: (curtains + 0.3 * busy * smoothstep(0.35, 0.9, rain)) * (1.2 + 0.4 * mottle + 0.25 * grain)

  # Smears: a cloth swings in an arc, leaves fine lines along it, and pushes dirt to its outer edge.
  swing: length(q - [0, 0.9]) + 0.04 * uneven.x
  weave: {type: fbm, scale: [1.2, 14], octaves: 4, gain: 0.8, at: "[u, swing]", seed: stamp.id}
  wipe: >-
    force * smoothstep(0.75, 1.2, swing) * smoothstep(1.42, 1.36, swing + 0.1 * weave) * smoothstep(0.95, 0.2, abs(q.x) + 0.4 * (weave - 0.5))
    * smoothstep(1, 0.85, abs(q.x)) * (0.15 + 0.9 * weave * weave + 0.35 * smoothstep(1.2, 1.35, swing))
  wipes: {type: scatter, stamp: wipe, scale: ceil(grid), size: 2.6, layers: 3, vary_angle: 180, vary_size: 0.5, density: 0.8 * chance, seed: 4400}
  smears: wipes * (1.1 + 0.4 * mottle + 0.15 * grain)

  # Fingerprints: ridges loop around a core. Few prints are whole, and the ridges blur where the finger slid.
  core: q - [0.3 * stamp.id - 0.15, -0.1] + 0.045 * uneven
  below: max(core.y, 0)
  loops: length([core.x + 0.35 * below * below, 0.85 * core.y - 0.6 * stamp.id * below])
  forks: {type: noise, scale: 9, raw: true, seed: stamp.id}
  ridges: 0.5 + 0.5 * sin(tau * (17 * loops + 0.4 * forks)) * smoothstep(0.018, 0.008, texel) * smoothstep(0.5, 0.1, uneven.x)
  pressure: smoothstep(0.98, 0.6, length(q * [1.35, 1])) * saturate(0.65 + 1.5 * uneven.y + 0.5 * q.x)
  prints: {type: scatter, stamp: force * pressure * ridges, scale: ceil(grid * 1.25), size: 1.4, layers: 3, vary_angle: 180, vary_size: 0.25, density: 0.8 * chance, seed: 4410}
  fingerprints: prints * (1.3 + 0.6 * grain)

  chosen:
    type: pick
    choice: {param: style}
    from: [clouds, stains, water_spots, splatter, specks, mould, scratches, scuffs, cracks, flakes, streaks, smears, brush, fingerprints]

  # Contrast bends the value about 0.5, and leaves 0 and 1 where they are.
  signed: 2 * saturate(chosen) * smoothstep(0, 0.08, level) - 1
  steepness: exp2(6 * saturate(contrast) - 3)

outputs:
  value: saturate(0.5 + 0.5 * signed * steepness / (1 + (steepness - 1) * abs(signed)))
