texgraph: 1
params: {gain: 1}
presets: {low: {gain: 0.5}}
nodes:
  slope: {type: ../parts/slope.yaml, gain: gain}
outputs: {ao: slope}
