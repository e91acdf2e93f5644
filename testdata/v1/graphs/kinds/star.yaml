texgraph: 1
tile: true
nodes:
  badge: {type: star, points: 5}
  untiled: {type: star, points: 5, tile: false, seed: 7}
  profile_round: {type: star, points: 5, profile: round}
  profile_linear: {type: star, points: 5, profile: linear}
  profile_smooth: {type: star, points: 5, profile: smooth}
  profile_circular: {type: star, points: 5, profile: circular}
outputs:
  out: badge
  field_mask: badge.mask
  field_distance: badge.distance
  field_height: badge.height
  untiled: untiled
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
