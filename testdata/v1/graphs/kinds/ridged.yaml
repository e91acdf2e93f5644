texgraph: 1
tile: true
nodes:
  peaks: {type: ridged, scale: 3, octaves: 7}
  untiled: {type: ridged, scale: 3, octaves: 7, tile: false, seed: 7}
  basis_gradient: {type: ridged, scale: 3, octaves: 7, basis: gradient}
  basis_value: {type: ridged, scale: 3, octaves: 7, basis: value}
  fade_quintic: {type: ridged, scale: 3, octaves: 7, fade: quintic}
  fade_cubic: {type: ridged, scale: 3, octaves: 7, fade: cubic}
  fade_linear: {type: ridged, scale: 3, octaves: 7, fade: linear}
  octaves_auto: {type: ridged, scale: 3, octaves: auto}
outputs:
  out: peaks
  untiled: untiled
  basis_gradient: basis_gradient
  basis_value: basis_value
  fade_quintic: fade_quintic
  fade_cubic: fade_cubic
  fade_linear: fade_linear
  octaves_auto: octaves_auto
