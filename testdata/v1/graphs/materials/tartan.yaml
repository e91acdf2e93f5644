# fabric
texgraph: 1
description: Brushed wool tartan, a two-and-two twill with the same stripes in warp and weft. About 18 cm across.
tile: true

params:
  ground: {default: "#951d22", doc: The color of the broadest stripe.}
  check: {default: "#1f4630", doc: The color of the second broad stripe.}
  border: {default: "#1a2140", doc: The color of the stripes between those two.}
  overcheck: {default: "#c9a53e", doc: The color of the thin lines on the check.}
  pivot: {default: "#d0c9b6", doc: The color of the thin line through the ground.}
  balance: {default: 0.5, min: 0, max: 1, doc: "How much of the sett the ground takes, at the cost of the check."}
  setts: {default: 2, min: 1, max: 3, doc: Repeats of the pattern across the image.}
  brushing: {default: 0.55, min: 0, max: 1, doc: "0 is crisp worsted, and 1 is soft flannel."}

presets:
  hunting: {ground: "#263a66", check: "#2b573c", border: "#202124", overcheck: "#b9a650", pivot: "#a12c2c", balance: 0.35, brushing: 0.2}
  weathered: {ground: "#7d6549", check: "#79807a", border: "#3b342e", overcheck: "#9b4a38", pivot: "#cbbd9c", setts: 1, brushing: 0.7}
  dress: {ground: "#dcd6c6", check: "#356176", border: "#252b40", overcheck: "#d8d2c0", pivot: "#a82f35", balance: 0.8, brushing: 1}

nodes:
  # No loom lays its threads quite straight.
  threads: 264
  sway: {type: fbm, scale: 4, octaves: 4, gain: 0.5, channels: 2, raw: true}
  laid: uv + 0.0028 * sway
  cloth: {type: weave, pattern: twill, columns: threads, fill: 0.97, at: laid}

  # The sett is a list of stripes, mirrored at each end. It is a field of u, to be read at any thread's number.
  across: 1 - abs(2 * fract((u + 0.5) * round(setts) / threads) - 1)
  split: 0.24 + 0.26 * balance
  sett:
    type: mod_bands
    input: across
    period: 1.01
    bands: [[0.02, pivot], [0.06, border], [0.13, ground], [0.165, check], [split, ground], [split + 0.13, border],
            [split + 0.165, ground], [0.85, check], [0.89, border * 0.6], [0.925, overcheck], [0.965, border * 0.6], [1.01, check]]

  # The yarn is never mixed: where two colors cross, the twill's diagonals blend them in the eye.
  warp_dye: sett.at([cloth.cell.x, 0])
  weft_dye: sett.at([cloth.cell.y, 0])
  upright: cloth.angle > 45
  dyed: "upright ? warp_dye : weft_dye"

  # Each thread has its own thick and thin places, and fibres that take the dye unevenly.
  spun: {type: fbm, scale: [7, 1], octaves: 4, gain: 0.75, at: "[upright ? v : u, 0.37, 900 * cloth.id]"}
  fibre: {type: fbm, scale: 200, octaves: 3, gain: 1, seed: 1}
  woven: cloth.height * (0.65 + 0.35 * spun) + 0.4 * (fibre - 0.5)
  yarn: dyed * (0.72 + 0.56 * spun) * (0.5 + fibre) * (0.55 + 0.5 * smoothstep(0, 0.7, cloth.height))

  # Brushing teases fibres out, and drags each color a little way over its neighbours.
  haze: {type: blur, input: dyed, sigma: 0.003}
  patches: {type: fbm, scale: 12, octaves: 4, gain: 0.7, seed: 2}
  nap: {type: scratches, count: 5000, length: 0.024, width: 0.0011, curve: 1, density: 0.2 + 0.8 * brushing, seed: 3}
  felted: brushing * smoothstep(0.1, 0.9, 0.5 * patches + 0.5 * fibre)
  soft: mix(yarn, haze * (0.35 + 1.1 * fibre), 0.75 * felted)
  hairy: mix(soft, haze.at(uv + 0.012 * ([nap.id, fract(nap.id * 37)] - 0.5)) * 1.15 + 0.035, 0.7 * nap.mask)

  rumples: {type: fbm, scale: [3, 4], octaves: 3, gain: 0.4, seed: 4}
  relief: {type: buffer, input: "0.08 + 0.25 * mix(woven, 0.3 + 0.6 * fibre, 0.6 * felted) + 0.04 * nap.depth + 0.6 * rumples"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.009}

outputs:
  base_color: hairy
  normal: bumps
  roughness: 0.88 - 0.12 * cloth.height * (1 - felted) + 0.08 * brushing
  height: relief
  ao: mix(0.6 + 0.4 * smoothstep(0, 0.65, woven), 1, 0.6 * felted)
