texgraph: 2
kind:
  summary: Gives a material the normal and the ambient occlusion of its height.
  help: It replaces both, and passes every other field through. A material with no height keeps its own. The height stands as tall as the material's relief.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    stones: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
    done: {type: finish, input: stones}
  tiles: true
  random: true

params:
  input: {type: material, doc: The material.}
  strength: {default: 1, min: 0, max: 4, doc: A factor on the steepness of the normal.}
  occlusion: {default: 1, min: 0, max: 4, doc: A factor on the depth of the shade. It must be constant.}
  radius: {default: 0.04, min: 0.005, max: 0.2, doc: "How far away ground can cast shade, in widths. It must be constant."}

nodes:
  # Stored once, the height costs nothing to read again, here or in a later filter.
  ground: {type: buffer, input: input.height}
  bumps: {type: bump_to_normal, height: ground, depth: strength * input.relief}
  shade: {type: ambient_occlusion, height: ground, depth: occlusion * input.relief, radius: radius}
  finished:
    type: material
    from: input
    height: ground
    normal: "has(input.height) ? bumps : input.normal"
    ao: "has(input.height) ? shade : input.ao"

outputs: finished
