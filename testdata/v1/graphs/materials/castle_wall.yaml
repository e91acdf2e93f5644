# masonry
texgraph: 1
description: Rough-hewn stone of mixed sizes, laid in uneven courses and spotted with lichen. About 2.4 m across.
tile: true

params:
  stone: {default: "#8b867b", doc: The usual color of the stone.}
  ochre: {default: "#998a70", doc: The color of iron-rich stones and stains.}
  mortar_color: {default: "#857c6b", doc: The color of the mortar.}
  courses: {default: 8, min: 4, max: 12, doc: Courses down the image.}
  hewn: {default: 0.7, min: 0, max: 1, doc: "How roughly the stones are cut: 0 is dressed, and 1 is rubble."}
  pointing: {default: 0.4, min: 0, max: 1, doc: How full the joints are.}
  lichen: {default: 0.45, min: 0, max: 1, doc: How much lichen grows on the faces.}
  damp: {default: 0.4, min: 0, max: 1, doc: How much the wall is streaked with water and algae.}

presets:
  sandstone: {stone: "#b09e80", ochre: "#b39670", mortar_color: "#bdb198", hewn: 0.3, pointing: 0.7, lichen: 0}
  dungeon: {stone: "#6c6e6e", ochre: "#756e60", courses: 9, hewn: 1, pointing: 0.15, lichen: 0.2, damp: 0.9}

nodes:
  weather: {type: fbm, scale: 5, octaves: 6, gain: 0.65, seed: 1}
  grit: {type: fbm, scale: 80, octaves: 4, gain: 0.8, seed: 2}

  # Wandering courses of blocks.
  sway: {type: fbm, scale: 6, octaves: 3, gain: 0.4, channels: 2, raw: true}
  sagged: uv + sway * (0.003 + 0.007 * hewn)
  wall:
    type: bricks
    columns: round(courses * 0.6)
    rows: round(courses)
    bond: random
    length_jitter: 0.75
    course_jitter: 0.55
    mortar: 0
    seed: 7
    at: sagged

  # Some places are filled by two small stones, stacked or side by side. `share` is the first one's part each way.
  place: (sagged - wall.center.xy) / wall.size + 0.5
  cut: 0.36 + 0.28 * random(wall.id, 1)
  share: >-
    [wall.id > 0.5 && wall.size.x > 2 * wall.size.y ? cut : 2, wall.id < 0.35 && wall.size.y * courses > 0.9 ? cut : 2]
  second: step(share, place)
  span: mix(min(share, 1), 1 - share, second)
  local: (place - second * share - span / 2) * wall.size
  id: random([second, wall.id])
  luck: "[random(id, 1), random(id, 2), random(id, 3), random(id, 4)]"

  # A tilted slice through square cells gives flat facets, as a hammer leaves. Each stone has its own slice.
  slice: {type: tilt, input: "[local, 9 * id]", rotate: 360 * luck.xyz}
  facets: {type: worley, scale: 17, metric: chebyshev, tile: false, at: slice + 0.007 * lumps}
  lumps: {type: fbm, scale: [22, 34], octaves: 5, gain: 0.55, seed: id}
  flakes: {type: worley, scale: [44, 56], dims: 2, at: uv + 0.02 * lumps}

  # The outline is a box with its corners knocked off; the face swells from it.
  inset: span * wall.size / 2 - abs(local + 0.1 * hewn * (luck.xy - 0.5) * local.yx) - 0.0025
  corner: 0.7 * (inset.x + inset.y) - 0.003 - 0.016 * hewn * random([sign(local), id])
  edge: min(inset.x, inset.y, corner) + hewn * 0.012 * (0.38 - facets) + 0.005 * (lumps - 0.55)
  pit: smoothstep(0.3, 0.2, 0.65 * grit + 0.35 * lumps)
  stone_height: >-
    0.4 + 0.12 * luck.z + dot(local, luck.yw - 0.5) + 0.22 * (1 - exp(-max(edge, 0) / (0.004 + 0.011 * hewn)))
    + (0.12 + 0.55 * hewn) * (0.45 - facets) * smoothstep(-0.008, 0.014, edge) + 0.045 * flakes * flakes
    + 0.05 * (lumps - 0.5) + 0.025 * (grit - 0.5) - 0.03 * pit - 0.6 * smoothstep(0.001, -0.002, edge)

  # Every stone is from a different bed of the quarry.
  mottle: {type: fbm, scale: [9, 16], octaves: 6, gain: 0.7, seed: luck.x}
  bed:
    type: ramp
    input: id + 0.8 * (mottle - 0.5)
    stops: [[0, "stone * [0.66, 0.67, 0.7]"], [0.35, stone], [0.6, "mix(stone, ochre, 0.3) * 1.15"], [1.1, ochre]]
  blocks:
    type: material
    base_color: >-
      bed * (0.78 + 0.4 * luck.w)
      * (0.42 + 0.75 * grit + 0.45 * mottle + 0.25 * flakes - 0.4 * facets - 0.25 * pit)
    roughness: 0.68 + 0.12 * luck.y + 0.18 * grit
    height: stone_height
  crumble: {type: fbm, scale: 30, octaves: 4, gain: 0.65, seed: 3}
  mortar:
    type: material
    base_color: mortar_color * (0.25 + 0.6 * crumble + 0.6 * grit)
    roughness: 0.95
    height: 0.1 + 0.4 * pointing + 0.2 * (weather - 0.5) + 0.12 * (crumble - 0.5) + 0.05 * (grit - 0.5)
  laid: {type: layer, bottom: mortar, top: blocks, by: height, softness: 0.03}
  relief: {type: buffer, input: laid.height}

  # Lichen crusts the faces, and water leaves dark runs.
  crust: laid.mask * smoothstep(0, 0.04, 0.5 * crumble + 0.4 * weather + 0.25 * grit + 0.22 * lichen - 0.8)
  spotted: {type: blend, bottom: laid.base_color, top: 'mix("#8e9278", "#c4c3b2", grit)', mask: crust, opacity: 0.55}
  runs: {type: fbm, scale: [20, 2], octaves: 5, gain: 0.7, seed: 4}
  wet: damp * smoothstep(0.35, 0.75, 0.6 * runs + 0.4 * (1 - weather) + 0.35 * (0.6 - laid.height))
  stained: {type: blend, bottom: spotted, top: "#73765f", mode: multiply, mask: wet}
  bumps: {type: bump_to_normal, height: relief, depth: 0.045}
  shade: {type: ambient_occlusion, height: relief, depth: 0.05, radius: 0.035}

outputs:
  base_color: stained
  normal: bumps
  roughness: mix(laid.roughness - 0.25 * wet, 0.95, crust)
  height: relief
  ao: shade
