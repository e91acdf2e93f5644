texgraph: 1
tile: true
nodes:
  clouds: {type: fbm, scale: 4, octaves: 7}
  untiled: {type: fbm, scale: 4, octaves: 7, tile: false, seed: 7}
  basis_gradient: {type: fbm, scale: 4, octaves: 7, basis: gradient}
  basis_value: {type: fbm, scale: 4, octaves: 7, basis: value}
  fade_quintic: {type: fbm, scale: 4, octaves: 7, fade: quintic}
  fade_cubic: {type: fbm, scale: 4, octaves: 7, fade: cubic}
  fade_linear: {type: fbm, scale: 4, octaves: 7, fade: linear}
  octaves_auto: {type: fbm, scale: 4, octaves: auto}
outputs:
  out: clouds
  untiled: untiled
  basis_gradient: basis_gradient
  basis_value: basis_value
  fade_quintic: fade_quintic
  fade_cubic: fade_cubic
  fade_linear: fade_linear
  octaves_auto: octaves_auto
