texgraph: 1
tile: true
params: {glaze: "#2a5a8a"}
presets:
  red: {glaze: "#8a2a2a"}
nodes:
  cells: {type: ./parts/cells.yaml}
  relief: {type: blur, input: "smoothstep(0, 0.2, cells.edge)", sigma: 0.03}
  shade: {type: ambient_occlusion, height: relief}
  bumps: {type: bump_to_normal, height: relief}
outputs: {base_color: glaze * (0.5 + cells.id), ao: shade, normal: bumps, height: relief, metallic: 0}
