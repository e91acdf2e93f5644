texgraph: 1
tile: true
nodes:
  hair: {type: fibres}
  untiled: {type: fibres, tile: false, seed: 7}
  direction_horizontal: {type: fibres, direction: horizontal}
  direction_vertical: {type: fibres, direction: vertical}
outputs:
  out: hair
  field_height: hair.height
  field_mask: hair.mask
  field_id: hair.id
  untiled: untiled
  direction_horizontal: direction_horizontal
  direction_vertical: direction_vertical
