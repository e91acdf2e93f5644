target: 1
description: Godot 4 maps, and an ORMMaterial3D that uses them.
maps:
  base_color: rgb(base_color.r, base_color.g, base_color.b, base_color.a * opacity)
  orm: [ao, roughness, metallic]
  emissive: emissive.rgb
loads:
  - format: [png, jpeg, tga, exr, dds-rgba, dds-bc1, dds-bc3, dds-bc7]
  - {format: [dds-bc4, dds-bc5], space: [data, normal]}
  # Its DDS and KTX2 loaders have no case for 16-bit whole numbers.
  - {format: [dds, ktx2], depth: 32}
  - {format: [dds, ktx2], depth: 16, space: srgb}
  - {format: dds, depth: 8}
  # In four bytes, it refuses a linear KTX2, and decodes an sRGB one twice.
  - {format: ktx2, depth: 8, space: data, channels: 1}
  # Its earlier releases have no case for sRGB blocks in KTX2.
  - {format: [ktx2-bc1, ktx2-bc3, ktx2-bc4, ktx2-bc5, ktx2-bc7], space: [data, normal]}
materials:
  # Its shader shifts the UVs by a hundredth of heightmap_scale.
  - extension: .tres
    escape: json
    template: |
      ${if file.orm}
      [gd_resource type="ORMMaterial3D" format=3]
      ${else}
      [gd_resource type="StandardMaterial3D" format=3]
      ${end}

      ${if file.base_color}
      [ext_resource type="Texture2D" path="${file.base_color}" id="base_color"]
      ${end}
      ${if file.orm}
      [ext_resource type="Texture2D" path="${file.orm}" id="orm"]
      ${end}
      ${if file.normal}
      [ext_resource type="Texture2D" path="${file.normal}" id="normal"]
      ${end}
      ${if file.emissive}
      [ext_resource type="Texture2D" path="${file.emissive}" id="emissive"]
      ${end}
      ${if file.height}
      [ext_resource type="Texture2D" path="${file.height}" id="height"]
      ${end}

      [resource]
      resource_name = "${name}"
      ${if alpha.base_color}
      ${if cutoff}
      transparency = 2
      alpha_scissor_threshold = ${cutoff}
      ${else}
      transparency = 1
      ${end}
      cull_mode = 2
      ${end}
      ${if file.base_color}
      albedo_texture = ExtResource("base_color")
      ${else}
      ${if file.emissive}
      albedo_color = Color(0, 0, 0, 1)
      ${else}
      albedo_color = Color(0.735, 0.735, 0.735, 1)
      ${end}
      ${end}
      ${if file.orm}
      orm_texture = ExtResource("orm")
      ao_enabled = true
      ${else}
      roughness = 0.5
      ${end}
      ${if file.emissive}
      emission_enabled = true
      ${if emission_strength}
      emission_energy_multiplier = ${emission_strength}
      ${end}
      emission_texture = ExtResource("emissive")
      ${end}
      ${if file.normal}
      normal_enabled = true
      normal_texture = ExtResource("normal")
      ${end}
      ${if file.height}
      heightmap_enabled = true
      ${if relief}
      heightmap_scale = ${relief_percent}
      ${else}
      heightmap_scale = 1.0
      ${end}
      heightmap_texture = ExtResource("height")
      ${end}
      ${if tile}
      ${else}
      texture_repeat = false
      ${end}
