texgraph: 1
nodes:
  rings:
    type: mod_bands
    input: distance(uv, [0.5, 0.5])
    period: 0.12
    bands: [[0.07, "#c89a5e"], [0.1, "#a06c38"], [0.12, "#5c3617"]]
    smooth: 0.01
  untiled:
    type: mod_bands
    input: distance(uv, [0.5, 0.5])
    period: 0.12
    bands: [[0.07, "#c89a5e"], [0.1, "#a06c38"], [0.12, "#5c3617"]]
    smooth: 0.01
    tile: false
    seed: 7
outputs:
  out: rings
  untiled: untiled
