texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2}
  lumps: {type: fbm, scale: 12, octaves: 3}
  worn: {type: slope_blur, input: "smoothstep(0.02, 0.1, cells.edge)", slope: lumps}
  untiled: {type: slope_blur, input: "smoothstep(0.02, 0.1, cells.edge)", slope: lumps, tile: false, seed: 7}
  mode_blur: {type: slope_blur, input: "smoothstep(0.02, 0.1, cells.edge)", slope: lumps, mode: blur}
  mode_min: {type: slope_blur, input: "smoothstep(0.02, 0.1, cells.edge)", slope: lumps, mode: min}
  mode_max: {type: slope_blur, input: "smoothstep(0.02, 0.1, cells.edge)", slope: lumps, mode: max}
outputs:
  out: worn
  untiled: untiled
  mode_blur: mode_blur
  mode_min: mode_min
  mode_max: mode_max
