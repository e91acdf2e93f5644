texgraph: 1
tile: true
nodes:
  grime: {type: fbm, octaves: 7}
  cells: {type: worley, dims: 2, scale: 5}
  dirty: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: overlay, opacity: 0.9}
  untiled: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: overlay, opacity: 0.9, tile: false, seed: 7}
  mode_over: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: over, opacity: 0.9}
  mode_multiply: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: multiply, opacity: 0.9}
  mode_screen: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: screen, opacity: 0.9}
  mode_overlay: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: overlay, opacity: 0.9}
  mode_soft_light: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: soft_light, opacity: 0.9}
  mode_add: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: add, opacity: 0.9}
  mode_subtract: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: subtract, opacity: 0.9}
  mode_difference: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: difference, opacity: 0.9}
  mode_lighten: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: lighten, opacity: 0.9}
  mode_darken: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: darken, opacity: 0.9}
  space_linear: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: overlay, opacity: 0.9, space: linear}
  space_srgb: {type: blend, bottom: "hsv(0.1 * cells.id, 0.6, 0.8)", top: grime, mode: overlay, opacity: 0.9, space: srgb}
outputs:
  out: dirty
  untiled: untiled
  mode_over: mode_over
  mode_multiply: mode_multiply
  mode_screen: mode_screen
  mode_overlay: mode_overlay
  mode_soft_light: mode_soft_light
  mode_add: mode_add
  mode_subtract: mode_subtract
  mode_difference: mode_difference
  mode_lighten: mode_lighten
  mode_darken: mode_darken
  space_linear: space_linear
  space_srgb: space_srgb
