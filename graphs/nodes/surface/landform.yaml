texgraph: 2
kind:
  summary: "Reads a material's relief: its hollows, its edges and what faces the sky."
  help: >-
    Heights are measured against the relief nearby, so a shallow joint counts as a deep one does. It looks through thin coats, such as paint and moss, but for the hollows that they fill.
    Relief of less than about 0.0004 widths counts as flat, so a polished material should declare its physical size.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    stones: {type: material, height: "smoothstep(0, 0.2, cells.edge) * (0.5 + 0.5 * cells.id)"}
    land: {type: landform, input: stones, pitch: 90}
    shown: rgb(land.edge, land.up, land.hollow)
  tiles: true
  random: true

params:
  input: {type: material, doc: The material.}
  pitch: {default: 0, type: number, min: 0, max: 90, doc: "How steeply the surface stands, in degrees. At 0 it is a floor, and faces the sky. At 90 it is a wall, with the sky above the picture's top."}
  radius: {default: 0.03, type: number, min: 0.005, max: 0.2, doc: "How far a point's surroundings reach, in widths. It must be constant."}

nodes:
  # Two blurs, side by side. The narrow one loses the grain. The wide one gives the mean height
  # and the mean of its square, and those two give the standard deviation.
  centred: input.bare_height - 0.5
  near: {type: blur, input: centred, sigma: radius / 8}
  far: {type: blur, input: "[centred, centred * centred]", sigma: radius}
  deviation: sqrt(max(far.y - far.x * far.x, 0))

  # The yardstick never shrinks to nothing, so the grain of a flat surface is not taken for hills.
  least: 0.02 + 0.0004 / input.relief
  # A hollow that a coat has filled is one no longer.
  above_far: (max(input.height - 0.5, centred) - far.x) / (least + deviation)
  above_near: (centred - near) / (least + deviation / 4)

  facing: {type: bump_to_normal, height: near, depth: input.relief}
  sky: "[0, sin(radians(pitch)), cos(radians(pitch))]"

outputs:
  hollow:
    value: smoothstep(0, 1.3, -0.9 * above_far - 0.3 * above_near)
    doc: 1 deep in joints, cracks and pits, and 0 on flat and raised ground.
  edge:
    value: smoothstep(0.03, 0.7, above_near) * smoothstep(-0.8, 0.2, above_far)
    doc: 1 on exposed rims and ridges, and 0 on flat ground and in hollows.
  up:
    value: saturate(dot(facing, sky))
    doc: How squarely the ground faces the sky. It is 1 on a level floor and on a wall's ledges, and 0 on a wall's face.
  elevation:
    value: 0.5 + 0.5 * above_far / sqrt(1 + above_far * above_far)
    doc: How high a point lies among its surroundings, from 0 to 1. Flat ground is 0.5.
  level: {value: far.x + 0.5, doc: The mean height of the surroundings.}
  spread: {value: deviation, doc: The standard deviation of their heights.}
  smooth: {value: near + 0.5, doc: The height without its grain.}
