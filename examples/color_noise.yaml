texgraph: 2
description: Two ways to color noise.

nodes:
  # Three independent noises, as red, green and blue.
  three: {type: noise, scale: 5, channels: 3}
  # One noise, looked up in a list of colors.
  heat: {type: turbulence, scale: [5, 2.5], octaves: 6}
  fire:
    type: ramp
    input: 1.1 * v - 0.7 * heat + 0.1
    stops: [[0, "#100404"], [0.25, "#a81c06"], [0.5, "#f58a12"], [0.75, "#ffe36b"], [1, "#fffdf0"]]

outputs:
  channels: srgb(three)
  ramp: fire
