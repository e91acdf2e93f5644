texgraph: 1
nodes:
  slant: {type: tilt, rotate: [70, 0, 12], pivot: [0.5, 0.5, 0]}
  rings: {expr: "fract(length(p.xz - [0.5, 0]) * 16)", at: slant}
  untiled: {type: tilt, rotate: [70, 0, 12], pivot: [0.5, 0.5, 0], tile: false, seed: 7}
outputs:
  out: rings
  untiled: untiled
