# metal
texgraph: 1
description: Hammered copper sheet, tarnished brown, with verdigris in the dents and where rain runs. About 0.4 m across.
tile: true

params:
  metal_color: {default: "#eeb496", doc: The color of polished metal.}
  tarnish_color: {default: "#5c493e", doc: The color of its brown oxide.}
  verdigris_color: {default: "#709a8a", doc: The color of its green crust.}
  blows: {default: 24, min: 8, max: 36, doc: Hammer marks across the image.}
  force: {default: 0.6, min: 0.1, max: 1, doc: How deep the marks are.}
  tarnish: {default: 0.5, min: 0, max: 1, doc: How far the metal has darkened.}
  verdigris: {default: 0.5, min: 0, max: 1, doc: How much of the metal is crusted over.}

presets:
  kettle: {blows: 22, tarnish: 0.2, verdigris: 0.08}
  old_roof: {verdigris_color: "#7c9f8f", blows: 14, force: 0.9, tarnish: 1, verdigris: 0.74}
  bronze: {metal_color: "#dcb780", tarnish_color: "#54452f", verdigris_color: "#5f8c84", blows: 15, tarnish: 0.4, verdigris: 0.42}

nodes:
  # Noises that everything shares, from large to fine.
  weather: {type: fbm, scale: 5, octaves: 5, gain: 0.65, seed: 1}
  mottle: {type: fbm, scale: 26, octaves: 5, gain: 0.68, seed: 2}
  grit: {type: fbm, scale: 210, octaves: 2, gain: 0.8, seed: 3}
  runs: {type: fbm, scale: [34, 2], octaves: 4, gain: 0.7, seed: 4}

  # Each blow sinks a shallow bowl. Where bowls overlap the deepest wins, which leaves curved crests between them.
  bowl: (0.82 + 0.18 * random(stamp.id)) * saturate(1 - 4 * dot(uv - 0.5, uv - 0.5))
  hammered: {type: scatter, stamp: bowl, mask: "step(0.001, bowl)", scale: round(blows), size: [2.3, 2], jitter: 0.85,
             vary_angle: 180, vary_size: 0.2, stack: highest}
  sunk: {type: blur, input: hammered.value, sigma: 0.0015}
  crest: {type: curvature, height: 1 - sunk, radius: 0.012, strength: 7}
  buckle: {type: noise, scale: 5, seed: 5}
  scuffs: {type: scratches, count: 360, length: 0.09, width: 0.0011, curve: 0.5}
  sheet: 0.88 - 0.72 * sunk + 0.3 * (buckle - 0.5) + 0.008 * mottle - 0.015 * scuffs.depth

  # The oxide passes through rose and plum on its way to brown. Handling rubs it from the crests.
  oxide: >-
    tarnish + 0.7 * (weather - 0.5) + 0.4 * (mottle - 0.5) + 0.2 * (runs - 0.5) + 0.25 * (grit - 0.5)
    + 1.1 * max(growth + 0.2, 0) - 0.22 * (crest - 0.5) + 0.15 * (hammered.id - 0.5) - 0.4 * scuffs.depth
  tarnished:
    type: ramp
    input: oxide
    stops:
      - [0, metal_color]
      - [0.3, "metal_color * [0.66, 0.6, 0.52]"]
      - [0.55, "mix(metal_color, tarnish_color, 0.7) * [1, 0.9, 0.92]"]
      - [0.85, tarnish_color]
      - [1.2, "tarnish_color * [0.5, 0.6, 0.7]"]
  copper:
    type: material
    base_color: tarnished
    roughness: 0.22 + 0.26 * saturate(oxide) + 0.08 * grit + 0.1 * scuffs.mask
    metallic: 1 - 0.6 * smoothstep(0.75, 1.1, oxide)
    height: sheet

  # Verdigris starts as specks where water lingers, spreads as a dark film, and thickens to a pale crust.
  specks: {type: worley, scale: 75, dims: 2, seed: 6}
  growth: >-
    0.85 * (verdigris - 0.52) + 0.65 * (weather - 0.5) + 0.22 * (runs - 0.5) + 0.3 * (mottle - 0.5) + 0.2 * (grit - 0.5)
    + 0.14 * (sunk - 0.7) - 0.08 * (crest - 0.5) + 0.2 * pow(specks.id, 3) * smoothstep(0.45, 0.1, specks.f1)
  film: {type: material, base_color: "mix(tarnish_color, verdigris_color, 0.2) * (0.25 + 0.3 * grit)", roughness: 0.6}
  filmed: {type: layer, bottom: copper, top: film, mask: "0.85 * smoothstep(-0.13, 0.04, growth)"}
  bloom: {type: fbm, scale: [13, 9], octaves: 5, gain: 0.68, seed: 7}
  flaky: smoothstep(0.52, 0.56, bloom + 0.25 * (mottle - 0.5))
  salts:
    type: ramp
    input: >-
      0.1 + 0.9 * min(growth, 0.35) + 0.3 * (sunk - 0.7) + 0.5 * (bloom - 0.2)
      + 0.2 * flaky + 0.3 * (runs - 0.5) + 0.45 * (grit - 0.5) - 0.25 * (crest - 0.5)
    stops:
      - [0, "verdigris_color * [0.35, 0.38, 0.33]"]
      - [0.45, verdigris_color * 0.85]
      - [0.7, "verdigris_color * [1.05, 1.1, 1.25]"]
      - [1.05, "mix(verdigris_color, '#dde6d8', 0.5)"]
  crust:
    type: material
    base_color: salts
    roughness: 0.78 + 0.2 * grit
    height: sheet + 0.02 + 0.05 * grit + 0.035 * flaky
  crusted: {type: layer, bottom: filmed, top: crust, mask: "smoothstep(-0.04, 0.16, growth)"}

  relief: {type: buffer, input: crusted.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.3 * force / round(blows)}

outputs:
  base_color: crusted.base_color
  normal: bumps
  roughness: crusted.roughness
  metallic: crusted.metallic
  height: relief
