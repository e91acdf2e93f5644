texgraph: 1
description: Growth rings, cut at a slant.
size: 1024

params:
  light: "#c89a5e"
  dark: "#7a4a22"
  wobble: {default: 2, min: 0, max: 10, doc: How far the rings wander.}

presets:
  walnut: {light: "#6b4a2f", dark: "#38220f"}

nodes:
  trunk:
    type: tilt
    input: (p - 0.5) * 600
    rotate: [70, 0, 12]
  radius:
    type: sine_perturb
    at: trunk
    amplitude: wobble
    frequency: 20
    phase: v / 150
  grain:
    type: mod_bands
    input: round(radius)
    period: 60
    bands: [[40, light], [60, dark]]
  pores: {type: fbm, scale: [200, 12], octaves: 3}
  relief: 0.8 * luminance(grain) + 0.2 * pores
  bumps: {type: bump_to_normal, height: relief, depth: 0.002}

outputs:
  base_color: grain * (0.85 + 0.15 * pores)
  roughness: 0.45 + 0.2 * pores
  normal: bumps
