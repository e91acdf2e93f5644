texgraph: 2
size: 256
params:
  rows: 4
nodes:
  course: floor(v * rows)
  saw: fract(u * 2 + course / 2)
  soft: {type: blur, input: saw, sigma: 0.01}
outputs:
  height: soft * saw.at([v, 0])
