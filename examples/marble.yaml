texgraph: 2
description: Watt's banded marble. Noise bends parallel strata of three kinds of stone.

params:
  tint: srgb(0.9, 0.8, 0.6)
  extent: {default: 2600, min: 200, max: 5000, doc: The picture's width in the formula's units.}
  swirl: {default: 7, min: 0, max: 20, doc: How far the strata are bent.}
  slant: {default: [0, 20, 35], doc: The degrees between the saw and the block.}
  octaves: {default: 1, min: 1, max: 8, doc: The classic formula has one. More roughen the veins.}

presets:
  carrara: {tint: "srgb(1.15, 1.15, 1.17)", octaves: 6, swirl: 8}

nodes:
  block: {type: tilt, input: p * extent, rotate: slant}
  n: {type: fbm, basis: value, scale: 1, octaves: octaves}

  # The depth in the strata, which repeat every 17.
  d: 0.02 * (u + 15000) + swirl * n.at(p / [100, 200, 200])
  pale: 0.7 + 0.2 * n.at(p / [70, 50, 50])
  vein: 0.2 + 0.2 * n.at(p / 100)
  # Between those two, the stone darkens towards the vein.
  body: 0.4 + 0.3 * 0.1538962 * abs(d % 17 - 10.5) + 0.2 * n.at(p / 100)
  strata:
    type: mod_bands
    input: trunc(d)
    period: 17
    bands: [[4, pale], [9, body], [12, vein], [17, body]]

outputs:
  # The formula is for displayed values, so the product is taken in sRGB.
  base_color: srgb(to_srgb(tint) * strata.at(block))
  roughness: 0.15
