texgraph: 1
tile: true
nodes:
  outline: 1.6 * v * (1 - v) - abs(u - 0.5)
  shade: hsv(0.04 + 0.2 * stamp.id, 0.8, 0.55 + 0.9 * abs(u - 0.5))
  leaves:
    type: scatter
    stamp: shade
    mask: clamp(outline / texel, 0, 1)
    scale: 6
    size: [0.9, 1.6]
    layers: 2
    vary_angle: 180
    vary_size: 0.4
  untiled:
    type: scatter
    stamp: shade
    mask: clamp(outline / texel, 0, 1)
    scale: 6
    size: [0.9, 1.6]
    layers: 2
    vary_angle: 180
    vary_size: 0.4
    tile: false
    seed: 7
  stack_over:
    type: scatter
    stamp: shade
    mask: clamp(outline / texel, 0, 1)
    scale: 6
    size: [0.9, 1.6]
    layers: 2
    vary_angle: 180
    vary_size: 0.4
    stack: over
  stack_add:
    type: scatter
    stamp: shade
    mask: clamp(outline / texel, 0, 1)
    scale: 6
    size: [0.9, 1.6]
    layers: 2
    vary_angle: 180
    vary_size: 0.4
    stack: add
  stack_highest: {type: scatter, stamp: outline, scale: 6, layers: 2, vary_angle: 180, stack: highest}
outputs:
  out: leaves
  field_value: leaves.value
  field_mask: leaves.mask
  field_id: leaves.id
  untiled: untiled
  stack_over: stack_over
  stack_add: stack_add
  stack_highest: stack_highest
