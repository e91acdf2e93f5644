texgraph: 2
description: A 1D map, from white heat to cold rock. It is the source of maps/strip.64x1.rgb.
size: [64, 1]

nodes:
  glow:
    type: ramp
    input: u
    space: oklab
    stops: [[0.1, "#fff0a0"], [0.25, "#ff8a10"], [0.42, "#a01808"], [0.6, "#2c1412"], [1, "#181416"]]

outputs:
  color: glow
