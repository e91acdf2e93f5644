texgraph: 1
