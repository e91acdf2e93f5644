# masonry
texgraph: 1
description: Granite setts worn round and smooth by traffic, with soil, gravel and moss in the joints. About 1.3 m across.
tile: true

params:
  stone: {default: "#74726e", doc: The usual color of a sett.}
  accent: {default: "#84766a", doc: The color of setts from another quarry.}
  soil_color: {default: "#4e463b", doc: The color of the soil.}
  rows: {default: 10, min: 6, max: 16, doc: Rows of setts down the image.}
  wear: {default: 0.6, min: 0, max: 1, doc: How round and polished the setts are.}
  fill: {default: 0.5, min: 0, max: 1, doc: How high the soil stands in the joints.}
  moss: {default: 0.5, min: 0, max: 1, doc: How much of the soil has moss on it.}
  rain: {default: 0, min: 0, max: 1, doc: "How wet the street is. Near 1, water stands in the joints."}

presets:
  rainy_basalt: {stone: "#5e6166", accent: "#6b6762", wear: 0.9, moss: 0.15, rain: 0.9}
  porphyry: {stone: "#89756a", accent: "#88837c", soil_color: "#9b8d73", rows: 13, wear: 0.25, fill: 0.6, moss: 0}
  overgrown: {stone: "#85837a", rows: 8, fill: 0.6, moss: 0.72}

nodes:
  damp: {type: fbm, scale: 4, octaves: 5, gain: 0.62, seed: 1}
  grit: {type: fbm, scale: 110, octaves: 3, gain: 0.85, seed: 2}

  # Rows that drift as they were laid. Each sett is turned a little, and is no true rectangle.
  sway: {type: fbm, scale: 4, octaves: 3, gain: 0.45, channels: 2, raw: true}
  drifted: uv + 0.014 * sway
  street:
    type: bricks
    columns: round(rows * 0.72)
    rows: round(rows)
    bond: random
    length_jitter: 0.42
    course_jitter: 0.25
    mortar: 0.015 / rows
    at: drifted
  luck: "[random(street.id, 1), random(street.id, 2), random(street.id, 3), random(street.id, 4)]"
  local: (drifted - street.center.xy) * rows
  skewed: local + 0.16 * (luck.xy - 0.5) * local.yx + 0.25 * (luck.zw - 0.5) * local.x * local.y
  inset: street.size * rows / 2 - abs(skewed) - 0.02 * luck.wz

  # A smooth minimum of the four sides rounds the corners and leaves no crease on the dome.
  lumps: {type: fbm, scale: 20, octaves: 5, gain: 0.52, seed: street.id}
  edge: -log(dot(exp(-inset * (19 - 8 * wear)), [1, 1])) / (19 - 8 * wear) + 0.09 * (lumps - 0.52)
  dome: 1 - exp(-max(edge, -0.05) / (0.06 + 0.11 * wear))
  polish: wear * smoothstep(0.5, 0.95, dome + 0.5 * (lumps - 0.5))
  flakes: {type: worley, scale: 30, dims: 2, seed: street.id, at: uv + 0.025 * lumps}
  pit: smoothstep(0.33, 0.2, 0.6 * grit + 0.4 * lumps)
  sett_height: >-
    0.2 + dome * (0.48 + 0.14 * luck.x + dot(local, 0.28 * (luck.yz - 0.5))) + 0.15 * (lumps - 0.5)
    + (1 - 0.7 * polish) * (0.18 * flakes * flakes + 0.035 * (grit - 0.5)) - 0.025 * pit

  # Speckled granite, dusty where no wheel reaches.
  crystals: {type: worley, scale: 280, dims: 2, seed: 3}
  mottle: {type: fbm, scale: 14, octaves: 5, gain: 0.7, seed: luck.x}
  quarry:
    type: ramp
    input: street.id + 0.5 * (mottle - 0.5)
    stops: [[0, "stone * [0.55, 0.58, 0.64]"], [0.35, stone], [0.65, "mix(stone, accent, 0.3) * 1.2"], [1, accent]]
  granite: >-
    quarry * (0.8 + 0.4 * luck.w) * (0.4 + 0.6 * mottle + 0.6 * grit) * (1 - 0.4 * pit)
    * (1 + (1 + 3 * luck.y) * pow(crystals.id - 0.5, 3))
  setts:
    type: material
    base_color: mix(granite, soil_color * 1.3, 0.75 * smoothstep(0.6, 0.15, dome + 0.7 * (grit + damp - 1)))
    roughness: 0.72 - 0.42 * polish + 0.12 * luck.z + 0.2 * (grit - 0.5) + 0.2 * pit
    height: sett_height

  # Soil with gravel in it, and cushions of moss where it stays damp.
  gravel: {type: worley, scale: 120, dims: 2, seed: 4}
  pebble: sqrt(saturate(6 * (0.5 * gravel.id - 0.08 - gravel.f1 + 0.4 * (grit - 0.5))))
  tufts: {type: fbm, scale: 45, octaves: 3, gain: 0.7, seed: 5}
  growth: smoothstep(0, 0.14, 0.7 * damp + 0.3 * tufts + 0.2 * (grit - 0.5) + 0.7 * moss - 0.84)
  green: {type: ramp, input: 0.4 * tufts + 0.35 * grit + 0.25 * crystals.id,
          stops: [[0.25, "#2b3319"], [0.5, "#47502a"], [0.75, "#727243"]]}
  soil: soil_color * (0.3 + 0.6 * grit + 0.4 * tufts + 0.4 * crystals.id)
  earth: mix(soil, accent * (0.3 + 1.2 * random(gravel.id)), 0.7 * pebble)
  joints:
    type: material
    base_color: mix(earth, green, growth)
    roughness: 0.94 - 0.2 * pebble * (1 - growth)
    height: >-
      0.08 + 0.4 * fill + 0.1 * (tufts - 0.5) + 0.04 * grit
      + mix(0.05 * pebble, 0.06 + 0.14 * tufts + 0.03 * crystals.id, growth)
  paved: {type: layer, bottom: joints, top: setts, by: height, softness: 0.03}

  # Rain darkens and glosses everything, then fills the joints to a level.
  level: 0.42 * rain - 0.05
  puddle: smoothstep(0.01, -0.01, paved.height - level)
  relief: {type: buffer, input: "max(paved.height, level)"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.04}
  shade: {type: ambient_occlusion, height: relief, depth: 0.045, radius: 0.035}

outputs:
  base_color: paved.base_color * (1 - 0.35 * rain)
  normal: bumps
  roughness: mix(paved.roughness * (1 - 0.6 * rain), 0.05, puddle)
  height: relief
  ao: shade
