texgraph: 1
tile: true
nodes:
  ink: {type: fbm, scale: 5, octaves: 6}
  blot: {type: mirror, input: "smoothstep(0.5, 0.54, ink)"}
  untiled: {type: mirror, input: "smoothstep(0.5, 0.54, ink)", tile: false, seed: 7}
  axis_u: {type: mirror, input: "smoothstep(0.5, 0.54, ink)", axis: u}
  axis_v: {type: mirror, input: "smoothstep(0.5, 0.54, ink)", axis: v}
  axis_both: {type: mirror, input: "smoothstep(0.5, 0.54, ink)", axis: both}
outputs:
  out: blot
  untiled: untiled
  axis_u: axis_u
  axis_v: axis_v
  axis_both: axis_both
