texgraph: 1
nodes:
  radius: {type: sine_perturb, at: "vec3(u - 0.5, 0, v - 0.5)", amplitude: 0.015, frequency: 9}
  rings: fract(radius * 10)
  untiled: {type: sine_perturb, at: "vec3(u - 0.5, 0, v - 0.5)", amplitude: 0.015, frequency: 9, tile: false, seed: 7}
outputs:
  out: rings
  untiled: untiled
