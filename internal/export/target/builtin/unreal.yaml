target: 1
description: Unreal Engine maps, with the normal's green down.
maps:
  base_color: rgb(base_color.r, base_color.g, base_color.b, base_color.a * opacity)
  orm: [ao, roughness, metallic]
  normal: [normal.x, -normal.y, normal.z]
  emissive: emissive.rgb
