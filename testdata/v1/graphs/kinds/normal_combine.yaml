texgraph: 1
tile: true
nodes:
  hills: {type: noise, scale: 3}
  grit: {type: fbm, scale: 32, octaves: 2}
  large: {type: bump_to_normal, height: hills, depth: 0.25}
  fine: {type: bump_to_normal, height: grit, depth: 0.008}
  both: {type: normal_combine, base: large, detail: fine}
  untiled: {type: normal_combine, base: large, detail: fine, tile: false, seed: 7}
  mode_reoriented: {type: normal_combine, base: large, detail: fine, mode: reoriented}
  mode_sum: {type: normal_combine, base: large, detail: fine, mode: sum}
outputs:
  out: both
  untiled: untiled
  mode_reoriented: mode_reoriented
  mode_sum: mode_sum
