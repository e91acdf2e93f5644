texgraph: 1
tile: true
nodes:
  cells: {type: worley, scale: 6, dims: 2}
  untiled: {type: worley, scale: 6, dims: 2, tile: false, seed: 7}
  metric_euclidean: {type: worley, scale: 6, dims: 2, metric: euclidean}
  metric_manhattan: {type: worley, scale: 6, dims: 2, metric: manhattan}
  metric_chebyshev: {type: worley, scale: 6, dims: 2, metric: chebyshev}
outputs:
  out: cells
  field_f1: cells.f1
  field_f2: cells.f2
  field_f3: cells.f3
  field_f4: cells.f4
  field_edge: cells.edge
  field_id: cells.id
  field_center: cells.center
  untiled: untiled
  metric_euclidean: metric_euclidean
  metric_manhattan: metric_manhattan
  metric_chebyshev: metric_chebyshev
