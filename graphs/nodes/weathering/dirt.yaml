texgraph: 2
kind:
  summary: Packs gritty earth into a material's joints and hollows, and stains and splashes the rest.
  help: The stains dry with tide marks at their edges. On a wall they run down, and earth also lies on the ledges.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    stones: {type: material, base_color: "hsv(0.6, 0.06, 0.6 + 0.2 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
    paving: {type: finish, input: stones}
    muddy: {type: dirt, input: paving}
  tiles: true
  random: true
  fields: {weathered: Where dirt lies.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How dirty it is.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where it may be dirty. The dirt draws back into the hollows as this falls to 0.}
  pitch: {default: 0, type: number, min: 0, max: 90, doc: "How steeply the surface stands, in degrees: 0 for a floor, 90 for a wall."}
  scale: {default: 4, type: number, min: 1, max: 16, doc: "Stains across the picture. Splashes and grit shrink with them. A constant, rounded to a whole number."}
  color: {default: "#54432f", type: color, doc: "The color of the earth. It is darker where it lies deep, and paler where it has dried."}
  splashes: {default: 0.5, type: number, min: 0, max: 1, doc: How much mud has been thrown at it.}

nodes:
  soil: saturate(amount) * saturate(mask)
  land: {type: landform, input: input, pitch: pitch}
  steep: smoothstep(25, 85, pitch)

  # Dirt has three sizes: neglected areas, crumbs and grit. Grit fades when it is too small to draw.
  cells: max(round([scale, scale / aspect]), 1)
  areas: {type: fbm, scale: cells, octaves: 4, gain: 0.42, raw: true, seed: 111}
  crumbs: {type: fbm, scale: 10 * cells, octaves: 4, gain: 0.8, raw: true, seed: 112}
  grains: {type: worley, dims: 2, scale: 40 * cells, seed: 113}
  sharp: smoothstep(0.9, 0.35, 40 * cells.x * texel)
  sand: {type: noise, scale: 75 * cells, raw: true, seed: 118}
  grit: sharp * smoothstep(0.1, -0.1, grains.f1 + 0.3 * crumbs + 0.35 * sand - 0.5 * pow(grains.id, 4))
  blotches: {type: fbm, scale: 3 * cells, octaves: 2, raw: true, seed: 114}
  runs: {type: fbm, scale: "cells * [7, 1]", octaves: 3, gain: 0.55, raw: true, seed: 117}
  streaks: mix(blotches, runs, steep)

  # Earth fills the hollows from the bottom, and spills out of them where nobody sweeps. Grit strays beyond it.
  shelter: (0.3 + 0.3 * soil) * land.hollow + 0.8 * (0.5 - land.elevation) - 0.15 * land.edge + steep * (0.4 * land.up - 0.15)
  # Heavy dirt is trodden evenly about, so no one patch stands out.
  heap: shelter + (0.5 - 0.33 * soil) * min(areas, 0.12 + 0.5 * areas) + 0.16 * streaks + 0.12 * crumbs + 0.87 * soil - 0.72
  packed: max(0.8 * smoothstep(-0.12, 0.25, heap + 0.1 * grit), cake)
  strays: grit * smoothstep(-0.3, 0, heap + 0.3 * crumbs)
  grime: smoothstep(-0.65, 0.1, heap) * (0.3 + 0.4 * soil * soil + 0.15 * crumbs)

  # Thick earth cakes. As it dries it cracks into plates, which break away at its rim and lie about as clods.
  plates: {type: worley, dims: 2, scale: 10 * cells, jitter: 0.85, seed: 119}
  gap: plates.f2 - plates.f1 + 0.1 * crumbs
  caking: heap - 0.08 * crumbs + 0.2 * (plates.id - 0.5) - 0.07 * smoothstep(0.3, 0, gap) - 0.05 - 0.1 * (1 - soil)
  clod: 0.55 * pow(plates.id, 4) * smoothstep(-0.4, 0, heap) * (1 + crumbs) - plates.f1 + 0.2 * crumbs - 0.08
  cake: smoothstep(0, 0.01 + 2 * cells.x * texel, max(caking, 0.25 * clod))
  crack: cake * (1 - land.hollow) * smoothstep(0.08 + 10 * cells.x * texel, 0.02, gap) * smoothstep(-0.35, 0.1, blotches)

  # Muddy water spreads further, and drops its silt at the edge each time that it dries.
  reach: areas * (1 - 0.4 * steep) + mix(0.1, 0.55, steep) * streaks + 0.2 * shelter + 0.015 * crumbs + 0.75 * soil - 0.36
  tide: fract(3.6 * reach)
  mark: smoothstep(0, 0.02 + 6 * cells.x * texel, tide) * pow(1 - tide, 5) * step(0, reach) * smoothstep(-0.3, 0.3, streaks)
  silt: smoothstep(0, 0.02, reach) * (0.1 + 0.25 * saturate(reach)) + 0.55 * mark * (1 + crumbs)
  stain: mix(saturate(silt), 1, grime) * (1 - 0.6 * land.edge)

  # Mud lands in bursts, thrown from one side. Each drop is drawn out along its flight, and the small ones fly furthest.
  # One lands in the middle of each plate, which saves a search for cells of their own.
  hits: {type: worley, dims: 2, scale: cells, seed: 115}
  force: saturate(2 * hits.id + 2 * splashes + soil - 2.3) * smoothstep(0, 0.1, splashes)
  throw: "[cos(tau * random(hits.id)), sin(tau * random(hits.id))]"
  flight: normalize((uv - hits.center.xy) * cells + 0.08 * throw)
  spray: force * smoothstep(0.95, 0.05, hits.f1) * smoothstep(-0.9, 0.7, dot(flight, throw) + 2 * blotches)
  along: dot((uv - plates.center.xy) * 10 * cells, flight)
  size: spray * (0.28 * pow(1 - plates.id, 2) + 0.04) * smoothstep(0, 0.08, hits.f2 - hits.f1)
  drop: size * (1 + 0.6 * crumbs) - sqrt(max(plates.f1 * plates.f1 - min(3 * hits.f1, 0.8) * along * along, 0))
  splat: force * (0.2 + random(hits.id, 2)) * (1.4 + 2 * blotches + 0.7 * crumbs - 1.2 * plates.f1) - 15 * hits.f1
  soft: 0.02 + 8 * cells.x * texel
  splash: max(smoothstep(-soft, soft, drop) * saturate(size / soft), smoothstep(0, 4 * soft, splat)) * (0.7 + 0.4 * blotches + 0.3 * crumbs)

  # Earth dries pale where it is thin. A stain has no body of its own, and mostly darkens what lies beneath.
  solid: max(packed, strays, saturate(splash))
  dried: smoothstep(0.55, -0.1, heap + 0.3 * crumbs - 0.4 * streaks - 0.2 * cake * (1 - land.hollow))
  grey: vec3(luminance(color))
  earth: mix(0.6 * color, 1.6 * mix(color, grey, 0.3), dried) * (1 + 0.6 * crumbs + 0.3 * sharp * sand) * (1 - 0.55 * crack)
  stony: mix(earth, mix(color, grey, 0.5) * (0.4 + 3 * pow(random(grains.id), 2)), grit)
  stained: mix(color, input.base_color * color / (color + 0.15), 0.45)

  dirtied:
    type: coat
    input: input
    thin: true
    coverage: smoothstep(0, 0.15, soil) * mix(stain, 1, solid)
    color: mix(stained, stony, solid)
    roughness: 0.92 - 0.15 * grit + 0.05 * crumbs
    bury: 0.65 * smoothstep(0, 0.4, heap)
    bed: mix(land.smooth, max(land.smooth, land.level), 0.5)
    thickness: (packed * (0.004 + 0.005 * crumbs) + 0.004 * (cake - crack) + 0.003 * solid * grit + 0.0015 * splash) / cells.x

outputs: dirtied
