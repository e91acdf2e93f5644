texgraph: 1
tile: true
nodes:
  mud: {type: cracks, width: 0.012}
  untiled: {type: cracks, width: 0.012, tile: false, seed: 7}
outputs:
  out: mud
  field_mask: mud.mask
  field_depth: mud.depth
  field_edge: mud.edge
  field_id: mud.id
  field_center: mud.center
  untiled: untiled
