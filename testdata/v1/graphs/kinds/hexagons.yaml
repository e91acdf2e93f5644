texgraph: 1
tile: true
nodes:
  comb: {type: hexagons, columns: 7}
  shaded: comb.height * (0.4 + 0.6 * comb.id)
  untiled: {type: hexagons, columns: 7, tile: false, seed: 7}
  layout_pointy: {type: hexagons, columns: 7, layout: pointy}
  layout_flat: {type: hexagons, columns: 7, layout: flat, tile: false}
  profile_round: {type: hexagons, columns: 7, profile: round}
  profile_linear: {type: hexagons, columns: 7, profile: linear}
  profile_smooth: {type: hexagons, columns: 7, profile: smooth}
  profile_circular: {type: hexagons, columns: 7, profile: circular}
outputs:
  out: shaded
  field_mask: comb.mask
  field_height: comb.height
  field_id: comb.id
  field_uv: comb.uv
  field_center: comb.center
  field_size: comb.size
  field_edge: comb.edge
  field_angle: comb.angle
  field_cell: comb.cell
  untiled: untiled
  layout_pointy: layout_pointy
  layout_flat: layout_flat
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
