texgraph: 1
tile: true
nodes:
  dots: {type: bombing, scale: 7, radius: 0.42, vary_size: 0.5}
  untiled: {type: bombing, scale: 7, radius: 0.42, vary_size: 0.5, tile: false, seed: 7}
  stack_over: {type: bombing, scale: 7, radius: 0.42, vary_size: 0.5, stack: over}
  stack_add: {type: bombing, scale: 7, radius: 0.42, vary_size: 0.5, stack: add}
  stack_highest: {type: bombing, stamp: u * stamp.id, layers: 2, stack: highest}
outputs:
  out: dots
  field_value: dots.value
  field_mask: dots.mask
  field_id: dots.id
  untiled: untiled
  stack_over: stack_over
  stack_add: stack_add
  stack_highest: stack_highest
