texgraph: 1
tile: true
nodes:
  land: {type: fbm, scale: 3, octaves: 4}
  coast: {type: distance, mask: land - 0.12}
  ripples: exp(-12 * coast) * (0.6 + 0.4 * cos(220 * coast))
  untiled: {type: distance, mask: land - 0.12, tile: false, seed: 7}
  edge_smooth: {type: distance, mask: land - 0.12, edge: smooth}
  edge_texel: {type: distance, mask: land - 0.12, edge: texel}
outputs:
  out: ripples
  field_outside: coast.outside
  field_inside: coast.inside
  field_signed: coast.signed
  untiled: untiled
  edge_smooth: edge_smooth
  edge_texel: edge_texel
