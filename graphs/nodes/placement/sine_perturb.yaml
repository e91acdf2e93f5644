texgraph: 2
kind:
  summary: Adds a sine wave to a field, as the rings of a tree wander.
  help: The value is input + amplitude · sin(frequency · along + phase).
  example: |
    radius: {type: sine_perturb, at: "vec3(u - 0.5, 0, v - 0.5)", amplitude: 0.015, frequency: 9}
    rings: fract(radius * 10)

params:
  input: {default: sqrt(u * u + w * w), doc: The field to perturb. The default is the distance from the v axis.}
  along:
    default: "atan2(u, w) + (atan2(u, w) < 0 ? tau : 0)"
    doc: What the wave runs along. The default is the angle about the v axis, within 0..2π.
  amplitude: {default: 1, doc: The wave's height.}
  frequency: {default: 1, doc: Radians of the wave for each unit of along.}
  phase: {default: 0, doc: Radians to add.}

outputs:
  value: input + amplitude * sin(frequency * along + phase)
