# organic
texgraph: 1
description: A viper's back, where keeled scales overlap like shingles and draw a net of blotches. About 0.18 m across.
tile: true

params:
  ground: {default: "#8c7650", doc: The color between the markings.}
  marking: {default: "#43311f", doc: The color of the markings.}
  border: {default: "#bfae86", doc: The color of the scales that edge them.}
  columns: {default: 36, min: 12, max: 44, doc: Scales side by side across the image.}
  diamonds: {default: 4, min: 2, max: 6, doc: Blotches across the image.}
  blotching: {default: 0.7, min: 0, max: 1, doc: "0 draws regular diamonds, and 1 loose blotches."}
  keel: {default: 0.8, min: 0, max: 1, doc: How high the ridge along each scale stands.}
  gloss: {default: 0.5, min: 0, max: 1, doc: "0 is dusty, and 1 is freshly shed."}

presets:
  bush_viper: {ground: "#64803c", marking: "#28452a", border: "#adb05c", columns: 24, diamonds: 4, blotching: 0.9, keel: 1}
  python: {ground: "#b08f55", marking: "#34261e", border: "#d9cba6", columns: 42, diamonds: 3, blotching: 1, keel: 0, gloss: 0.9}
  red_dragon: {ground: "#86291f", marking: "#352222", border: "#b5632c", columns: 16, diamonds: 3, blotching: 0.8, gloss: 0.7}

nodes:
  # One scale: a blunt spearhead that rises from its root to its free tip, with a keel down the middle.
  luck: fract(stamp.id * [97, 211, 389, 563]) - 0.5
  x: 2 * u - 1 + 0.16 * luck.x * (v - 0.4)
  tip: max(v - 0.3, 0) / (0.66 + 0.06 * luck.y)
  inside: 1 - pow(tip, 1.7) - pow(abs(x) * 1.04, 1.5)
  ridge: exp(-9 * sqrt(x * x + 0.002)) * smoothstep(0.25, 0.55, v) * smoothstep(0, 0.25, inside)
  rise: 0.05 + 0.72 * v + 0.03 * luck.z + 0.06 * luck.w * x + 0.13 * (1 - exp(-6 * max(inside, 0))) - 0.1 * x * x

  # Besides its height, a scale hands on where in it the point lies, so that it is painted once, after stacking.
  plate: {type: material, base_color: "rgb(x, v, inside)", height: rise + 0.2 * keel * ridge, opacity: "step(0, inside)"}

  # Keeping only a checkerboard's dark cells staggers the rows. The skin sways as a whole.
  grid: 2 * round(columns * [1, 0.8])
  stagger: mod(floor(u * grid.x) + floor(v * grid.y), 2)
  sway: {type: noise, scale: 3, channels: 2, seed: 1}
  swayed: {type: warp, by: sway, amount: 0.016}
  scales: {type: scatter, stamp: plate, scale: grid, size: [2.3, 4.4], jitter: 0.14, vary_size: 0.06, density: stagger,
           stack: highest, at: swayed}
  local: scales.base_color.xyz
  luck_of_scale: "[random(scales.id, 1), random(scales.id, 2)]"

  # The markings are read mostly at each scale's middle, so they step from scale to scale like a mosaic.
  middle: swayed.xy - 0.8 * [local.x * 1.15, (local.y - 0.65) * 4.4] / grid.x
  speckle: {type: fbm, scale: round(columns * 6), octaves: 3, gain: 0.7, seed: 3}

  # Cells on a grid turned by 45° are diamonds, and jitter loosens them. All are much of a size, so none marks the repeat.
  # The turned grid repeats twice in a tile, so a noise bends the two copies apart.
  stray: {type: noise, scale: round(diamonds) * 2 - 1, channels: 2, raw: true, at: middle, seed: 5}
  turned: "[middle.x + middle.y, middle.x - middle.y] + 0.5 * blotching * stray / diamonds"
  blots: {type: worley, dims: 2, scale: round(diamonds), jitter: 0.8 * blotching, at: turned, seed: 2}
  figure: blots.edge - 0.14 * blots.f1 + 0.07 * luck_of_scale.x + 0.04 * speckle
  pattern:
    type: ramp
    input: figure
    stops: [[0, "mix(ground, border, 0.7)"], [0.06, ground], [0.1, "mix(ground, border, 0.3)"], [0.13, marking], [0.22, marking],
            [0.27, "mix(ground, marking, 0.65)"], [0.42, "mix(ground, marking, 0.2)"]]

  # Each is darker at the root, peppered, finely ribbed, and thin and pale at its rim.
  ribs: {type: noise, scale: 1, tile: false, at: "[local.x * 11 / (1.5 - local.y), local.y * 2]", seed: scales.id}
  stains: {type: fbm, scale: 9, octaves: 4, gain: 0.65, seed: 4}
  toned: pattern * (0.8 + 0.35 * luck_of_scale.y) * (0.35 + 0.9 * local.y) * (0.7 + 0.25 * ribs + 0.35 * stains)
  peppered: {type: blend, bottom: toned, top: marking * 0.7, mask: "0.6 * smoothstep(0.55, 0.75, 0.75 * speckle + 0.25 * stains)"}
  rim: smoothstep(0.16, 0.02, local.z + 0.15 * (speckle - 0.5)) * smoothstep(0.45, 0.8, local.y)
  rimmed: {type: blend, bottom: peppered, top: "mix(pattern, border, 0.4)", mask: 0.55 * rim}

  # Color and roughness are stored along with the height, so that the scales are stacked only once.
  color: {type: buffer, input: rimmed.rgb}
  finish: {type: buffer, input: 0.58 - 0.36 * gloss + 0.1 * luck_of_scale.x + 0.14 * (stains - 0.5) + 0.1 * rim}
  relief: {type: buffer, input: "(scales.height - 0.25) * 1.35 + 0.016 * ribs + 0.012 * speckle"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.3 / columns}
  shade: {type: ambient_occlusion, height: relief, depth: 0.45 / columns, radius: 0.4 / columns}

  # Dust stays under the tips of the scales in front.
  dust: smoothstep(0.85, 0.55, shade) * stains * (1 - gloss)
  dusty: {type: blend, bottom: color, top: "#6e6252", mask: dust}

outputs:
  base_color: dusty
  normal: bumps
  roughness: finish + 0.4 * dust
  height: relief
  ao: shade
