texgraph: 1
tile: true
nodes:
  stripes: {type: waves, frequency: [5, 3], shape: square, duty: 0.35}
  untiled: {type: waves, frequency: [5, 3], shape: square, duty: 0.35, tile: false, seed: 7}
  shape_sine: {type: waves, frequency: [5, 3], shape: sine, duty: 0.35}
  shape_triangle: {type: waves, frequency: [5, 3], shape: triangle, duty: 0.35}
  shape_saw: {type: waves, frequency: [5, 3], shape: saw, duty: 0.35}
  shape_square: {type: waves, frequency: [5, 3], shape: square, duty: 0.35}
outputs:
  out: stripes
  untiled: untiled
  shape_sine: shape_sine
  shape_triangle: shape_triangle
  shape_saw: shape_saw
  shape_square: shape_square
