texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2, scale: 6}
  stones: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
  shown: stones.base_color * stones.height * 2
  untiled: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge), tile: false, seed: 7}
outputs:
  out: shown
  field_base_color: stones.base_color
  field_roughness: stones.roughness
  field_height: stones.height
  untiled: untiled
