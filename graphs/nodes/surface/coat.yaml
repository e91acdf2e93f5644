texgraph: 2
kind:
  summary: Lays a substance over a material, such as mud, frost or paint.
  help: >-
    The substance's slopes are added to the material's normal. Alpha, opacity and all other fields pass through,
    and where coverage is 0 so does everything. A height that would leave 0..1 is eased to stay within it.
  example: |
    cells: {type: worley, dims: 2, scale: 6}
    stones: {type: material, base_color: "hsv(0.6, 0.1, 0.3 + 0.3 * cells.id)", roughness: 0.6, height: sqrt(cells.edge)}
    done: {type: finish, input: stones}
    land: {type: landform, input: done}
    sandy: {type: coat, input: done, coverage: "smoothstep(0.1, 0.3, land.hollow)", color: "#d2b47e", bury: 0.8, bed: land.level}
  tiles: true
  random: true
  fields: {weathered: Where the substance lies.}

params:
  input: {type: material, doc: The material.}
  coverage: {default: 1, min: 0, max: 1, doc: How much of each point the substance covers.}
  color: {default: "#808080", doc: Its color.}
  roughness: {default: 0.9, min: 0, max: 1, doc: Its roughness.}
  metallic: {default: 0, min: 0, max: 1, doc: 1 if it is bare metal.}
  ao: {default: 1, min: 0, max: 1, doc: "The shade within the substance itself, as a factor on the material's."}
  clarity: {default: 0, min: 0, max: 1, doc: "How much of the material's glow comes through it."}
  thickness: {default: 0, min: -0.01, max: 0.01, doc: "How much it adds to the height, in widths. Below 0 it eats into the material."}
  bury: {default: 0, min: 0, max: 1, doc: "How far it hides the relief beneath. At 0 it follows every bump. At 1 it lies on bed, and the material's normal and AO are gone."}
  bed: {default: input.height, doc: "The height that takes the place of buried relief, such as a landform's smooth or a water level."}
  thin: {default: false, type: bool, doc: "true lets later filters read the relief beneath it. They then share one landform, and a stack is much faster."}
  weathered: {default: coverage, doc: What to give as the field weathered.}

nodes:
  cover: saturate(coverage)
  buried: cover * saturate(bury)

  # The substance lies on what is left of the relief, and slows as it nears the end of the height's range.
  base: mix(input.height, saturate(bed), buried)
  added: cover * thickness / input.relief
  room: "max(added > 0 ? 1 - base : base, 1e-9)"
  eased: base + added * room / length([added, room])
  raised: "cover > 0 ? saturate(eased) : input.height"

  # Slopes add. The material's normal may hold more than its height does, and that fades only where it is buried.
  before: {type: bump_to_normal, height: input.height, depth: input.relief}
  after: {type: bump_to_normal, height: base + added, depth: input.relief}
  detail: input.normal.xy / max(input.normal.z, 0.001) - before.xy / before.z
  sloped: normal([after.xy / after.z + (1 - buried) * detail, 1])

  coated:
    type: material
    from: input
    base_color: rgb(mix(input.base_color, color, cover), input.base_color.a)
    normal: "cover > 0 ? sloped : input.normal"
    roughness: mix(input.roughness, saturate(roughness), cover)
    metallic: mix(input.metallic, saturate(metallic), cover)
    ao: mix(input.ao, 1, buried) * mix(1, saturate(ao), cover)
    height: raised
    bare_height: "thin ? input.bare_height : raised"
    emissive: input.emissive * mix(1, clarity, cover)
    weathered: saturate(weathered)

outputs: coated
