# fabric
texgraph: 1
description: Washed indigo denim, a three-and-one twill of slubby ring-spun cotton. About 8 cm across.
tile: true

params:
  dye: {default: "#1f3050", doc: The color of the warp as it leaves the vat.}
  washed: {default: "#7d9bbd", doc: The color of warp that has lost most of its dye.}
  weft_color: {default: "#c4c4bd", doc: The color of the undyed threads that run across.}
  fade: {default: 0.45, min: 0, max: 1, doc: How much dye has been washed and rubbed away.}
  slub: {default: 0.6, min: 0, max: 1, doc: "How unevenly the yarn is spun, which streaks the cloth."}
  creases: {default: 0.45, min: 0, max: 1, doc: "How rumpled the cloth is. The ridges fade first."}
  threads: {default: 192, min: 96, max: 256, doc: Warp threads across the image.}

presets:
  raw: {dye: "#1a2640", washed: "#42597f", weft_color: "#a9a69c", fade: 0.15, slub: 0.8, creases: 0.1}
  stonewashed: {dye: "#4a6c96", washed: "#b4c8da", weft_color: "#dddcd4", fade: 0.68, slub: 0.45, creases: 0.8}
  black: {dye: "#232326", washed: "#6c6d70", weft_color: "#7c7b78", fade: 0.35, threads: 144}

nodes:
  # Each warp thread floats over three wefts and under one. The warp is packed closer, so the ridges climb steeply.
  columns: 4 * round(threads / 4)
  rows: 4 * round(threads * 0.72 / 4)
  sway: {type: fbm, scale: [5, 6], octaves: 4, gain: 0.55, channels: 2, raw: true}
  laid: uv + sway * [0.004, 0.005]
  cloth: {type: weave, pattern: twill, over: 3, under: 1, columns: columns, rows: rows, fill: [1, 0.72], at: laid}

  # Side by side, the floats merge into diagonal ridges, the wales.
  wales: {type: blur, input: cloth.warp, sigma: 0.65 / columns}

  # A thread swells and thins along its length: a noise read along one line, at a depth w of its own.
  warp_yarn: {type: fbm, scale: [1, 3], octaves: 6, gain: 0.8, at: "[0.37, v, 3.7 * cloth.cell.x]"}
  weft_yarn: {type: fbm, scale: [5, 1], octaves: 3, gain: 0.7, at: "[u, 0.37, 3.7 * cloth.cell.y]"}
  thick: slub * (warp_yarn - 0.5 + 0.9 * max(warp_yarn - 0.68, 0))

  # The twist of the yarn lays its fibres aslant, and loose ones stand off as a nap.
  fibre: {type: noise, scale: [columns * 2, rows], seed: 1, at: "[laid.x + laid.y, laid.y]"}
  nap: {type: scratches, count: 2200, length: 0.03, width: 0.001, curve: 1, seed: 2}
  woven: cloth.height * (0.1 + 0.8 * wales + 0.35 * thick * cloth.warp) + 0.14 * (fibre - 0.5) + 0.1 * (weft_yarn - 0.5)
  folds: {type: ridged, scale: [3, 4], octaves: 3, gain: 0.4, seed: 3, at: uv + 0.07 * drift}
  drift: {type: noise, scale: 3, channels: 2, raw: true, seed: 4}

  # Indigo only coats the yarn, so whatever stands proud rubs pale: crowns, slubs and the ridges of creases.
  clouds: {type: fbm, scale: [9, 6], octaves: 5, gain: 0.75, seed: 5}
  rubbed: >-
    fade - 0.22 + thick + 0.22 * (clouds - 0.5) + 0.25 * creases * (folds - 0.5)
    + 0.4 * (cloth.height - 0.7) + 0.9 * (wales - 0.85) + 0.8 * (fibre - 0.5) + 0.2 * slub * (weft_yarn - 0.5)
  warp_color: {type: ramp, input: rubbed, space: oklab, stops: [[-0.2, dye * 0.8], [0.1, dye], [0.8, washed], [1.3, weft_color]]}
  stained_weft: >-
    mix(dye, weft_color, (1.1 * weft_yarn * fibre + 0.1 * fade) * smoothstep(0.6, 0.1, abs(cloth.uv.y - 0.5)) * smoothstep(0.1, 0.5, cloth.height))
  yarn: mix(stained_weft, warp_color, cloth.warp) * (0.6 + 0.4 * smoothstep(0.05, 0.6, cloth.height))
  napped: {type: blend, bottom: "mix(dye * 0.7, yarn, cloth.mask)", top: washed, mask: nap.mask, opacity: 0.15 + 0.4 * fade}

  relief: {type: buffer, input: 0.35 + 0.3 * woven + 0.03 * nap.depth + 0.6 * creases * (folds - 0.5)}
  bumps: {type: bump_to_normal, height: relief, depth: 0.009}

outputs:
  base_color: napped
  normal: bumps
  roughness: 0.9 - 0.14 * cloth.height + 0.1 * saturate(rubbed) + 0.06 * (fibre - 0.5)
  height: relief
  ao: 0.55 + 0.45 * smoothstep(0, 0.7, woven)
