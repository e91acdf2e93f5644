target: 1
description: Maps for the Lit shader of Unity's Universal Render Pipeline.
maps:
  base_color: rgb(base_color.r, base_color.g, base_color.b, base_color.a * opacity)
  mask_map: [metallic, ao, 0, 1 - roughness]
  emissive: emissive.rgb
loads:
  - format: [png, jpeg, tga, exr, dds, dds-rgba, dds-bc1, dds-bc3, dds-bc4, dds-bc5, dds-bc7]
  - {format: r16, space: data, channels: 1} # as terrain
