# metal
texgraph: 1
description: Enamel on steel plate, chipped down through its primer to bare metal and flaking rust. About 0.8 m across.
tile: true

params:
  paint_color: {default: "#4a6d70", doc: The color of the top coat.}
  primer_color: {default: "#aaa697", doc: The color of the coat beneath it.}
  rust_color: {default: "#85502d", doc: The color of young rust.}
  damage: {default: 0.5, min: 0, max: 1, doc: How much paint has been lost.}
  corrosion: {default: 0.8, min: 0, max: 1, doc: How much of the bared steel has rusted.}
  streaks: {default: 0.65, min: 0, max: 1, doc: How much rust has run down over the paint.}
  chalking: {default: 0.5, min: 0, max: 1, doc: How far the sun has faded and dulled the paint.}

presets:
  digger: {paint_color: "#c49a36", primer_color: "#7d4034", damage: 0.35, corrosion: 0.45, streaks: 0.3, chalking: 0.2}
  shipwreck: {paint_color: "#c4c2b6", primer_color: "#8c4636", damage: 0.7, corrosion: 1, streaks: 1, chalking: 0.8}

nodes:
  # Noises that everything shares, from large to fine.
  weather: {type: fbm, scale: 4, octaves: 4, gain: 0.6, seed: 1}
  rag: {type: fbm, scale: 36, octaves: 4, gain: 0.65, channels: 2, seed: 2}
  grit: {type: fbm, scale: 190, octaves: 3, gain: 0.8, seed: 3}

  # Paint lets go flake by flake, so the attack is partly read at each flake's middle. Knocks and scrapes add to it.
  flakes: {type: worley, scale: 46, dims: 2, seed: 4, at: uv + 0.016 * (rag - 0.5)}
  attack: {type: fbm, scale: [8, 7], octaves: 6, gain: 0.7, seed: 5}
  knocks: {type: worley, scale: 23, dims: 2, seed: 6}
  scrapes: {type: scratches, count: 46, length: 0.2, width: 0.006, angle: -15, spread: 45}
  loss:
    type: buffer
    input: >-
      attack - 0.79 + 0.42 * damage + 0.12 * (flakes.id - 0.5) + 0.07 * (rag.x - 0.5) + 0.025 * (grit - 0.5)
      + 0.3 * smoothstep(0.4, 0, knocks.f1 + 0.5 * (rag.y - 0.5)) * pow(knocks.id, 3) + 0.5 * scrapes.depth * rag.y
  has_paint: smoothstep(0.008, 0, loss)
  has_primer: smoothstep(0.004, -0.004, loss - 0.09 * smoothstep(0.42, 0.7, 0.5 * weather + 0.5 * rag.y))

  # Rust starts orange, then darkens and lifts in scabs, one layer upon another.
  crust: {type: fbm, scale: 19, octaves: 4, gain: 0.62, seed: 7}
  maturity: smoothstep(0, 0.13, loss)
  strata: 6 * crust + 0.9 * flakes.id
  scab: maturity * (floor(strata) + smoothstep(0, 0.15, fract(strata)) - 3.4)
  rust_tone:
    type: ramp
    input: 0.64 - maturity * (0.1 + 0.25 * fract(strata)) - 0.12 * scab + 0.7 * (grit - 0.5) + 0.45 * (rag.y - 0.5)
    stops: [[0, "#352c29"], [0.3, "#4b342a"], [0.55, rust_color * 0.55], [0.8, rust_color], [1.1, rust_color * 1.7]]
  rust:
    type: material
    base_color: rust_tone
    roughness: 0.8 + 0.2 * grit - 0.04 * scab
    height: 0.36 + 0.12 * scab + 0.16 * (grit - 0.5) + 0.12 * (rag.x - 0.5)
  steel:
    type: material
    base_color: '"#a9a8a5" * (0.45 + 0.5 * rag.x + 0.3 * grit)'
    roughness: 0.32 + 0.25 * rag.y
    metallic: 1
    height: 0.33 + 0.03 * grit - 0.1 * scrapes.depth
  rusted: smoothstep(-0.1, 0.12, corrosion - 1.3 * weather + 1.4 * loss + 0.45 * (rag.x + grit - 1))
  metal: {type: layer, bottom: steel, top: rust, mask: rusted}

  # Near a wound, rust creeps under the paint, which blisters, crazes and curls up.
  undercut: smoothstep(-0.18, 0, loss) * corrosion
  bubbles: {type: worley, scale: 80, dims: 2, seed: 8}
  blister: smoothstep(0.5, 0, bubbles.f1) * smoothstep(0, 0.6, undercut - bubbles.id + 0.1)
  craze: smoothstep(0.06, 0.01, flakes.edge) * smoothstep(0.35, 0.8, undercut + 0.9 * (crust - 0.55))
  primer:
    type: material
    base_color: primer_color * (0.7 + 0.3 * grit + 0.3 * rag.x)
    roughness: 0.75
    height: 0.5 + 0.04 * grit
  runs: {type: fbm, scale: [64, 3], octaves: 4, gain: 0.7, seed: 9}
  scuffs: {type: scratches, count: 260, length: 0.08, width: 0.0013, seed: 1}
  chalk: chalking * smoothstep(0.25, 0.8, 0.6 * weather + 0.2 * runs + 0.2 * crust)
  paint:
    type: material
    base_color: >-
      mix(paint_color, paint_color * 1.3 + 0.08, chalk)
      * (0.68 + 0.7 * scuffs.depth + 0.25 * grit + 0.22 * crust + 0.17 * runs - 0.6 * craze)
    roughness: 0.34 + 0.2 * chalking + 0.25 * chalk + 0.08 * rag.x
    height: 0.62 + 0.035 * grit + 0.16 * pow(undercut, 3) + 0.2 * blister - 0.1 * craze + 0.15 * (weather - 0.5)
  primed: {type: layer, bottom: metal, top: primer, mask: has_primer}
  painted: {type: layer, bottom: primed, top: paint, mask: has_paint}

  # Rain carries rust down from each wound: a blur along v, read from higher up.
  smear: {type: directional_blur, input: "smoothstep(0, 0.04, loss)", length: 0.12, angle: 90}
  freckle: >-
    smoothstep(0.3, 0.1, bubbles.f1 + 0.7 * (grit - 0.5)) * smoothstep(0.35, 0.15, bubbles.id - corrosion * crust + 0.5)
  stain: >-
    saturate(streaks * (2.2 * smear.at(uv - [0, 0.055]) * smoothstep(0.3, 0.8, runs + 0.3 * (grit - 0.5))
    + undercut * undercut * smoothstep(0.35, 0.7, crust)) + 0.8 * freckle) * has_primer
  dyed: {type: blend, bottom: painted.base_color, top: "#d9a566", mode: multiply, mask: 1.4 * stain}
  stained: {type: blend, bottom: dyed, top: rust_color * (0.4 + 0.7 * grit), mask: 0.8 * stain * stain}
  relief: {type: buffer, input: painted.height}
  bumps: {type: bump_to_normal, height: relief, depth: 0.006}
  shade: {type: ambient_occlusion, height: relief, depth: 0.005, radius: 0.008}

outputs:
  base_color: stained
  normal: bumps
  roughness: mix(painted.roughness, 0.85, 0.6 * stain)
  metallic: painted.metallic
  height: relief
  ao: shade
