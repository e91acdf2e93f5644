texgraph: 1
tile: true
nodes:
  glow: {type: gradient, shape: radial}
  untiled: {type: gradient, shape: radial, tile: false, seed: 7}
  shape_linear: {type: gradient, shape: linear}
  shape_mirrored: {type: gradient, shape: mirrored}
  shape_radial: {type: gradient, shape: radial}
  shape_angular: {type: gradient, shape: angular}
  shape_square: {type: gradient, shape: square}
  shape_diamond: {type: gradient, shape: diamond}
outputs:
  out: glow
  untiled: untiled
  shape_linear: shape_linear
  shape_mirrored: shape_mirrored
  shape_radial: shape_radial
  shape_angular: shape_angular
  shape_square: shape_square
  shape_diamond: shape_diamond
