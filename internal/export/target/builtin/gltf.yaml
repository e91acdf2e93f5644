target: 1
description: glTF 2.0 metallic-roughness maps, and a .glb with the material on a sphere or the baked mesh.
maps:
  base_color: rgb(base_color.r, base_color.g, base_color.b, base_color.a * opacity)
  orm: [ao, roughness, metallic]
  emissive: emissive.rgb
loads: [png, jpeg]
glb: sphere
