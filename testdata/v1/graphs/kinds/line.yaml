texgraph: 1
tile: true
nodes:
  stroke: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04]}
  untiled: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04], tile: false, seed: 7}
  profile_round: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04], profile: round}
  profile_linear: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04], profile: linear}
  profile_smooth: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04], profile: smooth}
  profile_circular: {type: line, from: [0.2, 0.8], to: [0.85, 0.15], width: [0.2, 0.04], profile: circular}
outputs:
  out: stroke
  field_mask: stroke.mask
  field_distance: stroke.distance
  field_height: stroke.height
  untiled: untiled
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
