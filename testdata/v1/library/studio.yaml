target: 1
description: Gloss in the normal's alpha, and a material in JSON.
defaults:
  wetness: 0
maps:
  albedo: base_color * ao
  surface: {value: [normal.x / 2 + 0.5, normal.y / 2 + 0.5, wetness, 1 - roughness], depth: 16}
  metal: {value: metallic, channels: 1, omit_if: 0}
materials:
  - extension: .material.json
    escape: json
    template: |
      {
      ${if file.albedo}
        "albedo": "${file.albedo}",
      ${end}
        "name": "${name}"
      }
