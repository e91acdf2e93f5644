texgraph: 2
kind:
  summary: Dulls a material with a fine, matt film of dust.
  help: It settles on what faces the sky and in corners, is rubbed off edges, and holds specks and lint.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    stones: {type: material, base_color: "hsv(0.6, 0.4, 0.15 + 0.15 * cells.id)", roughness: 0.25, height: "smoothstep(0, 0.12, cells.edge)"}
    tiles: {type: finish, input: stones}
    forgotten: {type: dust, input: tiles, amount: 0.7}
  tiles: true
  random: true
  fields: {weathered: How thickly dust lies.}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: How long it has been left.}
  mask: {default: 1, type: number, min: 0, max: 1, doc: Where it may settle. The dust draws back into the corners as this falls to 0.}
  pitch: {default: 0, type: number, min: 0, max: 90, doc: "How steeply the surface stands, in degrees: 0 for a floor, 90 for a wall."}
  scale: {default: 3, type: number, min: 1, max: 16, doc: "Patches across the picture. Wipes and specks shrink with them. A constant, rounded to a whole number."}
  color: {default: "#b3aa9b", type: color, doc: The color of thick dust.}
  wipes: {default: 0.4, type: number, min: 0, max: 1, doc: How much has been brushed off by things that passed.}

nodes:
  age: saturate(amount) * saturate(mask)
  land: {type: landform, input: input, pitch: pitch}

  # Dust has three sizes: draughts, flock and powder. Powder fades when it is too small to draw.
  cells: max(round([scale, scale / aspect]), 1)
  draughts: {type: fbm, scale: cells, octaves: 5, gain: 0.62, raw: true, seed: 121}
  flock: {type: fbm, scale: 14 * cells, octaves: 3, gain: 0.8, raw: true, seed: 122}
  powder: {type: fbm, scale: 97 * cells, octaves: 2, gain: 1, raw: true, seed: 123}
  sharp: smoothstep(1.1, 0.4, 97 * cells.x * texel)

  # A wipe is part of an arc, streaked along its length. There are many, so that none marks the repeat.
  # It misses the hollows, and pushes up a ridge beside it.
  hands: {type: worley, dims: 2, scale: 3 * cells, seed: 124}
  heading: "[random(hands.id, 1), random(hands.id, 2)] - 0.5"
  swing: (uv - hands.center.xy) * 3 * cells
  arc: length(swing + 1.6 * normalize(heading)) - 1.6 + 0.1 * draughts
  bristles: 0.3 * sin(70 * arc + 2 * sin(29 * arc + 99 * hands.id)) + 0.2 * sharp * sin(173 * arc)
  aside: abs(arc) / (0.08 + 0.16 * random(hands.id)) + 0.25 * bristles
  pressure: sqrt(saturate(0.8 * wipes)) * smoothstep(0, 0.4, 2 * wipes + 0.2 - hands.id + 0.3 * flock) * smoothstep(0, 0.3, hands.f2 - hands.f1) * (1 - land.hollow)
  wiped: pressure * (smoothstep(1, 0.7, aside) * (0.75 + 0.4 * bristles) - 0.35 * smoothstep(0.4, 0, abs(aside - 1.15)))

  # It falls from above and gathers out of the draught. Only old dust holds on in the open.
  settled: (0.12 + 0.88 * land.up * land.up) * (0.2 + 0.8 * age) * max(0.72 + 0.45 * draughts, 0.1)
  cornered: 1.4 * land.hollow * (1 + draughts + 0.5 * flock)
  layer: age * (settled * (1 - 0.85 * land.edge) * (1 - wiped) + max(cornered, 0))
  film: 1 - exp(-layer * max(1 + 0.25 * flock + 0.6 * sharp * powder, 0))

  # Specks and curls of lint lie where the film does.
  motes: {type: worley, dims: 2, scale: 30 * cells, seed: 126}
  blur: 0.04 + 15 * cells.x * texel
  size: 0.22 * pow(motes.id, 14) * (1 + flock)
  speck: smoothstep(blur, -blur, motes.f1 + 0.15 * sharp * powder - size) * saturate(size / blur)
  lint: sharp * step(motes.id, 0.025) * smoothstep(blur, 0, abs(motes.f1 + 0.4 * flock - 0.45)) * smoothstep(-0.1, 0.05, flock)
  bits: max(speck, 0.8 * lint) * smoothstep(0, 0.3, layer)

  cover: mix(film, 1, 0.8 * bits)
  dusted:
    type: coat
    input: input
    thin: true
    coverage: cover
    color: color * (1 + 0.12 * flock + bits * (random(motes.id) - 0.7))
    roughness: 0.97
    clarity: 0.3
    bury: 0.3
    bed: land.smooth
    thickness: (0.0004 + 0.0006 * bits) / cells.x
  # A film too thin to hide the color already kills the gloss.
  dulled: {type: material, from: dusted, roughness: "mix(dusted.roughness, 0.97, cover * (1 - cover))"}

outputs: dulled
