texgraph: 1
tile: true
nodes:
  nut: {type: polygon, sides: 6, rounding: 0.04}
  untiled: {type: polygon, sides: 6, rounding: 0.04, tile: false, seed: 7}
  profile_round: {type: polygon, sides: 6, rounding: 0.04, profile: round}
  profile_linear: {type: polygon, sides: 6, rounding: 0.04, profile: linear}
  profile_smooth: {type: polygon, sides: 6, rounding: 0.04, profile: smooth}
  profile_circular: {type: polygon, sides: 6, rounding: 0.04, profile: circular}
outputs:
  out: nut
  field_mask: nut.mask
  field_distance: nut.distance
  field_height: nut.height
  untiled: untiled
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
