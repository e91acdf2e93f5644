texgraph: 1
tile: true
nodes:
  blobs: {type: noise, scale: 8}
  untiled: {type: noise, scale: 8, tile: false, seed: 7}
  basis_gradient: {type: noise, scale: 8, basis: gradient}
  basis_value: {type: noise, scale: 8, basis: value}
  fade_quintic: {type: noise, scale: 8, fade: quintic}
  fade_cubic: {type: noise, scale: 8, fade: cubic}
  fade_linear: {type: noise, scale: 8, fade: linear}
outputs:
  out: blobs
  untiled: untiled
  basis_gradient: basis_gradient
  basis_value: basis_value
  fade_quintic: fade_quintic
  fade_cubic: fade_cubic
  fade_linear: fade_linear
