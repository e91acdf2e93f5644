texgraph: 1
tile: true
nodes:
  land: {type: fbm, octaves: 6}
  map:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
  untiled:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    tile: false
    seed: 7
  interpolate_linear:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    interpolate: linear
  interpolate_smooth:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    interpolate: smooth
  interpolate_constant:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    interpolate: constant
  space_linear:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    space: linear
  space_srgb:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    space: srgb
  space_hsv:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    space: hsv
  space_oklab:
    type: ramp
    input: land
    stops: [[0.2, "#0b2f5b"], [0.5, "#3c8dbc"], [0.5, "#e3d5a0"], [0.58, "#4f8a3c"], [0.9, "#f4f4f0"]]
    space: oklab
outputs:
  out: map
  untiled: untiled
  interpolate_linear: interpolate_linear
  interpolate_smooth: interpolate_smooth
  interpolate_constant: interpolate_constant
  space_linear: space_linear
  space_srgb: space_srgb
  space_hsv: space_hsv
  space_oklab: space_oklab
