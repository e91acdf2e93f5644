texgraph: 1
tile: true
nodes:
  cloth: {type: weave, pattern: twill, columns: 12}
  dyed: cloth.height * (0.5 + 0.3 * cloth.warp + 0.2 * cloth.id)
  untiled: {type: weave, pattern: twill, columns: 12, tile: false, seed: 7}
  pattern_plain: {type: weave, pattern: plain, columns: 12}
  pattern_twill: {type: weave, pattern: twill, columns: 12}
  pattern_satin: {type: weave, pattern: satin, columns: 12, tile: false}
  pattern_basket: {type: weave, pattern: basket, columns: 12}
outputs:
  out: dyed
  field_height: cloth.height
  field_mask: cloth.mask
  field_warp: cloth.warp
  field_id: cloth.id
  field_uv: cloth.uv
  field_angle: cloth.angle
  field_cell: cloth.cell
  untiled: untiled
  pattern_plain: pattern_plain
  pattern_twill: pattern_twill
  pattern_satin: pattern_satin
  pattern_basket: pattern_basket
