# ground
texgraph: 1
description: Wind ripples in dry sand, which fork and die out, with dark minerals sorted along them. About 1 m across.
tile: true

params:
  sand: {default: "#c6a87e", doc: The color of the fine sand.}
  mineral: {default: "#7d6247", doc: The color of the heavy grains.}
  ripples: {default: 16, min: 6, max: 28, doc: Ripples down the image.}
  forks: {default: 0.6, min: 0, max: 1, doc: How often a ripple splits or ends.}
  skew: {default: 0.7, min: 0.5, max: 0.8, doc: "The share of a ripple that faces the wind; waves leave 0.5."}
  debris: {default: 0.3, min: 0, max: 1, doc: How many granules and bits of shell lie about.}
  wetness: {default: 0, min: 0, max: 1, doc: "How wet the sand is; near 1, water stands in the troughs."}

presets:
  red_dune: {sand: "#c98550", mineral: "#8a4c2d", ripples: 9, forks: 0.45, skew: 0.76, debris: 0.05}
  tidal_flat: {sand: "#b3a284", mineral: "#675e50", ripples: 15, forks: 0.9, skew: 0.54, debris: 0.6, wetness: 0.9}
  black_beach: {sand: "#514e4c", mineral: "#8a857c", ripples: 19, debris: 0.5}

nodes:
  # Noises that everything shares, from large to fine.
  swell: {type: fbm, scale: 2, octaves: 3, seed: 1}
  patches: {type: fbm, scale: [7, 10], octaves: 5, gain: 0.6, seed: 2}
  clumps: {type: fbm, scale: 70, octaves: 3, gain: 0.75, seed: 3}
  grains: {type: white_noise, scale: 1024, channels: 2, seed: 4}
  speckle: {type: noise, scale: 410, seed: 5}

  # The angle of a 2D noise gains a whole turn round each of its zeros. As a phase, that adds a ripple: a fork.
  swirl: {type: noise, scale: "round(ripples * [0.3, 0.4])", channels: 2, raw: true, seed: 6}
  eddy: swirl + [0.75 - 0.7 * forks, 0]
  meander: {type: fbm, scale: "round(ripples * [0.5, 0.35])", octaves: 3, gain: 0.4, raw: true, seed: 7}
  phase: atan2(eddy.y, eddy.x) / tau + 0.32 * meander + 1.1 * swell + 0.07 * patches + 0.025 * clumps
  strength: 1 - exp(-6 * length(eddy))

  # A long slope faces the wind, and a short one slips behind a sharp crest.
  slopes: {type: waves, frequency: "[2, round(ripples)]", shape: triangle, duty: skew, phase: phase}
  profile: {type: curve, input: slopes, points: [[0, 0], [0.15, 0.04], [0.5, 0.34], [0.9, 0.85], [1, 1]]}
  ripple: (profile - 0.45) * strength * (0.8 + 0.35 * meander)
  dune: 0.45 + 0.55 * ripple + 0.3 * (swell - 0.5) + 0.05 * (patches - 0.5) + 0.016 * clumps + 0.014 * speckle

  # The wind sorts the grains: heavy, dark ones lag in streaks in the troughs, and coarse ones creep to the crests.
  streaks: {type: fbm, scale: [46, 9], octaves: 3, gain: 0.7, seed: 8}
  lag: smoothstep(0.25, -0.55, ripple + 0.7 * (patches - 0.5) + 0.3 * (streaks - 0.5))
  coarse: smoothstep(0, 0.45, ripple)
  sorted: {type: blend, bottom: sand * (0.9 + 0.2 * patches), top: mineral,
           mask: "0.25 * lag + 0.6 * smoothstep(0.85 - 0.25 * lag, 1, grains.x)"}
  grainy: sorted * (1 + (0.45 + 0.35 * coarse) * (speckle - 0.5) + 0.25 * (grains.y - 0.5) + 0.15 * (clumps - 0.5))
  bed: {type: material, base_color: grainy, roughness: "0.92 - 0.08 * lag - 0.45 * step(0.975, grains.y)", height: dune}

  # Granules and chips of shell, half buried.
  q: 2 * uv - 1
  dome: 0.8 - dot(q, q) - 0.35 * noise(1.4 * q + 90 * stamp.id)
  granule: {type: material, height: "sqrt(max(dome, 0))", opacity: saturate(dome / texel / 3)}
  strewn: {type: scatter, stamp: granule, scale: 48, size: [0.42, 0.3], jitter: 0.9, vary_angle: 180, vary_size: 0.75,
           density: 0.45 * debris, seed: 9}
  chips: {type: ramp, input: strewn.id, stops: [[0, mineral * 0.5], [0.5, sand * 0.7], [1, "#e2dac9"]]}
  bits: {type: material, base_color: chips, roughness: 0.55, height: dune + 0.07 * strewn.height}
  ground: {type: layer, bottom: bed, top: bits, mask: strewn.mask}

  # Water darkens the sand, and lies level in the lowest troughs.
  level: 0.36 * wetness - 0.01
  soaked: wetness * (0.65 + 0.35 * smoothstep(0.35, 0, ground.height - level))
  pool: smoothstep(0.015, -0.015, ground.height - level)
  relief: {type: buffer, input: "max(ground.height, level)"}
  bumps: {type: bump_to_normal, height: relief, depth: 0.27 / ripples}
  shade: {type: ambient_occlusion, height: relief, depth: 0.27 / ripples, radius: 0.6 / ripples}

outputs:
  base_color: ground.base_color * (1 - 0.55 * soaked)
  normal: bumps
  roughness: mix(ground.roughness * (1 - 0.6 * soaked), 0.08, pool)
  height: relief
  ao: shade
