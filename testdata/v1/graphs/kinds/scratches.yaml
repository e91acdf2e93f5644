texgraph: 1
tile: true
nodes:
  wear: {type: scratches, width: 0.005}
  untiled: {type: scratches, width: 0.005, tile: false, seed: 7}
outputs:
  out: wear
  field_mask: wear.mask
  field_depth: wear.depth
  field_id: wear.id
  untiled: untiled
