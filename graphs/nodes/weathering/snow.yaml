texgraph: 2
kind:
  summary: Covers a material with snow, which fills its hollows first and then buries it in drifts.
  help: On a wall it sits on the ledges. Thin snow breaks up into grains, and melts into a dark, damp rim.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    stones: {type: material, base_color: "hsv(0.08, 0.2, 0.3 + 0.2 * cells.id)", roughness: 0.7, height: sqrt(cells.edge)}
    paving: {type: finish, input: stones}
    winter: {type: snow, input: paving}
  tiles: true
  random: true
  fields: {weathered: Where snow lies.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How much has fallen.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where it may lie. The snow thins out as this falls to 0.}
  pitch: {default: 0, type: number, min: 0, max: 90, doc: "How steeply the surface stands, in degrees: 0 for a floor, 90 for a wall."}
  scale: {default: 4, type: number, min: 1, max: 16, doc: "Drifts across the picture. The grain shrinks with them. A constant, rounded to a whole number."}
  color: {default: "#e9edf2", type: color, doc: The color of deep snow.}
  thickness: {default: 0.02, type: number, min: 0, max: 0.06, doc: "How tall a full drift stands, in widths."}
  melt: {default: 0.5, type: number, min: 0, max: 1, doc: How much meltwater darkens the ground around it.}

nodes:
  fall: saturate(amount) * saturate(mask)
  land: {type: landform, input: input, pitch: pitch}
  steep: smoothstep(25, 85, pitch)

  # Snow has three sizes: drifts, clumps and crystals. Crystals fade when they are too small to draw.
  cells: max(round([scale, scale / aspect]), 1)
  drifts: {type: fbm, scale: cells, octaves: 3, gain: 0.4, raw: true, seed: 131}
  clumps: {type: fbm, scale: 7 * cells, octaves: 3, gain: 0.6, raw: true, seed: 132}
  crystals: {type: fbm, scale: 55 * cells, octaves: 3, gain: 0.9, raw: true, seed: 133}
  sharp: smoothstep(1.1, 0.4, 55 * cells.x * texel)
  grain: 0.85 * crystals * sharp

  # The wind combs it into long tongues, which bend around the drifts.
  gusts: {type: fbm, scale: "cells * [1, 4]", octaves: 3, gain: 0.55, raw: true, seed: 134, at: "[u, v + 0.3 * drifts / cells.x]"}

  # The snow's top rises with the fall, and follows the ground only loosely. What lies below that top is covered.
  # On flat ground the wind alone decides. Its extremes are held back, so that no lone heap or hole marks the repeat.
  yardstick: land.spread + 0.001 / input.relief
  flatness: 1 - land.spread / yardstick
  blown: mix(1.05 * drifts + 0.15 * gusts, 0.6 * drifts + 0.65 * gusts, smoothstep(0.1, 0.6, flatness))
  rise: mix(-1.05, 1, fall) + blown / length([1, 1.6 * blown]) + 0.06 * clumps - 3 * smoothstep(0.15, 0, fall)
  top: mix(land.level, land.smooth, 0.25) + land.spread * (rise - 0.1)
  on_floor: (top - land.smooth) / yardstick + (1.7 * rise + 0.25 * clumps + 0.1) * flatness
  # On a wall it needs a ledge, until the wind packs it into the joints and plasters the face.
  on_wall: 2 * land.up + 0.7 * (0.5 - land.elevation) + 0.75 * rise + 0.3 * clumps - 0.85
  lying: mix(on_floor, on_wall, steep)
  # Where it is thin, the ground's own grain pokes through.
  showing: lying + 0.4 * clamp((land.smooth - input.height) / yardstick, -0.6, 1.5)

  # A solid body, and loose grains that the wind has carried beyond it. A light fall is nearly all grains.
  # With no hollow to hold it, the body has a crisp edge in some places and feathers out in others.
  fallen: smoothstep(0, 0.08, fall)
  feather: (1 - steep) * flatness * smoothstep(-0.15, 0.2, drifts - gusts)
  body: smoothstep(-0.05 - 0.45 * feather, 0.12 + 0.3 * feather, showing + (0.14 + 0.3 * feather) * grain)
  dusting: 0.6 * (1 - steep) * smoothstep(-1.15, -0.2, rise + 0.6 * clumps) * smoothstep(0.9, 0.3, fall)
  loose: max(smoothstep(-0.75, 0.15, showing + 0.5 * clumps), dusting)
  powder: 0.65 * loose * mix(0.4 * loose * loose, smoothstep(0, 0.55, grain + 0.7 * loose - 0.5), sharp)

  # It swells from a rounded shoulder. Deep snow is carved by the wind into low crests.
  deep: max(lying, 0)
  shoulder: smoothstep(-0.2, 0.6, lying)
  crests: 0.6 * (0.25 - length([gusts, 0.1])) * smoothstep(0.3, 1.3, lying)
  swell: thickness * (0.2 + 0.8 * deep / (2.5 + deep) + (0.1 * clumps + 1.2 * crests) / cells.x) * (1 - 0.5 * steep)

  # Meltwater soaks the ground around it, and greys the thinnest snow.
  damp: melt * fallen * smoothstep(-0.75, -0.35, lying + 0.4 * clumps)
  soaked:
    type: material
    from: input
    base_color: input.base_color * (1 - 0.9 * damp * saturate(input.roughness) * (1 - input.metallic))
    roughness: input.roughness * (1 - 0.5 * damp)

  snowed:
    type: coat
    input: soaked
    coverage: fallen * mix(powder, 1, body)
    color: color * mix([0.74, 0.79, 0.85], vec3(1), smoothstep(-0.1, 0.45, lying + 0.2 * grain)) * (0.97 + 0.05 * grain)
    roughness: 0.72 - 0.45 * smoothstep(0.3, 0.7, grain)
    bury: smoothstep(-0.1, 0.2, lying)
    bed: mix(top, land.smooth, steep)
    thickness: shoulder * (swell + 0.0008 * grain / cells.x)

outputs: snowed
