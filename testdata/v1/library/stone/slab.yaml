texgraph: 1
nodes:
  grain: {type: fbm}
outputs: {base_color: grain, roughness: 1 - grain}
