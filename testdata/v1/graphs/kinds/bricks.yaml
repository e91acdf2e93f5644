texgraph: 1
tile: true
nodes:
  wall: {type: bricks, rounding: 0.006}
  shaded: wall.height * (0.4 + 0.6 * wall.id)
  untiled: {type: bricks, rounding: 0.006, tile: false, seed: 7}
  bond_running: {type: bricks, rounding: 0.006, bond: running}
  bond_stack: {type: bricks, rounding: 0.006, bond: stack}
  bond_staggered: {type: bricks, rounding: 0.006, bond: staggered}
  bond_random: {type: bricks, rounding: 0.006, bond: random}
  bond_english: {type: bricks, rounding: 0.006, bond: english}
  bond_flemish: {type: bricks, rounding: 0.006, bond: flemish}
  bond_basket: {type: bricks, rounding: 0.006, bond: basket}
  direction_horizontal: {type: bricks, rounding: 0.006, direction: horizontal}
  direction_vertical: {type: bricks, rounding: 0.006, direction: vertical}
  profile_round: {type: bricks, rounding: 0.006, profile: round}
  profile_linear: {type: bricks, rounding: 0.006, profile: linear}
  profile_smooth: {type: bricks, rounding: 0.006, profile: smooth}
  profile_circular: {type: bricks, rounding: 0.006, profile: circular}
outputs:
  out: shaded
  field_mask: wall.mask
  field_height: wall.height
  field_id: wall.id
  field_uv: wall.uv
  field_center: wall.center
  field_size: wall.size
  field_edge: wall.edge
  field_angle: wall.angle
  field_cell: wall.cell
  untiled: untiled
  bond_running: bond_running
  bond_stack: bond_stack
  bond_staggered: bond_staggered
  bond_random: bond_random
  bond_english: bond_english
  bond_flemish: bond_flemish
  bond_basket: bond_basket
  direction_horizontal: direction_horizontal
  direction_vertical: direction_vertical
  profile_round: profile_round
  profile_linear: profile_linear
  profile_smooth: profile_smooth
  profile_circular: profile_circular
