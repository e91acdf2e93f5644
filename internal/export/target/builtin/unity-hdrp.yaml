target: 1
description: Maps for the Lit shader of Unity's High Definition Render Pipeline.
defaults:
  detail_mask: 1
maps:
  base_color: rgb(base_color.r, base_color.g, base_color.b, base_color.a * opacity)
  mask_map: [metallic, ao, detail_mask, 1 - roughness]
  emissive: emissive.rgb
