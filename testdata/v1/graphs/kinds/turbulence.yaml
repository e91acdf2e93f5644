texgraph: 1
tile: true
nodes:
  smoke: {type: turbulence, scale: 4, octaves: 7}
  untiled: {type: turbulence, scale: 4, octaves: 7, tile: false, seed: 7}
  basis_gradient: {type: turbulence, scale: 4, octaves: 7, basis: gradient}
  basis_value: {type: turbulence, scale: 4, octaves: 7, basis: value}
  fade_quintic: {type: turbulence, scale: 4, octaves: 7, fade: quintic}
  fade_cubic: {type: turbulence, scale: 4, octaves: 7, fade: cubic}
  fade_linear: {type: turbulence, scale: 4, octaves: 7, fade: linear}
  octaves_auto: {type: turbulence, scale: 4, octaves: auto}
outputs:
  out: smoke
  untiled: untiled
  basis_gradient: basis_gradient
  basis_value: basis_value
  fade_quintic: fade_quintic
  fade_cubic: fade_cubic
  fade_linear: fade_linear
  octaves_auto: octaves_auto
