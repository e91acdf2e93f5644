texgraph: 1
tile: true
nodes:
  plate: {type: box, size: 0.7, rounding: 0.05}
  bite: {type: circle, center: [0.7, 0.3], radius: 0.28}
  cut: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08}
  untiled: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08, tile: false, seed: 7}
  mode_union: {type: boolean, a: plate, b: bite, mode: union, smooth: 0.08}
  mode_subtract: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08}
  mode_intersect: {type: boolean, a: plate, b: bite, mode: intersect, smooth: 0.08}
  profile_round: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08, profile: round}
  profile_linear: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08, profile: linear}
  profile_smooth: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08, profile: smooth}
  profile_circular: {type: boolean, a: plate, b: bite, mode: subtract, smooth: 0.08, profile: circular}
outputs:
  out: cut
  field_mask: cut.mask
  field_distance: cut.distance
  field_height: cut.height
  untiled: untiled
  mode_union: mode_union
  mode_subtract: mode_subtract
  mode_intersect: mode_intersect
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
