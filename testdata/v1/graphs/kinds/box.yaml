texgraph: 1
tile: true
nodes:
  plate: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15}
  untiled: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15, tile: false, seed: 7}
  profile_round: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15, profile: round}
  profile_linear: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15, profile: linear}
  profile_smooth: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15, profile: smooth}
  profile_circular: {type: box, size: [0.8, 0.55], rounding: 0.1, rotate: 15, profile: circular}
outputs:
  out: plate
  field_mask: plate.mask
  field_distance: plate.distance
  field_height: plate.height
  untiled: untiled
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
