# metal
texgraph: 1
description: Riveted copper cladding, tarnished brown, with verdigris running down from every lap. About 1 m across.
tile: true

params:
  metal_color: {default: "#e6a583", doc: The color of polished metal.}
  tarnish_color: {default: "#4f3d33", doc: The color of its brown oxide.}
  verdigris_color: {default: "#73988a", doc: The color of its green crust.}
  sheets: {default: 3, min: 1, max: 5, doc: Sheets across the image.}
  hammering: {default: 0.4, min: 0, max: 1, doc: How deep the hammer's marks are.}
  tarnish: {default: 0.5, min: 0, max: 1, doc: How far the metal has darkened.}
  verdigris: {default: 0.5, min: 0, max: 1, doc: How much of the metal is crusted over.}

presets:
  brewery_kettle: {sheets: 2, hammering: 1, tarnish: 0.15, verdigris: 0.1}
  old_roof: {verdigris_color: "#6f9384", hammering: 0.15, tarnish: 1, verdigris: 0.84}
  bronze_door: {metal_color: "#dcb780", tarnish_color: "#54452f", verdigris_color: "#66877a", sheets: 2, tarnish: 0.7, verdigris: 0.32}

nodes:
  # Noises that everything shares. None is larger than a sheet, so no blotch marks the repeat.
  mottle: {type: fbm, scale: [20, 14], octaves: 6, gain: 0.72, seed: 1}
  grit: {type: fbm, scale: 210, octaves: 2, gain: 0.8, seed: 2}

  # Each sheet laps over the one below and the one to its right, and is riveted along its foot.
  courses: 2 * round(sheets * 0.6)
  wall: {type: bricks, columns: round(sheets), rows: courses, bond: staggered, mortar: 0, at: "uv + [0.07, 0.06]"}
  down: wall.uv.y
  seam: smoothstep(0.0026, 0.0006, wall.edge)
  pitch: round(21 / round(sheets))
  to_rivet: "[(fract(wall.uv.x * pitch) - 0.5) / pitch, down - 1] * wall.size + [0, 0.017]"
  rivet: sqrt(saturate(1 - dot(to_rivet, to_rivet) / 0.00004))
  collar: smoothstep(0.016, 0.005, length(to_rivet))

  # Thin metal buckles between its fixings, and each blow of the hammer sinks a shallow bowl.
  buckle: {type: noise, scale: 7, seed: wall.id}
  blows: {type: worley, dims: 2, scale: 44, seed: wall.id}
  scuffs: {type: scratches, count: 300, length: 0.07, width: 0.001, curve: 0.5}
  sheet: >-
    0.14 + 0.24 * down + 0.1 * wall.uv.x + 0.25 * buckle - 0.14 * seam + 0.24 * rivet - 0.05 * collar
    + 0.09 * hammering * blows.f1 * blows.f1 - 0.008 * scuffs.depth

  # Water hangs in each lap and runs down from it, in broad veils and thin trickles that fade as they go.
  wavering: uv + [0.006 * mottle, 0]
  veils: {type: fbm, scale: [14, 2], octaves: 4, gain: 0.65, at: wavering, seed: wall.id}
  trickles: {type: fbm, scale: [85, 3], octaves: 3, gain: 0.6, at: wavering, seed: wall.id}
  luck: "[random(wall.id, 1), random(wall.id, 2)]"
  reach: (0.5 + 1.8 * luck.x) * (0.12 + 1.3 * pow(0.7 * veils + 0.35 * trickles, 2.5))
  wet: (0.42 + 0.2 * luck.x) * exp(-down / reach) + 0.3 * exp(-90 * wall.edge) * mottle + 0.3 * collar * (1 - 1.5 * rivet)
  exposure: >-
    wet + 0.26 * (veils - 0.5) + 0.1 * (trickles - 0.5) + 0.36 * (mottle - 0.5) + 0.2 * (grit - 0.5)
    + 0.3 * (buckle - 0.5) + 0.06 * wall.id - 0.1 * hammering * blows.f1

  # The same exposure drives every stage. First the metal passes through russet and plum to a dull brown.
  oxide: tarnish - 0.08 + 1.25 * exposure + 0.2 * (luck.y - 0.5) - 0.25 * scuffs.depth - 0.3 * rivet
  tarnished:
    type: ramp
    input: oxide
    stops:
      - [0, metal_color]
      - [0.3, "metal_color * [0.66, 0.58, 0.5]"]
      - [0.58, "mix(metal_color, tarnish_color, 0.72) * [1, 0.9, 0.9]"]
      - [0.9, tarnish_color]
      - [1.3, "tarnish_color * [0.55, 0.7, 0.75]"]
  copper:
    type: material
    base_color: tarnished
    roughness: 0.25 + 0.3 * saturate(oxide) + 0.08 * grit + 0.1 * scuffs.mask
    metallic: 1 - smoothstep(0.7, 1.3, oxide)
    height: sheet

  # Then an olive film clouds the brown, turns green, and thickens to a pale, chalky crust.
  specks: {type: worley, dims: 2, scale: 120, seed: 3}
  growth: exposure + 1.1 * (verdigris - 0.55) + 0.2 * pow(specks.id, 7) * smoothstep(0.8, 0.65, specks.f1 + grit)
  flaky: smoothstep(0.55, 0.6, mottle + 0.3 * (grit - 0.5)) * smoothstep(0.2, 0.45, growth)
  salts:
    type: ramp
    input: growth + 0.12 * flaky + 0.2 * (trickles - 0.5)
    stops:
      - [0.12, "mix(tarnish_color, verdigris_color, 0.1) * 0.6"]
      - [0.32, "verdigris_color * [0.5, 0.52, 0.42]"]
      - [0.58, verdigris_color]
      - [1.3, "mix(verdigris_color, '#d5e4d6', 0.4)"]
  crust: {type: material, base_color: salts, roughness: 0.72 + 0.2 * grit, height: sheet + 0.025 * grit + 0.015 * flaky}
  crusted: {type: layer, bottom: copper, top: crust, mask: "smoothstep(-0.08, 0.55, growth)"}

  relief: {type: buffer, input: crusted.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.018}
  shade: {type: ambient_occlusion, height: relief, depth: 0.018, radius: 0.015}

outputs:
  base_color: crusted.base_color * (1 - 0.6 * seam)
  normal: bumps
  roughness: crusted.roughness
  metallic: crusted.metallic
  height: relief
  ao: shade
