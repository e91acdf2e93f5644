texgraph: 1
tile: true
nodes:
  parquet: {type: herringbone}
  shaded: parquet.height * (0.4 + 0.6 * parquet.id)
  untiled: {type: herringbone, tile: false, seed: 7}
  layout_diagonal: {type: herringbone, layout: diagonal}
  layout_straight: {type: herringbone, layout: straight}
  profile_round: {type: herringbone, profile: round}
  profile_linear: {type: herringbone, profile: linear}
  profile_smooth: {type: herringbone, profile: smooth}
  profile_circular: {type: herringbone, profile: circular}
outputs:
  out: shaded
  field_mask: parquet.mask
  field_height: parquet.height
  field_id: parquet.id
  field_uv: parquet.uv
  field_center: parquet.center
  field_size: parquet.size
  field_edge: parquet.edge
  field_angle: parquet.angle
  field_cell: parquet.cell
  untiled: untiled
  layout_diagonal: layout_diagonal
  layout_straight: layout_straight
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
