# stone
texgraph: 1
description: Coarse granite, a lock of blocky feldspar, glassy quartz and black mica crystals. About 25 cm across.
tile: true

params:
  feldspar: {default: "#bd9b87", doc: The color of the large feldspar crystals.}
  plagioclase: {default: "#cbc5bb", doc: The color of the pale crystals between them.}
  quartz: {default: "#8b8783", doc: The color of the quartz.}
  grain: {default: 48, min: 20, max: 96, doc: Crystals across the image.}
  blocks: {default: 0.6, min: 0, max: 1, doc: How many large feldspar crystals there are.}
  mica: {default: 0.5, min: 0, max: 1, doc: How much black mica there is.}
  flamed: {default: 0, min: 0, max: 1, doc: "The finish: 0 is polished, and 1 is flamed rough."}

presets:
  salt_and_pepper: {feldspar: "#d6d3cd", plagioclase: "#c1c0bd", grain: 76, blocks: 0.25, mica: 0.6}
  imperial_red: {feldspar: "#80483c", plagioclase: "#9c7362", quartz: "#5c5655", grain: 44, blocks: 0.7, mica: 0.6}
  flamed_grey: {feldspar: "#b9b4aa", plagioclase: "#aeaeab", grain: 60, mica: 0.35, flamed: 1}

nodes:
  # Crystals grew until they met. Noise makes their borders interlock.
  cells: round(grain)
  jag: {type: fbm, scale: cells, octaves: 4, gain: 0.6, channels: 2, raw: true, seed: 1}
  locked: uv + 0.3 / cells * jag
  drift: {type: fbm, scale: 7, octaves: 3, gain: 0.7, seed: 2}
  dust: {type: fbm, scale: 4 * cells, octaves: 3, gain: 0.8, seed: 3}
  crystals: {type: worley, scale: cells, dims: 2, seed: 4, at: locked}
  chips: {type: worley, scale: round(3.2 * grain), dims: 2, metric: manhattan, seed: 5, at: uv + 0.1 / cells * jag.yx}

  # The groundmass: each crystal is milky plagioclase or clear quartz, which looks darker the deeper it goes.
  is_quartz: step(crystals.id + 0.2 * (drift - 0.5), 0.45)
  shade: random(crystals.id)
  glassy: quartz * (0.45 + 0.9 * shade) * (0.6 + 0.5 * chips.id + 0.7 * smoothstep(0.2, 0, crystals.edge) * dust)
  milky: mix(plagioclase, feldspar, shade * shade) * (0.5 + 0.55 * dust + 0.3 * chips.id)
  groundmass:
    type: material
    base_color: mix(milky, glassy, is_quartz)
    roughness: mix(0.13, 0.05, is_quartz)
    height: >-
      0.35 + 0.25 * shade + 0.12 * is_quartz
      + 0.35 * cells * dot(locked - crystals.center.xy, [shade - 0.5, crystals.id - 0.5])

  # Feldspar grew first, as tablets with a pale rim, twinned halves and fine streaks along the cleavage.
  inside: min(0.5 - abs(u - 0.5), 0.5 - abs(v - 0.5), 0.6 - 0.25 * stamp.id - abs(0.8 * u + 0.5 * v - 0.65))
  tablet:
    type: material
    base_color: >-
      mix(feldspar, plagioclase, 0.45 * smoothstep(0.14, 0, inside) + 0.35 * random(stamp.id, 1))
      * (0.65 + 0.3 * stamp.id + 0.16 * step(v, stamp.id) + 0.04 * sin(50 * v * v + 9 * u))
    roughness: 0.08 + 0.06 * stamp.id
    height: 0.35 + 0.3 * stamp.id + 0.35 * (u - 0.5)
    opacity: saturate(inside / texel)
  tablets:
    type: scatter
    stamp: tablet
    scale: round(grain / 2.2)
    size: [1.4, 0.85]
    density: blocks
    vary_angle: 180
    vary_size: 0.5
    at: uv + 0.24 / cells * jag
  clouded: {type: material, base_color: tablets.base_color.rgb * (0.55 + 0.65 * dust + 0.25 * chips.id),
            roughness: tablets.roughness, height: tablets.height}
  grown: {type: layer, bottom: groundmass, top: clouded, mask: tablets.mask}

  # Mica came as clots of small black flakes, mostly between the other crystals.
  clots: {type: noise, scale: round(0.8 * grain), seed: 6, at: chips.center}
  flakes: {type: material, base_color: 'mix("#242426", "#48443e", pow(random(chips.id), 3)) * (0.7 + 0.6 * dust)',
           roughness: "0.14 + 0.16 * random(chips.id, 1)", height: 0.15 + 0.25 * chips.id}
  pepper: smoothstep(0.3, 0.2, dust) * mica
  rock: {type: layer, bottom: grown, top: flakes,
         mask: "step(1.12, clots + 0.4 * chips.id + 0.35 * mica + 0.15 * drift - 0.15 * tablets.mask)"}

  # Flaming bursts the crystals along their faces and pales them.
  relief: rock.height + 0.2 * (drift - 0.5) + 0.14 * (dust - 0.5) + 0.1 * (chips - 0.5)
  bumps: {type: bump_to_normal, height: relief, depth: 0.00005 + 0.005 * flamed}

outputs:
  base_color: mix(rock.base_color * (1 - 0.9 * pepper), plagioclase, 0.12 * flamed)
  normal: bumps
  roughness: rock.roughness + 0.04 * dust + flamed * (0.4 + 0.25 * dust)
  height: relief
