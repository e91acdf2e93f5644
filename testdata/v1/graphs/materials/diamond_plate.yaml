# metal
texgraph: 1
description: Rolled steel tread plate, polished on top by boots, with dirt and rust about the lugs. About 0.45 m across.
tile: true

params:
  metal_color: {default: "#c2c3c5", doc: The color of polished metal.}
  dirt_color: {default: "#3f3830", doc: The color of trodden dirt.}
  paint_color: {default: "#c19a35", doc: The color of the paint.}
  repeats: {default: 8, min: 3, max: 14, doc: Lugs in each row.}
  bars: {default: 1, min: 1, max: 5, doc: Lugs side by side in each group.}
  paint: {default: 0, min: 0, max: 1, doc: How much paint is left.}
  dirt: {default: 0.45, min: 0, max: 1, doc: How much dirt has gathered.}
  rust: {default: 0.3, min: 0, max: 1, doc: How much of the plate has rusted.}

presets:
  five_bar_aluminium: {metal_color: "#e2e4e6", repeats: 4, bars: 5, dirt: 0.25, rust: 0}
  safety_yellow: {paint: 0.64, repeats: 6, dirt: 0.3, rust: 0.22}
  scrapyard: {metal_color: "#aeaca9", dirt: 0.45, rust: 0.68}

nodes:
  # Noises that everything shares, from large to fine.
  traffic: {type: fbm, scale: 3, octaves: 5, gain: 0.62, seed: 1}
  mottle: {type: fbm, scale: 22, octaves: 5, gain: 0.68, seed: 2}
  grit: {type: fbm, scale: 170, octaves: 3, gain: 0.8, seed: 3}
  rolling: {type: fbm, scale: [110, 4], octaves: 3, gain: 0.8, seed: 4}

  # Lugs lie on two lattices, half a cell apart, that slant opposite ways. Each vec2 below holds one number for each.
  first: fract(uv * round(repeats)) - 0.5
  second: fract(uv * round(repeats) + 0.5) - 0.5
  along: "[first.x + first.y, second.x - second.y]"
  across: "[first.x - first.y, second.x + second.y]"

  # A lug alone is a long lens, and lugs in a group are blunt bars. inside is 1 on the crest and 0 at the foot.
  count: round(bars)
  bar: (clamp(floor((across / 0.92 + 0.5) * count), 0, count - 1) + 0.5) / count - 0.5
  sideways: (across - 0.92 * bar) / min(0.165, 0.33 / count)
  taper: "count < 2 ? pow(along / 0.68, 2) : pow(along / 0.49, 6)"
  inside: max(1.1 - taper - sqrt(sideways * sideways + 0.03)) + 0.06 * (mottle - 0.5)

  # Boots grind the crowns flat, more in some places than in others.
  crown: {type: curve, input: inside, points: [[-0.3, 0], [0, 0.12], [0.35, 0.72], [0.65, 0.93], [1, 1]]}
  ground_to: 1.04 - 0.3 * traffic
  polished: smoothstep(-0.14, 0.02, crown - ground_to + 0.2 * (mottle - 0.5))
  scuffs: {type: scratches, count: 1000, length: 0.06, width: 0.0016, density: 0.2 + traffic}
  gouges: {type: scratches, count: 30, length: 0.28, width: 0.0025, angle: 20, spread: 40, seed: 1}
  cut: max(scuffs.depth, gouges.depth)
  pit: smoothstep(0.34, 0.2, 0.55 * grit + 0.45 * mottle)
  plate:
    type: material
    base_color: >-
      metal_color * mix(0.32 + 0.42 * mottle + 0.14 * rolling + 0.12 * grit, 0.8 + 0.5 * grit, max(polished, cut))
    roughness: mix(0.36 + 0.2 * mottle + 0.1 * rolling, 0.2 + 0.16 * grit, polished)
    metallic: 1
    height: >-
      0.1 + 0.85 * min(crown, ground_to) + 0.025 * (grit - 0.5) * (1 - 0.7 * polished) + 0.03 * mottle + 0.015 * rolling
      - 0.04 * cut - 0.04 * pit

  # Paint, rust and dirt all last longest where no sole can reach: at the foot of a lug.
  shelter: smoothstep(-1.5, -0.1, inside) * smoothstep(0.55, 0.15, crown)
  coat: {type: material, base_color: paint_color * (0.8 + 0.3 * mottle), roughness: 0.42 + 0.2 * traffic,
         height: plate.height + 0.025}
  hold: 1.15 * paint - 0.15 - 0.6 * traffic - 0.4 * mottle + 0.12 * shelter - 0.5 * polished - 0.4 * cut
  painted: {type: layer, bottom: plate, top: coat, mask: "smoothstep(0, 0.02, hold)"}
  damp: {type: fbm, scale: 6, octaves: 5, gain: 0.75, seed: 5}
  corroded: >-
    0.62 * rust - 0.93 + 0.6 * damp + 0.35 * mottle + 0.2 * grit + 0.12 * shelter + 0.1 * pit - 0.35 * polished
  oxide_tone:
    type: ramp
    input: corroded + 0.4 * (grit - 0.5)
    stops: [[-0.05, "#7d5838"], [0.12, "#5f402c"], [0.35, "#43302a"]]
  oxide: {type: material, base_color: oxide_tone, roughness: 0.85, height: plate.height + 0.06 * (grit - 0.4)}
  rusted: {type: layer, bottom: painted, top: oxide, mask: "smoothstep(-0.06, 0.12, corroded) * min(1, 8 * rust)"}
  soil: {type: material, base_color: dirt_color * (0.5 + grit), roughness: 0.9, height: rusted.height + 0.04 * grit}
  soiled: >-
    smoothstep(0.15, 0.6, dirt * (0.3 + 1.1 * shelter * (1 - damp)) + 0.6 * (0.5 - traffic) + 0.9 * (0.5 - mottle)
    + 0.75 * (grit - 0.5) + 0.3 * pit - 0.45 * crown - 0.5 * cut)
  trodden: {type: layer, bottom: rusted, top: soil, mask: "soiled * min(0.92, 2.5 * dirt)"}

  relief: {type: buffer, input: trodden.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.055 / (round(repeats) * sqrt(count))}
  shade: {type: ambient_occlusion, height: relief, depth: 0.008, radius: 0.02}

outputs:
  base_color: trodden.base_color
  normal: bumps
  roughness: trodden.roughness
  metallic: trodden.metallic
  height: relief
  ao: shade
