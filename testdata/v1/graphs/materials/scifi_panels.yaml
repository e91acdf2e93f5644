# metal
texgraph: 1
description: Painted starship hull plates, with rivets, vents, hatches, lamps and worn edges. About 2 m across.
tile: true

params:
  hull_color: {default: "#a2a6a9", doc: The color of most plates.}
  trim_color: {default: "#6b7178", doc: The color of the other plates.}
  accent_color: {default: "#b06c35", doc: The color of stripes and warnings.}
  light_color: {default: "#6fdcff", doc: The color of the lights.}
  courses: {default: 4, min: 3, max: 6, doc: Rows of plates down the image.}
  lights: {default: 0.7, min: 0, max: 1, doc: The share of lamps that are lit.}
  wear: {default: 0.5, min: 0, max: 1, doc: How much paint has been knocked off.}
  grime: {default: 0.5, min: 0, max: 1, doc: How much soot and oil lies on the hull.}

presets:
  freighter: {hull_color: "#6b7058", trim_color: "#49483f", accent_color: "#c9a432", light_color: "#ffae4a",
              courses: 3, lights: 0.5, wear: 0.9, grime: 0.95}
  stealth: {hull_color: "#42464d", trim_color: "#2e3035", accent_color: "#8a2a26", light_color: "#ff4632",
            courses: 5, lights: 1, wear: 0.12, grime: 0.2}

nodes:
  # Most bays are cut in two by a seam with a dogleg. axis points across the cut, and is 0 in a bay left whole.
  bays: {type: bricks, columns: round(courses) - 1, rows: round(courses), bond: random, length_jitter: 0.5,
         course_jitter: 0.45, mortar: 0}
  in_bay: uv - bays.center.xy
  axis: "(bays.size.x > 1.1 * bays.size.y ? [1, 0] : [0, 1]) * step(0.17, bays.id) * step(0.21, max(bays.size))"
  cut: 0.36 * (random(bays.id, 1) - 0.5) * dot(bays.size, axis)
  dogleg: dot(in_bay, axis.yx) * sign(bays.id - 0.6) + 0.1 * (random(bays.id, 2) - 0.5)
  past_cut: "axis == [0, 0] ? 1 : dot(in_bay, axis) - cut - clamp(dogleg, -0.012, 0.012)"
  side: sign(past_cut)

  # Each plate draws its own numbers. local and room measure the clear rectangle on it, which holds its fittings.
  luck: "[random([bays.id, side], 1), random([bays.id, side], 2), random([bays.id, side], 3), random([bays.id, side], 4)]"
  local: in_bay - axis * (cut + side * (bays.size / 2 + 0.012)) / 2
  room: bays.size / 2 - axis * (bays.size / 2 + side * cut + 0.012) / 2
  inset: room - abs(local)
  corner: bays.size / 2 - abs(in_bay)
  edge: >-
    min(bays.edge, abs(past_cut) * (abs(dogleg) < 0.012 ? 0.75 : 1),
    0.707 * (corner.x + corner.y - (random([bays.id, sign(in_bay)]) < 0.3 ? 0.03 : 0.005)))
  plate: smoothstep(0.0012, 0.0024, edge)

  # A plate has louvres, a grille, a hatch or nothing. opening is the distance into it, with its corners cut.
  kind: "min(room) < 0.04 ? 1 : luck.x"
  fitting: "(kind < 0.32 ? min(room - 0.024, [0.085, 0.045]) : room - 0.026) - abs(local)"
  opening: "kind < 0.58 ? min(fitting.x, fitting.y, 0.707 * (fitting.x + fitting.y - 0.01)) : -1"
  vent: smoothstep(0.003, 0.0045, opening) * step(kind, 0.32)
  slats: >-
    luck.z > 0.4 ? smoothstep(0.2, 0.9, fract(local.y * 70)) * smoothstep(1, 0.88, fract(local.y * 70))
    : 0.7 * smoothstep(0.26, 0.4, length(fract([local.x + local.y, local.x - local.y] * 70) - 0.5))
  latch: {type: box, size: [0.03, 0.011], rounding: 0.004, bevel: 0.003, center: [0, 0], tile: false,
          at: "kind > 0.32 && kind < 0.58 ? [local.x, local.y - room.y + 0.05] : [1, 1]"}

  # Rivets run along some borders, and sit only in the corners of others. Lamps come in rows of three.
  pitch: "(room - 0.013) / (luck.y < 0.5 ? max(1, round(room / 0.026)) : [1, 1])"
  beside: (fract((inset - 0.013) / pitch + 0.5) - 0.5) * pitch
  from_rivet: min(length([inset.x - 0.013, beside.y]), length([inset.y - 0.013, beside.x]))
  rivet: sqrt(saturate(1 - pow(from_rivet / 0.0034, 2))) * step(0.007, edge)
  lamp:
    type: box
    size: [0.014, 0.005]
    rounding: 0.002
    center: [0, 0]
    tile: false
    at: >-
      kind > 0.58 && luck.z > 0.35 && room.x > 0.05
      ? local - [0.019 * clamp(round(local.x / 0.019), -1, 1), room.y - 0.034] : [1, 1]
  socket: smoothstep(0.0045, 0.003, lamp.distance)

  # Thin pads, some raised and some sunk, fill what room is left.
  pads: {type: bricks, columns: 11, rows: 17, bond: random, length_jitter: 0.7, course_jitter: 0.6, seed: bays.id,
         mortar: 0}
  pad: smoothstep(0.0004, 0.002, min(pads.edge, inset.x - 0.022, inset.y - 0.048, -opening - 0.008)) * step(0.45, pads.id)
  form:
    type: buffer
    input: >-
      mix(0.08, 0.6 + 0.2 * luck.w - 0.16 * smoothstep(0.0055, 0.001, edge), plate) + 0.13 * rivet
      - 0.04 * smoothstep(0.0056, 0.004, from_rivet) + 0.09 * smoothstep(-0.003, -0.0005, opening) * step(kind, 0.32)
      - vent * (0.6 - 0.48 * slats) - 0.25 * smoothstep(0.0019, 0.0007, abs(opening)) * step(0.32, kind)
      - 0.25 * latch.height - 0.12 * socket + 0.08 * lamp.mask + 0.055 * pad * sign(pads.id - 0.65)

  # Paint: two tones of plate, warning stripes round some hatches, bands, and a line of stencilled code.
  stripes: {type: waves, frequency: [40, 40], shape: square}
  marking: >-
    kind < 0.32 || luck.z > 0.4 ? 0
    : kind < 0.58 ? smoothstep(0.002, 0.003, opening) * smoothstep(0.0135, 0.0125, fitting.y)
    : smoothstep(0.0048, 0.004, abs(abs(room.x - local.x - 0.036) - 0.007)) * plate
  print_place: (local + room - [0.03, 0.033]) * [450, 380]
  code: >-
    step(0.58, kind) * step(max(abs(print_place - [12, 2.5]) - [12, 2.5]), 0) * step(0.06, min(room))
    * step(print_place.x % 4, 3) * step(random([floor(print_place), luck.x]), 0.72)
  paint: >-
    mix(mix(luck.y > 0.7 || vent > 0.5 ? trim_color : hull_color, "#2b2c2f", max(marking, 0.8 * code, socket, 1 - plate)),
    accent_color, marking * (kind < 0.58 ? stripes : 1)) * (0.82 + 0.3 * luck.w - 0.2 * pad * pads.id)

  # Edges lose their paint. Soot gathers in the seams and trails down from them.
  mottle: {type: fbm, scale: 7, octaves: 6, gain: 0.68, seed: 1}
  grit: {type: fbm, scale: 90, octaves: 4, gain: 0.75, seed: 2}
  runs: {type: fbm, scale: [70, 4], octaves: 3, gain: 0.7, seed: 3}
  scrapes: {type: scratches, count: 170, length: 0.07, width: 0.0016, density: wear}
  exposed: {type: curvature, height: form, radius: 0.01, strength: 4}
  bare: >-
    smoothstep(0, 0.05, 1.2 * min(exposed - 0.5, 0.28) + 0.5 * grit + 0.55 * mottle + 0.4 * scrapes.depth
    + 0.34 * wear - 1.04)
  shade: {type: ambient_occlusion, height: form, depth: 0.02, radius: 0.025}
  trail: {type: directional_blur, input: 1 - shade, length: 0.07, angle: 90}
  soot: >-
    saturate(grime * (2.4 * (1 - shade) * mottle + 6 * trail.at(uv - [0, 0.033]) * smoothstep(0.35, 0.8, runs)
    + 0.55 * smoothstep(0.4, 0.85, mottle + 0.3 * (grit - 0.5))) + 0.9 * vent * smoothstep(0.35, 0, slats))
  hull: {type: blend, bottom: "mix(paint * (0.93 + 0.14 * grit), '#b9b9bb', bare)", top: "#2c2824", mask: 0.9 * soot}
  bumps: {type: bump_to_normal, height: form - 0.012 * bare + 0.015 * mottle, depth: 0.011}

outputs:
  base_color: mix(hull, light_color * 0.5, lamp.mask)
  normal: bumps
  roughness: mix(mix(0.36 + 0.14 * luck.z + 0.12 * grit, 0.3, bare) + 0.35 * soot, 0.15, lamp.mask)
  metallic: bare * (1 - soot) * (1 - lamp.mask)
  height: form
  ao: shade
  emissive: light_color * step(random(luck.x), lights) * (lamp.mask + 0.12 * smoothstep(0.005, 0, lamp.distance)) / 1.12
