texgraph: 2
kind:
  summary: Trails of liquid that run down the picture, and wander, fork and taper.
  help: >-
    The picture is cut into lanes, and each lane holds one drip after another. source is read at each drip's head,
    and decides how far it runs. For more drips, or ones that cross, use several with different counts.
  example: |
    damp: {type: noise, scale: 3}
    runs: {type: drips, count: 20, length: 0.5, source: damp, range: [0.2, 0.6]}
  tiles: true
  random: true

params:
  count: {default: 24, type: number, min: 4, max: 200, doc: Lanes across the picture. It must be constant.}
  length: {default: 0.3, type: number, min: 0.02, max: 1, doc: "The longest drip, in widths. It is rounded so that a whole number fit, and must be constant."}
  width: {default: 0.5, type: number, min: 0.05, max: 1, doc: "The broadest drip, as a share of its lane. It wanders over the rest."}
  source: {default: 1, type: number, doc: How much liquid there is at each point.}
  range: {type: vec2, default: [0, 1], doc: "The source at which a drip starts, and the one at which it runs its whole length."}
  seek: {default: 0, type: number, min: 0, max: 0.05, doc: "For a source of thin lines, blur it and give the sigma here. Each head then slides up or down to the nearest line."}

functions:
  # Of a pair of numbers for the two drips that a row meets, the one for this point's drip.
  mine(pair): "v * rows + stagger < cell.y ? pair.x : pair.y"
  # Another random number for each of the two. Each k gives its own.
  luck(k): fract(ids * k)

nodes:
  lanes: max(1, round(count))
  rows: max(1, round(1 / max(aspect * length, 0.001)))
  lane: floor(u * lanes)
  stagger: random(lane % lanes)

  # A row of the picture meets two drips of a lane, and each vec2 here holds a number for each.
  # All this depends only on the column and on floor(v * rows), so the engine seldom has to compute it again.
  cell: floor(v * rows) + [0, 1]
  ids: "[random([lane % lanes, cell.x % rows]), random([lane % lanes, cell.y % rows])]"
  sigma: seek * aspect
  room: clamp(2 * sigma * rows, 0.06, 0.25)
  spring_u: (lane + 0.5) / lanes
  spring_v: (cell - stagger + room) / rows
  above: "[source.at([spring_u, spring_v.x - sigma]), source.at([spring_u, spring_v.y - sigma])]"
  below: "[source.at([spring_u, spring_v.x + sigma]), source.at([spring_u, spring_v.y + sigma])]"

  # A blurred line is a bell curve, so two readings tell how far off its peak is.
  heads: spring_v + clamp(0.5 * sigma * log(max(below, 1e-6) / max(above, 1e-6)), -room / rows, room / rows)
  flows: saturate(((above + below) / 2 - range.x) / max(range.y - range.x, 1e-6))
  breadth: saturate(width)
  haste: 1 / (mix(0.5, 1, flows) * mix(0.35, 1, luck(7)))
  fork_haste: haste / mix(0.4, 0.95, luck(59))
  girths: breadth * mix(0.18, 0.5, luck(59)) * saturate(4 * flows)

  # Each drip is two strands, which part somewhere on the way. Each vec2 from here on holds a number for each.
  drop: v - mine(heads)
  fallen: drop * (rows / (1 - 2 * room))
  sway: {type: fbm, scale: ["max(1, round(lanes / 2))", "max(2, round(sqrt(lanes) / aspect))"], octaves: 3, gain: 0.6, raw: true, seed: 701}
  across: fract(u * lanes) - 0.5 - 0.41 * (1 - 0.8 * breadth) * sway * saturate(0.25 + 4 * fallen)
  along: saturate(fallen * [mine(haste), mine(fork_haste)])
  parted: smoothstep(0, 0.5, along.x - mine(luck(433)))
  aside: across * mine(sign(luck(3571) - 0.5)) - parted * (breadth * [0.15, -0.35])
  girth: mine(girths) * saturate(0.45 + 4 * fallen) * (1 - parted * [0.3, 0.55]) * sqrt(1 - along * along)

  # A strand thinner than a texel is drawn wider and fainter.
  fineness: 1 / max(girth, clamp(texel * lanes, 1e-6, 0.5))
  section: max(1 - pow(aside * fineness, 2), 0) * girth * fineness * min(2.8 - 2.8 * along, 1)
  within: saturate(20 * fallen) * smoothstep(0.5, 0.42, abs(fract(u * lanes) - 0.5))

outputs:
  depth: {value: max(section) * within, doc: "1 along the middle of a drip, and 0 at its sides and between drips."}
  along: {value: along.x, doc: 0 at a drip's head and 1 at its tip.}
  head: {value: "length([u - spring_u, drop / aspect])", doc: "The distance to its head, in widths."}
  flow: {value: mine(flows), doc: "Where the source at its head lies within range, from 0 to 1."}
  id: {value: mine(ids), doc: A random number within 0..1 for each drip.}
