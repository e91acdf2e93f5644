texgraph: 1
tile: true
nodes:
  cells: {type: worley, dims: 2}
  stones: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005}
  untiled: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005, tile: false, seed: 7}
  profile_round: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005, profile: round}
  profile_linear: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005, profile: linear}
  profile_smooth: {type: bevel, mask: cells.edge + 0.47, width: 0.08, soften: 0.005, profile: smooth}
outputs:
  out: stones
  untiled: untiled
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
