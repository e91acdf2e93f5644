# stone
texgraph: 1
description: Irregular flagstones of cleft slate, stepped where their leaves split, in gritty mortar. About 2 m across.
tile: true

params:
  slate: {default: "#52565a", doc: The usual color of the slate.}
  second: {default: "#5f625d", doc: The color of flags from another bed.}
  rust_color: {default: "#7d684d", doc: The color of iron stains.}
  mortar_color: {default: "#a09a8c", doc: The color of the joints.}
  flags: {default: 5, min: 2, max: 7, doc: Whole flags across the image.}
  joint: {default: 0.008, min: 0.003, max: 0.02, doc: "The width of a joint, in widths."}
  cleft: {default: 0.6, min: 0, max: 1, doc: How deeply the faces are stepped.}
  rust: {default: 0.35, min: 0, max: 1, doc: How much iron has stained the leaves.}

presets:
  autumn: {slate: "#66625c", second: "#857660", rust_color: "#8c6946", mortar_color: "#6b655a", cleft: 0.9, rust: 0.7}
  welsh: {slate: "#4c4f55", second: "#58545a", mortar_color: "#a3a097", flags: 4, joint: 0.005, cleft: 0.45, rust: 0}

nodes:
  weather: {type: fbm, scale: 6, octaves: 6, gain: 0.68, seed: 1}
  grit: {type: fbm, scale: 130, octaves: 3, gain: 0.85, seed: 2}

  # Cells alone meet three at a time. Breaking half of them along a line adds small flags and square corners.
  wander: {type: fbm, scale: 8, octaves: 3, gain: 0.45, channels: 2, raw: true, seed: 3}
  laid_at: uv + 0.009 * wander
  cells: {type: worley, scale: round(flags), dims: 2, seed: 4, at: laid_at}
  local: laid_at - cells.center.xy
  turn: tau * random(cells.id, 1)
  split: "cells.id < 0.5 ? dot(local, [cos(turn), sin(turn)]) + 0.12 / flags : 1"
  id: random([cells.id, sign(split)])
  luck: "[random(id, 1), random(id, 2), random(id, 3), random(id, 4)]"

  # Each flag has its own grain direction. Cutting its ripples into steps gives the leaves.
  along: {type: tilt, input: "[local, 7 * id]", rotate: [0, 0, 360 * luck.x]}
  ripples: {type: fbm, scale: [6, 12], octaves: 7, gain: 0.52, tile: false, at: along}
  silk: {type: fbm, scale: [24, 130], octaves: 3, gain: 0.7, tile: false, at: along}
  nicks: {type: fbm, scale: 26, octaves: 4, gain: 0.6, seed: id}
  border: min(cells.edge / round(flags), abs(split), 0.45 * (cells.f3 - cells.f1) / round(flags) - 0.006 * luck.z)
  edge: border - joint * (0.35 + 0.4 * luck.y) + 0.008 * (nicks - 0.6) + 0.008 * min(ripples - 0.5, 0)
  depth: 4.5 * ripples + 12 * along.y - 2.2 * smoothstep(0.024, -0.004, edge + 0.04 * (nicks - 0.4))
  leaf: floor(depth)
  riser: smoothstep(0.82, 1, fract(depth))
  steps: leaf + riser - 12 * along.y - 1.75
  flag_height: >-
    0.64 + 0.12 * (luck.z - 0.5) + 0.5 * dot(local, luck.yw - 0.5) + (0.02 + 0.07 * cleft) * steps
    + 0.16 * (ripples - 0.5) + 0.04 * (silk - 0.5) + 0.012 * grit - 0.7 * smoothstep(0.0015, -0.0015, edge)

  # Every leaf has its own shade, and water has rusted some. Their broken edges are pale.
  bed: {type: ramp, input: id + 0.5 * (ripples - 0.5),
        stops: [[0, slate * 0.58], [0.4, slate], [0.7, second], [1, slate * 1.4]]}
  leaf_luck: random([leaf, id])
  iron: >-
    min(3 * rust, 1)
    * smoothstep(0.88, 1.35, 0.7 * weather + 0.3 * leaf_luck + 0.25 * luck.w + 0.2 * silk + 0.4 * rust)
  rusted: {type: blend, bottom: bed, top: rust_color, mask: iron, opacity: 0.8}
  stones:
    type: material
    base_color: rusted * (0.05 + 0.42 * leaf_luck + 0.3 * silk + 0.5 * grit + 0.7 * weather + 0.2 * riser)
    roughness: 0.36 + 0.1 * luck.z + 0.08 * leaf_luck + 0.12 * silk + 0.2 * max(iron, riser)
    height: flag_height

  sand: {type: worley, scale: 260, dims: 2, seed: 5}
  mortar:
    type: material
    base_color: mortar_color * (0.1 + 0.9 * weather + 0.4 * grit + 0.4 * sand.id)
    roughness: 0.88 + 0.1 * grit
    height: 0.16 + 0.2 * (weather - 0.5) + 0.08 * grit - 0.04 * sand
  paved: {type: layer, bottom: mortar, top: stones, by: height, softness: 0.04}

  # Dust lies in the hollows.
  relief: {type: buffer, input: paved.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.02}
  shade: {type: ambient_occlusion, height: relief, depth: 0.03, radius: 0.02}
  dust: smoothstep(0.98, 0.7, shade) * grit
  dusty: {type: blend, bottom: paved.base_color, top: mortar_color * 0.6, mask: dust}

outputs:
  base_color: dusty
  normal: bumps
  roughness: mix(paved.roughness, 0.9, dust)
  height: relief
  ao: shade
