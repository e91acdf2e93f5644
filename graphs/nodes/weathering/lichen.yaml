texgraph: 2
kind:
  summary: Grows crusts of lichen on exposed faces, as round, lobed rosettes of three species.
  help: >-
    Each colony has a pale growing rim and a cracked centre, which dies away in the oldest. A dark line marks where two meet.
    The crust is thin, and follows the relief beneath it.
  example: |
    cells: {type: worley, dims: 2, scale: 3}
    stones: {type: material, base_color: "hsv(0.08, 0.12, 0.35 + 0.15 * cells.id)", roughness: 0.7, height: "0.2 + 0.6 * smoothstep(0, 0.1, cells.edge)"}
    done: {type: finish, input: stones}
    crusted: {type: lichen, input: done, amount: 0.6, scale: 5}
  tiles: true
  random: true
  fields: {weathered: Where the lichen lies.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: "How far it has spread, from a few spots to a mosaic."}
  mask: {default: 1, type: number, min: 0, max: 1, doc: "Where it may grow. As the mask fades, the colonies get fewer and smaller."}
  scale: {default: 9, type: number, min: 2, max: 40, doc: "The largest colonies that would fit across the picture. A constant, rounded to a whole number."}
  color: {default: "#acb19c", type: color, doc: The color of the common species.}
  second_color: {default: "#a3a059", type: color, doc: The color of a rarer one.}
  third_color: {default: "#a87f3a", type: color, doc: "The color of the rarest, whose colonies are small."}
  variety: {default: 0.3, type: number, min: 0, max: 1, doc: About what share of the colonies are of the two rarer species.}
  decay: {default: 0.5, type: number, min: 0, max: 1, doc: How far the centres of old colonies have died away.}
  bulk: {default: 1, type: number, min: 0, max: 3, doc: A factor on the height of the crust.}

functions:
  # Another random number from the same id. Each k gives its own.
  trait(id, k): fract(id * (17 + 23.7 * k))

  # A grid of n cells holds one colony in each. None grows beyond the four cells around a point,
  # so these vec4s, with a number for each of the four, do the work of a worley in much less time.
  columns(n): floor(u * n.x - 0.5) + [0, 1, 0, 1]
  rows(n): floor(v * n.y - 0.5) + [0, 0, 1, 1]
  id_of(n, i): random([columns(n)[i], rows(n)[i]] % n, 4204 + n.x)
  ids_of(n): "[id_of(n, 0), id_of(n, 1), id_of(n, 2), id_of(n, 3)]"
  xs(n): columns(n) + 0.17 + 0.66 * fract(613 * ids_of(n))
  ys(n): rows(n) + 0.17 + 0.66 * fract(4999 * ids_of(n))
  squares(n): pow(u * n.x - xs(n), 2) + pow(v * n.y - ys(n), 2)
  nearest(n, four): "cel.bind(d, squares(n), min(d.xy) < min(d.zw) ? (d.x < d.y ? four.x : four.y) : (d.z < d.w ? four.z : four.w))"
  runner_up(n): cel.bind(d, squares(n), min(max(min(d.xy), min(d.zw)), max(d.xy), max(d.zw)))
  centre_of(n): "[nearest(n, xs(n) / n.x), nearest(n, ys(n) / n.y)]"

nodes:
  vigour: saturate(amount) * saturate(mask)

  # Noises, from large to fine. Their cells are square in any picture, and whole so that they tile.
  count: max(round(scale), 1)
  grid: count * [1, 1 / aspect]
  exposure: {type: fbm, scale: ceil(grid / 2.5), octaves: 2, seed: 4201}
  wobble: {type: fbm, scale: ceil(grid * 3), octaves: 3, gain: 0.7, channels: 2, raw: true, seed: 4202}
  grain: {type: fbm, scale: ceil(grid * 16), octaves: auto, gain: 1, raw: true, seed: 4203}

  # From here on, a vec3 has the large, the medium and the small colony, and lengths are in the large one's cells.
  large: ceil(grid)
  medium: ceil(grid * 2.1)
  small: ceil(grid * 5)
  sizes: 1 / [1, 2.1, 5]
  ids: "[nearest(large, ids_of(large)), nearest(medium, ids_of(medium)), nearest(small, ids_of(small))]"
  away: sqrt([min(squares(large)), min(squares(medium)), min(squares(small))]) * sizes
  gaps: sqrt([runner_up(large), runner_up(medium), runner_up(small)]) * sizes - away

  # More colonies take hold, and grow larger, where the climate suits them.
  climate: 1.6 * (exposure - 0.5) + 1.05 * vigour - 0.52 - pow(1 - vigour, 24)
  luck: climate + ids - [0.66, 0.62, 0.66]
  radii: min(2.5 * luck, 0.2 + 0.45 * luck, 0.62) * sizes
  spread: radii - away + [0.05, 0.045, 0.035] * wobble.y

  # A point belongs to the colony that reached it first. Small ones are quicker, and so hold their ground within large ones.
  room: 2 * gaps - 0.09 * abs(wobble.x + 0.3 * grain)
  arrival: min(spread, room) * [1, 1.6, 2.4]
  first: max(arrival)
  second: dot(arrival, vec3(1)) - first - min(arrival)
  which: "arrival.x >= first ? [1, 0, 0] : arrival.y >= first ? [0, 1, 0] : [0, 0, 1]"
  id: dot(which, ids)
  centre: which.x * centre_of(large) + which.y * centre_of(medium) + which.z * centre_of(small)
  radius: max(dot(which, radii), 0.001)
  outward: dot(which, away) / radius

  # Lobes fan out from the centre, and fork near the rim. The older crust cracks into plates.
  offset: (uv - centre) * grid
  # turn is a quick stand-in for the angle about the centre, in turns.
  slant: offset.x / (abs(offset.x) + abs(offset.y) + 1e-9)
  turn: sign(offset.y) * (0.25 - 0.25 * slant)
  around: turn * dot(which, [17, 11, 7]) + id + 0.8 * wobble.x + 0.1 * grain
  pleat: abs(2 * fract(around) - 1)
  lobe: max(pleat, 0.8 * smoothstep(0.65, 0.95, outward + 0.4 * wobble.y) * abs(2 * fract(2 * around) - 1))
  plates: {type: worley, dims: 2, scale: ceil(grid * 30), seed: 4207}
  fine: smoothstep(0.9, 0.3, texel * count * 30)
  young: smoothstep(0.3, 0.6, outward + 0.3 * wobble.x - 0.6 * pow(trait(id, 1), 2))
  groove: fine * mix(smoothstep(0.3, 0, plates.f2 - plates.f1), smoothstep(0.5, 1, lobe), young) * saturate(0.9 + wobble.y + 0.5 * grain)

  # The lobes scallop the margin. Lichen wants light and air, so it stops at hollows. Old centres flake away.
  land: {type: landform, input: input}
  margin: dot(which, spread) - 0.17 * radius * pow(lobe, 3) * smoothstep(0.6, 0.9, outward) + 0.012 * grain - 0.4 * land.hollow * land.hollow
  dying: 1.5 * decay * smoothstep(0.08, 0.3, radius) * trait(id, 2) - outward + 0.5 * wobble.y + 0.35 * grain - 0.5 * (1 - saturate(4 * decay))
  softness: 0.002 + 0.6 * texel * count
  crust: smoothstep(-softness, softness, margin) * (1 - 0.85 * smoothstep(0.05, 0.2, dying))
  specks: fine * smoothstep(0.45, 0.3, plates.f1) * smoothstep(0, 0.1, 0.3 * climate + 0.5 * wobble.x + 0.5 * grain - land.hollow - 0.42)
  cover: max(crust, 0.8 * specks) * smoothstep(0, 0.03, vigour)

  # The rarer species keep company with their own kind.
  district: random(floor(fract(centre) * ceil(grid / 1.5)), 4208)
  rare: trait(id, 3) < variety * (1 + (1 - variety) * (2 * district - 1 + dot(which, [-0.3, 0, 0.1])))
  species: "!rare || crust <= 0 ? color : trait(district, 1) + 0.4 * trait(id, 4) > 0.8 && which.x < 1 ? third_color : second_color"

  # A colony is pale at its growing rim, dull at its centre, dotted with fruit, and black where it meets another.
  body: species * (0.62 + 0.6 * trait(id, 5)) * max(1 + 0.45 * grain + 0.45 * wobble.y, 0)
  aged: mix(body, 0.45 * body + 0.25 * input.base_color, smoothstep(-0.55, 0.1, dying))
  rim: smoothstep(0.02 + 0.2 * radius, 0.005, margin)
  fruit: fine * smoothstep(0.42, 0.25, plates.f1) * smoothstep(0, 0.1, grain + 0.6 * trait(id, 6) - 0.65) * (1 - young)
  contested: smoothstep(-0.01, 0.01, max(second, dot(which, spread - room) - 0.012))
  seam: contested * smoothstep(0.035 + softness, 0.01, first - max(second, 0) + 0.02 * grain)
  dark: mix(vec3(1), [0.4, 0.25, 0.2], fruit * crust) * (1 - 0.45 * groove) * (1 - 0.8 * seam * crust)

  crusted:
    type: coat
    input: input
    thin: true
    coverage: cover * (0.93 - 0.2 * groove)
    color: mix(aged, 1.15 * species + 0.07, 0.6 * rim) * dark
    roughness: 0.92
    ao: 1 - 0.3 * max(groove, seam)
    thickness: 0.009 * bulk / count * (0.5 + 0.5 * smoothstep(0, 0.03, margin) - 0.35 * max(groove, seam) + 0.15 * grain)
    bury: 0.3
    bed: land.smooth
    weathered: cover

outputs: crusted
