# fabric
texgraph: 1
description: Hand-knitted wool in stocking stitch, with rope cables on a purl ground. About 20 cm across.
tile: true

params:
  wool: {default: "#d8c9ab", doc: The color of the main yarn.}
  contrast: {default: "#7b6448", doc: "The color of the second yarn, and of the flecks."}
  cables: {default: 3, min: 0, max: 3, doc: Cables across the image.}
  motif: {default: 0, min: 0, max: 1, doc: How strongly colorwork stars show on the plain knitting. They need few cables or none.}
  heather: {default: 0.25, min: 0, max: 1, doc: How many fibres of the second color are spun into the yarn.}
  unevenness: {default: 0.5, min: 0, max: 1, doc: "0 is knitted by a machine, and 1 by a beginner."}
  fuzz: {default: 0.5, min: 0, max: 1, doc: How many loose fibres stand off the yarn.}

presets:
  nordic: {wool: "#8f1e25", contrast: "#e2dac8", cables: 0, motif: 1, heather: 0, unevenness: 0.4}
  moss_tweed: {wool: "#566444", contrast: "#a89a68", cables: 2, heather: 0.4, unevenness: 0.8, fuzz: 0.8}
  grey_marl: {wool: "#4b4e55", contrast: "#bdbdbb", cables: 0, heather: 1, unevenness: 0.3, fuzz: 0.3}

nodes:
  # Everything is counted in stitches: 36 across and 48 rows down, pulled about by the knitter's tension.
  pull: {type: fbm, scale: [6, 8], octaves: 3, gain: 0.6, channels: 2, raw: true}
  grid: uv * [36, 48] + pull * [0.3, 0.6] * (0.2 + unevenness)
  panel: 36 / max(round(cables), 1)
  aside: "cables < 0.5 ? 9 : grid.x % panel - panel / 2"

  # A cable is two strands, three stitches wide, that change places every eight rows. One rises as the other dives.
  turn: fract(grid.y / 8)
  swing: 1.5 - 3 * smoothstep(-0.04, 1.04, turn)
  off_strand: aside - swing * [1, -1]
  lift: pow(sin(pi * turn), 2)
  section: 1 - pow(off_strand / (1.5 + 0.15 * lift), vec2(2))
  strands: 0.17 + lift * [0.2, -0.12] + 0.34 * sqrt(max(section, 0)) - step(section, 0)
  front: strands.x > strands.y
  on_cable: max(strands) > 0
  on_rib: abs(aside) > 5

  # Cables and ribs are the same stitch, so choose the coordinates first and draw it once.
  slant: "(front ? -off_strand.x : off_strand.y) * 0.6 * lift"
  x: "on_cable ? (front ? off_strand.x : off_strand.y) + 1.5 + 3 * floor(grid.x / panel) : grid.x"
  y: "grid.y + (on_cable ? slant : 0)"

  # A knit stitch is a V of two plump legs, each tucked into the V below. A vec2 holds the two rows that can reach here.
  rows: floor(y - 0.5) + [0, 1]
  column: floor(2 * x) % 72
  slack: unevenness * ([random([column, rows.x % 48]), random([column, rows.y % 48])] - 0.5)
  dx: abs(fract(x) - 0.5) - 0.25 + 0.07 * slack
  dy: 0.75 * (y - rows - 0.5)
  along: (0.93 * dy - 0.37 * dx) / 0.74
  across: (0.93 * dx + 0.37 * dy) / (0.205 + 0.05 * slack)
  legs: sqrt(max(1 - along * along - across * across, 0)) * (0.9 + 0.25 * slack - 0.12 * along)
  upper: legs.x > legs.y
  row: "(upper ? rows.x : rows.y) % 48"
  knit: "upper ? [along.x, across.x, legs.x] : [along.y, across.y, legs.y]"

  # Purl is the back of the same stitch: rows of arches, and between them the loops that hang down.
  arch: fract(grid.x + [0, 0.5]) - 0.5
  off_arch: (fract(grid.y + [0, 0.5] + arch * arch * [-0.9, 0.9]) - 0.5) / 0.36
  bars: sqrt(max(1 - off_arch * off_arch - 4.2 * arch * arch, 0))
  purl: "bars.x > bars.y ? [1.4 * arch.x, off_arch.x, bars.x] : [1.4 * arch.y, off_arch.y, bars.y]"

  # The yarn here: the place along it, the place across it, and its height. Plies and fibres wind round it.
  yarn: "on_cable || on_rib ? knit : purl"
  piece: "on_cable || on_rib ? random([column, row], 1) : random(floor(grid) % [36, 48], 2)"
  wound: yarn.y + 1.1 * yarn.x * (column % 2 * 1.5 - 0.3)
  ply: abs(sin(2 * wound + 6 * piece))
  fibre: 0.5 + 0.5 * fbm([3.2 * wound, 1.1 * yarn.x, 90 * piece], 2)
  bed: "on_cable ? max(strands) : on_rib ? 0.14 + 0.26 * sqrt(saturate(abs(aside) - 5)) : 0.03"
  knitted: bed + yarn.z * (0.19 + 0.04 * ply + 0.035 * fibre)

  # Colorwork is a chart, with one color for each stitch: stars between zigzags.
  chart: abs([floor(grid.x) % 18 - 9, row % 24 - 12])
  star: min(chart) >= 1 && min(chart) <= 3 && chart.x != chart.y && abs(chart.x - chart.y) <= 4
  zigzag: chart.y - 9 >= abs(chart.x % 6 - 3) && chart.y - 10 <= abs(chart.x % 6 - 3)
  second: "(star || zigzag || chart.y + 9 - chart.x == 1) && on_rib ? motif : 0"
  lot: {type: fbm, scale: [3, 24], octaves: 3, gain: 0.7, seed: 1}
  flecks: heather * smoothstep(0.45, 0.85, 0.6 * fibre + 0.25 * piece + 0.25 * lot)
  dyed: mix(wool, contrast, max(second, flecks)) * (0.9 + 0.2 * lot)
  shaded: dyed * (0.7 + 0.42 * fibre + 0.1 * ply) * (0.5 + 0.5 * smoothstep(0, 0.8, yarn.z)) * (0.72 + 0.28 * smoothstep(0.05, 0.5, bed))

  # Loose fibres bridge the stitches and catch the light.
  hairs: {type: scratches, count: 3600, length: 0.036, width: 0.001, curve: 1, density: fuzz, seed: 2}
  down: {type: fbm, scale: 260, octaves: 2, gain: 0.8, seed: 3}
  relief: {type: blur, input: knitted + 0.04 + 0.025 * hairs.depth + 0.06 * fuzz * (down - 0.5), sigma: 0.0005}
  bumps: {type: bump_to_normal, height: relief, depth: 0.017}
  shade: {type: ambient_occlusion, height: relief, depth: 0.04, radius: 0.05}

outputs:
  base_color: mix(shaded * (1 + 0.5 * fuzz * (down - 0.5)), dyed * 1.05 + 0.03, 0.8 * hairs.mask)
  normal: bumps
  roughness: 0.95 - 0.14 * fibre * yarn.z
  height: relief
  ao: mix(shade, 1, 0.5 * hairs.mask)
