texgraph: 2
kind:
  summary: Grows cushions of moss, which start in damp hollows and joints and creep out over the edges.
  help: >-
    Cushions of three sizes merge into a carpet as amount grows, and a green film of algae runs ahead of them.
    They add to the height, the normal and the AO, and hide the relief beneath.
  example: |
    cells: {type: worley, dims: 2, scale: 5}
    stones: {type: material, base_color: "hsv(0.08, 0.12, 0.5 + 0.2 * cells.id)", roughness: 0.7, height: "0.2 + 0.6 * smoothstep(0, 0.2, cells.edge)"}
    done: {type: finish, input: stones}
    mossy: {type: moss, input: done, scale: 14}
  tiles: true
  random: true
  fields: {weathered: "1 under moss, and up to 0.3 under the film of algae."}

params:
  input: {type: material, doc: The material.}
  amount: {default: 0.5, type: number, min: 0, max: 1, doc: "How far it has spread, from a few tufts in the joints to a carpet."}
  mask: {default: 1, type: number, min: 0, max: 1, doc: "Where it may grow. As the mask fades, the cushions shrink and keep to the hollows."}
  scale: {default: 24, type: number, min: 4, max: 64, doc: "The largest cushions that would fit across the picture. A constant, rounded to a whole number."}
  color: {default: "#5d6e25", type: color, doc: The color of living moss.}
  dry_color: {default: "#584f2b", type: color, doc: The color of browned moss.}
  dryness: {default: 0.3, type: number, min: 0, max: 1, doc: How much of it has browned.}
  bulk: {default: 1, type: number, min: 0, max: 2, doc: A factor on the height of the cushions.}
  algae: {default: 0.5, type: number, min: 0, max: 1, doc: How strong the green film around it is.}

nodes:
  vigour: saturate(amount) * saturate(mask)
  alive: smoothstep(0, 0.03, vigour)

  # Noises, from large to fine. Their cells are square in any picture, and whole so that they tile.
  count: max(round(scale), 1)
  grid: count * [1, 1 / aspect]
  damp: {type: fbm, scale: ceil(grid / 5), octaves: 4, gain: 0.6, raw: true, seed: 4101}
  sun: {type: fbm, scale: ceil(grid / 4), octaves: 2, raw: true, seed: 4100}
  blotch: {type: fbm, scale: ceil(grid * 0.6), octaves: 3, gain: 0.7, channels: 2, raw: true, seed: 4102}
  tufts: {type: noise, scale: ceil(grid * 2.7), raw: true, seed: 4103}
  fray: {type: fbm, scale: ceil(grid * 9), octaves: auto, gain: 1, raw: true, seed: 4104}

  # Moss thrives above 0. The climate says which parts of the picture are damp, and the relief where
  # water stays. The dampest parts are held back, so that no one patch marks the repeat.
  # Flat ground has no hollows to start in, so it is given a little more.
  land: {type: landform, input: input}
  least_relief: 0.02 + 0.0004 / input.relief
  yardstick: land.spread + least_relief
  sunk: clamp((land.level - land.smooth) / yardstick, -1, 1.35)
  climate: 0.85 * min(damp, 0.15 + 0.45 * damp) + 1.02 * vigour - 0.69 - 1.5 * pow(1 - vigour, 20) + 0.08 * least_relief / yardstick
  growth: climate + 0.36 * sunk + 0.12 * land.hollow

  # Each cell holds one cushion. From here on, a vector has the large, the medium and the small one.
  large: {type: worley, dims: 2, jitter: 0.85, scale: ceil(grid), seed: 4105}
  medium: {type: worley, dims: 2, jitter: 0.85, scale: ceil(grid * 1.9), seed: 4106}
  small: {type: worley, dims: 2, scale: ceil(grid * 3.8), seed: 4107}
  away: "[large.f1, medium.f1, small.f1]"

  # A cushion whose centre lies in a hollow has a head start, and so bulges out over the rim. A few are just lucky.
  # Both fade towards its neighbour, so that the two meet in a crease and not in a step.
  # Only the large ones look under their centres, which is slow. For a medium one, the ground here will do.
  root: land.smooth.at(large.center.xy)
  rooted: saturate([(land.level - root) / yardstick, 1.5 * sunk + 0.15])
  elbow_room: 1 - pow(1 - saturate(([large.f2, medium.f2] - away.xy) / 0.4), 2)
  head_start: ([0.3, 0.4] * rooted + 0.24 * pow([large.id, medium.id], 3)) * elbow_room
  age: 0.88 * climate + sunk * [0.12, 0.22, 0.32] + [head_start, 0.35 * saturate(sunk) + 0.3 * tufts] - [0.24, 0.12, 0.08]

  # It slows as it grows, so even a carpet keeps its domes. The small cushions lobe the outlines of the others.
  reach: 3 * min(age, 0) + 0.85 * max(age, 0) / (0.7 + max(age, 0))
  lobes: 0.3 - small.f1 * small.f1
  inside: reach - away * away + lobes * [0.1, 0.1, 0] + fray * [0.02, 0.035, 0.07] + 0.1 * blotch.x
  domes: (sqrt(max(inside, 0) + 0.015) - sqrt(0.015)) * [1, 0.68, 0.38]
  dome: max(domes)
  shown: "domes.z >= dome ? [0.5 + 0.7 * tufts, away.z] : domes.y >= dome ? [medium.id, away.y] : [large.id, away.x]"
  crown: saturate(1 - shown.y / 0.7)

  # A low mat joins the cushions along the joints. The front is above 0 within either.
  mat: growth - 0.13 + 0.22 * fray - 0.25 * small.f1
  front: max(max(inside * [1, 0.6, 0.3]), 0.5 * mat)

  # The pile: each shoot is a bright point over a dark base. It fades out where the picture cannot show it.
  shoots: {type: worley, dims: 2, scale: ceil(grid * 18), seed: 4108}
  tip: (0.43 - shoots.f1) * (1.05 + fray - blotch.y) * smoothstep(1, 0.4, texel * count * 18)
  softness: 0.008 + 0.6 * texel * count
  cover: smoothstep(-softness, softness, front + 0.08 * tip + 0.025 * fray) * alive
  pile: dome + 0.06 * saturate(3 * mat) + 0.025 * lobes + 0.014 * fray + 0.032 * tip

  # Crowns are lit and yellow, creases dark. Each cushion has its own green, and browns from its tips.
  light: saturate(0.1 + 0.7 * dome + 0.3 * crown + 0.9 * tip + 0.25 * fray + 0.1 * lobes)
  shading: {type: ramp, input: light, stops: [[0, [0.22, 0.2, 0.25]], [0.45, [0.9, 0.9, 0.9]], [1, [2.2, 1.95, 1.6]]]}
  green: color * mix([0.6, 0.66, 0.6], [1.3, 1.14, 0.85], saturate(0.2 + 0.6 * shown.x + 0.5 * blotch.y + 0.7 * sun))
  browned: smoothstep(0, 0.6, 0.7 * blotch.x + 0.5 * sun + 0.25 * (shown.x - 0.5) + 0.35 * fray + 0.6 * tip + 1.8 * (dryness - 0.38))

  # Algae stain the ground ahead of the moss, pores first. At a cushion's foot the ground is damp and shaded.
  moist: growth + 0.2 * land.hollow + 0.35 * blotch.y + 0.12 * tufts + 0.3 * fray + 0.25 * tip
  film: saturate(algae * (smoothstep(-0.7, 0.25, moist) + 0.6 * smoothstep(-0.3, -0.14, moist))) * smoothstep(0, 0.15, vigour)
  foot: pow(saturate(1 + front / 0.2), 2) * alive
  stained:
    type: material
    from: input
    base_color: mix(input.base_color, input.base_color * [0.4, 0.47, 0.24] + 0.2 * color, film) * (1 - 0.4 * foot)
    roughness: mix(input.roughness, max(input.roughness, 0.7), 0.7 * film)
    metallic: input.metallic * (1 - 0.7 * film)
    ao: input.ao * (1 - 0.45 * foot * (1 - cover))

  # Thick moss hides the grain beneath it, and partly fills the hollow in which it sits.
  grown:
    type: coat
    input: stained
    thin: true
    coverage: cover
    color: mix(green, dry_color, browned * saturate(10 * dryness)) * shading
    roughness: 1 - 0.01 * light
    ao: 0.42 + 0.8 * light
    thickness: 0.5 * bulk / count * pile
    bury: 0.5 + 0.5 * smoothstep(0, 0.12, front)
    bed: mix(land.smooth, max(land.smooth, land.level), 0.8 * smoothstep(-0.02, 0.2, front))
    weathered: max(cover, 0.3 * max(film, foot))

outputs: grown
