texgraph: 1
outputs: {a: u}
