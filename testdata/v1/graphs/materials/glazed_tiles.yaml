# man-made
texgraph: 1
description: Handmade wall tiles under a pooled, crazed glaze, chipped at the edges and set in sandy grout. About 60 cm across.
tile: true

params:
  glaze: {default: "#17676a", doc: The color of the glaze at its usual thickness.}
  pigment: {default: "#30519a", doc: The color of the painted ornament.}
  grout_color: {default: "#c4bcab", doc: The color of clean grout.}
  tiles: {default: 6, min: 3, max: 10, doc: Tiles across the image.}
  handmade: {default: 0.7, min: 0, max: 1, doc: "How much the tiles differ in shade, shape and tilt."}
  ornament: {default: 0, min: 0, max: 1, doc: How strongly a flower is painted on each tile.}
  crazing: {default: 0.5, min: 0, max: 1, doc: How much of the glaze has cracked finely.}
  wear: {default: 0.45, min: 0, max: 1, doc: "How chipped the tiles are, and how dirty the grout."}

presets:
  azulejo: {glaze: "#dcdacd", grout_color: "#a59d8d", tiles: 4, handmade: 0.3, ornament: 1, crazing: 0.7, wear: 0.65}
  honey: {glaze: "#a8742e", grout_color: "#b0a28a", tiles: 8, handmade: 1, crazing: 0.3, wear: 0.6}
  bathroom: {glaze: "#86ada6", grout_color: "#dddad2", tiles: 5, handmade: 0.08, crazing: 0, wear: 0}

nodes:
  count: round(tiles)
  grit: {type: fbm, scale: 200, octaves: 3, gain: 0.8, seed: 1}
  weather: {type: fbm, scale: 5, octaves: 5, gain: 0.65, seed: 2}

  # Each tile draws four numbers, and is set a little askew. Lengths on it are fractions of a tile.
  wall: {type: bricks, columns: count, rows: count, bond: stack}
  luck: "[random(wall.id, 1), random(wall.id, 2), random(wall.id, 3), random(wall.id, 4)] - 0.5"
  square: (uv - wall.center.xy) * count
  local: square + handmade * (0.03 * luck.x * square.yx * [1, -1] + 0.012 * luck.yz)
  ripples: {type: fbm, scale: count * 3, octaves: 3, gain: 0.38, seed: wall.id}
  inset: 0.483 - abs(local)
  edge: 0.03 - length(max(0.03 - inset, 0)) + max(min(inset) - 0.03, 0) + 0.022 * handmade * (ripples - 0.55)

  # Reflections make a glaze, so the face is tilted, cushioned and rippled, but has no grain.
  shoulder: pow(saturate(1 - edge / 0.05), 2.5)
  bubbles: {type: worley, scale: count * 11, dims: 2, seed: 3}
  pinhole: smoothstep(0.08 + 0.12 * random(bubbles.id), 0.03, bubbles.f1) * step(1 - 0.03 * handmade * handmade, bubbles.id)
  face: >-
    0.74 - 0.3 * shoulder - 0.15 * dot(local, local) - 0.07 * pinhole
    + handmade * (0.1 * luck.y + 0.4 * dot(local, luck.zw)) + (0.025 + 0.12 * handmade) * (ripples - 0.5)

  # Chips bite in from the edges, down to the clay.
  bites: {type: fbm, scale: count * 4, octaves: 4, gain: 0.5, seed: luck.x}
  chip: 0.3 * (bites - 0.86 + 0.34 * wear) - edge
  bare: smoothstep(0, 0.005, chip) * smoothstep(0, 0.05, wear)

  # The ornament is one eighth of a flower, mirrored. Quarter rings at the corners join up with the neighbours.
  brush: {type: fbm, scale: count * 9, octaves: 3, channels: 2, raw: true, seed: luck.y}
  fold: abs(local + 0.008 * brush)
  q: "[max(fold), min(fold)]"
  slanted: "[q.x + q.y, q.x - q.y] * 0.707"
  corner: distance(q, [0.5, 0.5])
  petals: >-
    min(distance(q, [0.235, -0.115]) - 0.19, distance(slanted, [0.21, -0.135]) - 0.168,
    length(q) - 0.045, 0.58 - q.x + 0.9 * q.y - 0.175)
  rosette: corner - 0.13 - 0.025 * cos(12 * atan2(0.5 - q.y, 0.5 - q.x))
  drawing: min(petals, max(rosette, 0.05 - corner), abs(corner - 0.25) - 0.028)
  paint: ornament * smoothstep(0.008, -0.004, drawing) * (0.8 + 0.3 * brush.x + 0.3 * smoothstep(-0.022, -0.006, drawing))

  # Glaze is colored glass, so its depth is a power: dark where it pools, and pale where it drains off the shoulder.
  flow: {type: fbm, scale: count * 2, octaves: 5, gain: 0.72, seed: luck.z}
  depth: >-
    1 + handmade * (0.75 * (wall.id - 0.5) + 0.6 * (flow - 0.5) - 0.4 * (ripples - 0.5) + 0.3 * dot(local, luck.wx))
    + 0.12 * smoothstep(0.16, 0.05, edge) - 0.65 * shoulder + 0.1 * (grit - 0.5)
  tinted: {type: hsv_adjust, input: "pow(glaze, depth)", hue: 0.02 * handmade * luck.w}
  painted: tinted * pow(pigment + 0.001, paint * (1 + 0.3 * brush.y))

  # Glaze shrinks more than clay, and cracks into a net that the dirt finds.
  net: {type: worley, scale: count * 10, dims: 2, seed: luck.w, at: uv + 0.012 * brush / count}
  craze: smoothstep(0.05, 0.01, net.edge) * smoothstep(0, 0.4, 1.3 * crazing - 0.45 + 0.5 * luck.x + 0.6 * (flow - 0.5)) * sqrt(crazing)
  clay: srgb(0.72, 0.62, 0.51) * (0.6 + 0.7 * grit)
  ceramic:
    type: material
    base_color: mix(painted * (1 - 0.5 * craze - 0.5 * pinhole), clay, bare)
    roughness: mix(0.07 + 0.05 * flow + 0.16 * wear * smoothstep(0.45, 0.8, weather) + 0.2 * craze, 0.85, max(bare, pinhole))
    height: face - 0.008 * craze - bare * (0.05 + 2 * chip - 0.06 * grit) - 0.6 * smoothstep(0.003, -0.008, edge)

  # The grout is wiped hollow with a finger.
  grout:
    type: material
    base_color: grout_color * (0.75 + 0.5 * grit) * (1 - wear * smoothstep(0.3, 0.8, weather) * [0.7, 0.74, 0.8])
    roughness: 0.86 + 0.1 * grit
    height: 0.27 + 0.08 * smoothstep(-0.02, 0.005, edge) + 0.07 * grit - 0.15 * wear * (weather - 0.4)
  laid: {type: layer, bottom: grout, top: ceramic, by: height, softness: 0.03}
  relief: {type: buffer, input: laid.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.075 / count}
  shade: {type: ambient_occlusion, height: relief, depth: 0.075 / count, radius: 0.08 / count}

outputs:
  base_color: laid.base_color
  normal: bumps
  roughness: laid.roughness
  height: relief
  ao: shade
