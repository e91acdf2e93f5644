# ground
texgraph: 1
description: A heap of crushed stone of mixed rock, with chippings and grit in the gaps. About 0.5 m across.
tile: true

params:
  stones: {default: 13, min: 7, max: 24, doc: Large stones across the image.}
  rounding: {default: 0, min: 0, max: 1, doc: "0 is freshly crushed, and 1 is worn smooth by a river."}
  rock: {default: "#8b8781", doc: The color of the commonest rock.}
  stain: {default: "#a58a6c", doc: The color of iron-stained rock.}
  dust_color: {default: "#a39886", doc: The color of the dust and grit.}
  variety: {default: 0.75, min: 0, max: 1, doc: How much other rock is mixed in.}
  wetness: {default: 0, min: 0, max: 1, doc: How dark and glossy the rain has made it.}

presets:
  river_pebbles: {stones: 10, rounding: 1, rock: "#85878a", stain: "#ab9076", variety: 1, wetness: 0.3}
  wet_basalt: {stones: 16, rock: "#5d6065", stain: "#69625b", dust_color: "#6b665e", variety: 0.2, wetness: 0.8}
  golden_drive: {stones: 21, rounding: 0.55, rock: "#c0a77e", stain: "#b5824c", dust_color: "#bfa883", variety: 0.5}

nodes:
  # One stone, in its own square. Its id is spread into twelve numbers.
  q: 2 * uv - 1
  a: fract(stamp.id * [97, 211, 389, 563]) - 0.5
  b: fract(stamp.id * [131, 277, 431, 647]) - 0.5
  c: fract(stamp.id * [173, 313, 499, 719]) - 0.5

  # Crushed, it is what eight random planes leave, under a roof of four facets. Worn, it is an egg.
  sides: 0.72 + 0.36 * a - q.x * ([1, 0, -1, 0] + [0, 1, 0, 1] * b) - q.y * ([0, 1, 0, -1] + [1, 0, 1, 0] * b)
  corners: 0.8 + 0.7 * c - q.x * ([0.7, -0.7, -0.7, 0.7] + 0.5 * a) - q.y * ([0.7, 0.7, -0.7, -0.7] + 0.5 * b.wxyz)
  roof: 0.72 + 0.3 * b + q.x * ([0.4, -0.4, 0, 0] + 0.8 * c) + q.y * ([0, 0, 0.4, -0.4] + 0.8 * a.yzwx)
  block: min(min(sides * (3.2 + 3 * c)), min(corners * (2 + 2 * b)), min(roof))
  egg: 1 - dot(q, q) * (1.4 + 0.4 * a.x * q.x + 0.4 * b.x * q.y * q.y + 0.6 * c.x * q.x * q.y)
  body: mix(block, 0.7 * sign(egg) * sqrt(abs(egg)), rounding)
  lie: 0.16 + 0.6 * stamp.id + 0.1 * c.w * q.x + 0.36 * body
  stone: {type: material, height: lie, opacity: "saturate(mix(block / 3, egg / 2, rounding) / texel / 2)"}

  # Large stones over chippings. A fine warp nicks their edges.
  nicks: {type: fbm, scale: round(stones * 3), octaves: 3, channels: 2, seed: 1}
  nicked: {type: warp, by: nicks, amount: (0.05 - 0.047 * rounding) / stones}
  large: {type: scatter, stamp: stone, scale: round(stones), size: [1.7, 1.25], layers: 2, jitter: 0.9,
          vary_angle: 180, vary_size: 0.45, stack: highest, at: nicked}
  small: {type: scatter, stamp: stone, scale: round(stones * 2.6), size: [1.65, 1.25], layers: 2,
          vary_angle: 180, vary_size: 0.5, stack: highest, seed: 2}
  grit: {type: fbm, scale: 170, octaves: 3, gain: 0.8, seed: 3}
  id: "large.mask > 0.5 ? large.id : small.id"
  cover: max(large.mask, small.mask)

  # Each stone has its own piece of the rock: a type, mottling, crystals, and now and then a quartz vein.
  mottle: {type: fbm, scale: round(stones * 2), octaves: 5, gain: 0.6, seed: id}
  bedding: {type: noise, scale: round(stones * 0.7), seed: id}
  type_of_rock:
    type: ramp
    input: random(id, 1)
    stops: [[0, "#45484e"], [0.15, "#666c70"], [0.3, rock], [0.55, rock * 1.2], [0.72, stain], [0.8, "#8d6d60"],
            [0.88, "#a9a090"], [1, "#d0c9bb"]]
  crystals: 1 + (grit - 0.5) * (0.5 + 1.6 * pow(random(id, 2), 3))
  vein: smoothstep(0.025, 0.008, abs(bedding - 0.55 + 0.07 * mottle)) * step(0.8, random(id, 3)) * variety
  tinted: mix(rock, type_of_rock, variety) * (0.75 + 0.45 * random(id, 4)) * (0.65 + 0.7 * mottle) * crystals
  veined: {type: blend, bottom: tinted, top: "#cfcabf", mask: vein, opacity: 0.65}

  # Fractured faces are rough and stepped; water polishes that away.
  fracture: (0.045 * (mottle + abs(mottle - 0.5)) + 0.012 * grit) * (1 - 0.85 * rounding)
  heap: max(large.height * 0.92, 0.04 + 0.33 * small.height, 0.04 + 0.05 * grit) + fracture - 0.04

  # What the last steps need is stored along with the height, so that the stones are stacked only once.
  color: {type: buffer, input: veined}
  kept: {type: buffer, input: "[cover, mottle, random(id, 5)]"}
  relief: {type: buffer, input: heap}
  bumps: {type: bump_to_normal, height: relief, depth: 0.85 / stones}
  shade: {type: ambient_occlusion, height: relief, depth: 0.85 / stones, radius: 0.7 / stones}

  # Sharp edges are bruised pale, and dust settles low in the heap.
  edges: {type: curvature, height: relief, radius: 0.06 / stones, strength: 14}
  bruised: color * (1 + 0.5 * smoothstep(0.52, 0.8, edges) * (1 - rounding))
  dust: max(1 - kept.x, 0.55 * smoothstep(0.55, 0.1, relief + 0.8 * (kept.y - 0.5)))
  dusty: {type: blend, bottom: bruised, top: dust_color * (0.15 + 0.6 * grit), mask: dust}

outputs:
  base_color: dusty * (1 - 0.45 * wetness)
  normal: bumps
  roughness: mix(mix(0.7 - 0.2 * rounding + 0.15 * kept.z + 0.1 * grit, 0.95, dust), 0.15 + 0.2 * kept.y, wetness)
  height: relief
  ao: shade
