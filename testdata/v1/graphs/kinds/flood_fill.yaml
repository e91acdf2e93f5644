texgraph: 1
tile: true
nodes:
  cells: {type: worley, scale: 6, dims: 2}
  shards: {type: flood_fill, mask: cells.edge + 0.47, gaps: nearest}
  glass: hsv(shards, 0.6, 1 - 0.6 * shards.uv.y) * smoothstep(0.02, 0.04, cells.edge)
  untiled: {type: flood_fill, mask: cells.edge + 0.47, gaps: nearest, tile: false, seed: 7}
  gaps_empty: {type: flood_fill, mask: cells.edge + 0.47, gaps: empty}
  gaps_nearest: {type: flood_fill, mask: cells.edge + 0.47, gaps: nearest}
outputs:
  out: glass
  field_random: shards.random
  field_id: shards.id
  field_center: shards.center
  field_size: shards.size
  field_box: shards.box
  field_uv: shards.uv
  untiled: untiled
  gaps_empty: gaps_empty
  gaps_nearest: gaps_nearest
