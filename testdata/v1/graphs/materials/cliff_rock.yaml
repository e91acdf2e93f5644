# stone
texgraph: 1
description: A cliff of bedded rock, broken into faceted blocks and thin ledges, streaked by rain. About 4 m across.
tile: true
seed: 4

params:
  rock: {default: "#857d72", doc: The usual color of the rock.}
  dark: {default: "#5a5753", doc: The color of the darkest beds.}
  warm: {default: "#9c8b73", doc: The color of iron-rich beds and fresh breaks.}
  strata: {default: 0.6, min: 0, max: 1, doc: How deeply the soft beds have worn.}
  folding: {default: 0.5, min: 0, max: 1, doc: How much the beds bend.}
  streaks: {default: 0.5, min: 0, max: 1, doc: How much the rain has stained the face.}
  moss: {default: 0.15, min: 0, max: 1, doc: How much moss grows on the ledges.}

presets:
  red_canyon: {rock: "#9c6c50", dark: "#7a4e3c", warm: "#b8946f", strata: 1, folding: 0.15, moss: 0}
  sea_cliff: {rock: "#5c5e60", dark: "#424447", warm: "#77736a", strata: 0.25, folding: 1, streaks: 0.7, moss: 0.75}

nodes:
  bend: {type: fbm, scale: 2, octaves: 3, gain: 0.4, raw: true, seed: 1}
  rough: {type: fbm, scale: [12, 18], octaves: 6, gain: 0.55, channels: 2, raw: true, seed: 2}
  grit: {type: fbm, scale: 110, octaves: 3, gain: 0.8, seed: 3}
  folded: uv + [0, 0.07 * folding * bend] + 0.0045 * rough

  # One block: the lowest of a few planes, set at random for each copy.
  luck: "[random(stamp.id, 1), random(stamp.id, 2), random(stamp.id, 3), random(stamp.id, 4)]"
  local: 2 * uv - 1
  sides: 1 - max(abs(local.x) + 0.3 * abs(local.y + luck.x - 0.5), abs(local.y + 0.2 * (luck.y - 0.5) * local.x) + 0.1)
  ridge: abs(dot(local, [1, 2 * luck.z - 1]) + luck.w - 0.5)
  front: 0.45 + 0.55 * stamp.id + 0.45 * dot(local, luck.xy - 0.5) - 0.4 * ridge
  block: max(min(front, (3 + 3 * luck.w) * sides), 0)

  # Large blocks jut through each other, and small ones break their faces.
  crags: {type: scatter, stamp: block, mask: 1, scale: [5, 6], size: [1.8, 1.7], vary_angle: 9, jitter: 0.7,
          stack: highest, seed: 3, at: folded}
  shards: {type: scatter, stamp: block, mask: 1, scale: [13, 21], size: [1.9, 1.7], vary_angle: 12, vary_size: 0.3,
           stack: highest, seed: 1, at: folded}
  flakes: {type: worley, scale: [34, 56], dims: 2, seed: 4, at: folded}

  # Beds depend on depth alone, and slip a little from block to block. Soft ones wear back in steps.
  beds: {type: fbm, scale: [2, 13], octaves: 5, gain: 0.6, seed: 5, at: "folded + [0, 0.025 * crags]"}
  ledges: {type: curve, input: beds, points: [[0.2, 0], [0.35, 0.1], [0.4, 0.45], [0.52, 0.55], [0.56, 0.9], [0.8, 1]]}
  joints: {type: cracks, scale: 5, width: 0.004, gaps: 0.5, warp: 0.3, branches: 0, at: "folded * [2, 1]"}
  carved: >-
    0.02 + 0.64 * crags + 0.19 * shards + 0.085 * strata * ledges + 0.025 * flakes + 0.02 * rough.x + 0.009 * grit
    - 0.03 * joints.depth
  tone: 0.7 * beds + 0.25 * random(crags.id) * beds + 0.17 * shards.id + 0.2 * rough.y

  # The blocks are costly, so all that depends on them is stored once.
  stored: {type: buffer, input: [carved, tone]}
  relief: stored.x
  bumps: {type: bump_to_normal, height: relief, depth: 0.16}
  shade: {type: ambient_occlusion, height: relief, depth: 0.18, radius: 0.06}
  edges: {type: curvature, height: relief, radius: 0.01, strength: 16}

  # Each bed has its color. Edges wear pale, cracks hold dirt, and rain draws streaks.
  bedded:
    type: ramp
    input: stored.y
    stops: [[0.2, dark], [0.45, rock], [0.58, rock * 1.1], [0.8, warm]]
  worn: bedded * (0.22 + 0.7 * grit + 0.7 * edges + 0.2 * flakes.id + 0.15 * relief)
  runs: {type: fbm, scale: [12, 2], octaves: 5, gain: 0.7, seed: 6, at: "uv + [0.05 * relief, 0]"}
  wet: streaks * smoothstep(0.48, 0.75, runs + 0.3 * rough.x + 0.3 * (0.5 - relief))
  stained: {type: blend, bottom: worn, top: "#85827e", mode: multiply, mask: wet}

  # Moss settles on whatever faces up.
  growth: min(4 * moss, 1) * smoothstep(0, 0.1, 0.6 * bumps.y + 0.5 * rough.y + 0.9 * grit + 0.8 * moss - 1.22)
  mossy: {type: blend, bottom: stained, top: 'mix("#333b20", "#6c7040", grit)', mask: growth}

outputs:
  base_color: mossy
  normal: bumps
  roughness: mix(0.72 + 0.12 * grit + 0.1 * stored.y - 0.2 * wet, 0.95, growth)
  height: relief
  ao: shade
