texgraph: 2
description: A cratered rock. Its height can tilt the normals, or really move the surface.

nodes:
  hills: {type: fbm, scale: 4, octaves: 5, gain: 0.42}
  impacts: {type: worley, scale: 5}
  relief: 0.3 + 0.6 * hills - 0.3 * smoothstep(0.5, 0.15, impacts)
  rock: {type: ramp, input: relief, stops: [[0.25, "#5a4638"], [0.6, "#a88a6c"], [0.85, "#dcc8a8"]]}

outputs:
  base_color: rock
  roughness: 0.8
  height: relief
