texgraph: 1
tile: true
nodes:
  disc: {type: circle}
  untiled: {type: circle, tile: false, seed: 7}
  profile_round: {type: circle, profile: round}
  profile_linear: {type: circle, profile: linear}
  profile_smooth: {type: circle, profile: smooth}
  profile_circular: {type: circle, profile: circular}
outputs:
  out: disc
  field_mask: disc.mask
  field_distance: disc.distance
  field_height: disc.height
  untiled: untiled
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
