texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2, scale: 6}
  stones: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
  drift: {type: fbm, scale: 2}
  sand: {type: material, base_color: "#d2b47e", roughness: 0.9, height: 0.7 * drift}
  path: {type: layer, bottom: stones, top: sand, by: height}
  untiled: {type: layer, bottom: stones, top: sand, by: height, tile: false, seed: 7}
  by_mask: {type: layer, bottom: stones, top: sand, by: mask}
  by_height: {type: layer, bottom: stones, top: sand, by: height}
outputs:
  out: path
  field_base_color: path.base_color
  field_roughness: path.roughness
  field_height: path.height
  field_mask: path.mask
  untiled: untiled
  by_mask: by_mask
  by_height: by_height
