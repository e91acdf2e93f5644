texgraph: 1
params: {gain: 1}
outputs: {a: u * gain}
