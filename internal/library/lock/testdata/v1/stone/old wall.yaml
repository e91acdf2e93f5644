texgraph: 1
params: {level: 0.25}
presets: {wet: {level: 0.125}}
outputs:
  base_color: rgb(u, v, level, 1 - u)
  normal: normal([u - 0.5, v - 0.5, 1])
  height: u - v
