target: 1
description: Separate maps, and a MaterialX 1.38 Standard Surface that uses them.
maps:
  base_color: base_color.rgb
  opacity: {value: base_color.a * opacity, omit_if: 1}
  emissive: emissive.rgb
# Its image loaders take no DDS or KTX2. Nor does its normalmap rebuild the z that BC5 leaves out.
loads: [png, jpeg, tga, exr]
materials:
  # Opacity becomes a color through multiply, as isTransparentSurface takes what convert gives for opaque.
  - extension: .mtlx
    escape: xml
    template: |
      <?xml version="1.0" encoding="UTF-8"?>
      <materialx version="1.38" colorspace="lin_rec709">
      ${if file.base_color}
        <image name="base_color" type="color3">
      ${if float.base_color}
          <input name="file" type="filename" value="${file.base_color}" colorspace="lin_rec709" />
      ${else}
          <input name="file" type="filename" value="${file.base_color}" colorspace="srgb_texture" />
      ${end}
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
      ${end}
      ${if file.roughness}
        <image name="roughness" type="float">
          <input name="file" type="filename" value="${file.roughness}" />
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
      ${end}
      ${if file.metallic}
        <image name="metallic" type="float">
          <input name="file" type="filename" value="${file.metallic}" />
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
      ${end}
      ${if file.emissive}
        <image name="emissive" type="color3">
      ${if float.emissive}
          <input name="file" type="filename" value="${file.emissive}" colorspace="lin_rec709" />
      ${else}
          <input name="file" type="filename" value="${file.emissive}" colorspace="srgb_texture" />
      ${end}
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
      ${end}
      ${if file.opacity}
        <image name="opacity" type="float">
          <input name="file" type="filename" value="${file.opacity}" />
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
      ${if cutoff}
        <ifgreatereq name="cut_out" type="float">
          <input name="value1" type="float" nodename="opacity" />
          <input name="value2" type="float" value="${cutoff}" />
          <input name="in1" type="float" value="1" />
          <input name="in2" type="float" value="0" />
        </ifgreatereq>
      ${end}
        <multiply name="opacity_color" type="color3">
          <input name="in1" type="color3" value="1, 1, 1" />
      ${if cutoff}
          <input name="in2" type="float" nodename="cut_out" />
      ${else}
          <input name="in2" type="float" nodename="opacity" />
      ${end}
        </multiply>
      ${end}
      ${if file.normal}
        <image name="normal" type="vector3">
          <input name="file" type="filename" value="${file.normal}" />
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
        <normalmap name="world_normal" type="vector3">
          <input name="in" type="vector3" nodename="normal" />
        </normalmap>
      ${end}
      ${if file.height}
        <image name="height" type="float">
          <input name="file" type="filename" value="${file.height}" />
      ${if tile_u}
      ${else}
          <input name="uaddressmode" type="string" value="clamp" />
      ${end}
      ${if tile_v}
      ${else}
          <input name="vaddressmode" type="string" value="clamp" />
      ${end}
        </image>
        <displacement name="relief" type="displacementshader">
          <input name="displacement" type="float" nodename="height" />
      ${if relief}
          <input name="scale" type="float" value="${relief_metres}" />
      ${else}
          <input name="scale" type="float" value="0.01" />
      ${end}
        </displacement>
      ${end}
        <standard_surface name="SR_${id}" type="surfaceshader">
          <input name="base" type="float" value="1" />
      ${if file.base_color}
          <input name="base_color" type="color3" nodename="base_color" />
      ${else}
      ${if file.emissive}
          <input name="base_color" type="color3" value="0, 0, 0" />
      ${else}
          <input name="base_color" type="color3" value="0.5, 0.5, 0.5" />
      ${end}
      ${end}
      ${if file.roughness}
          <input name="specular_roughness" type="float" nodename="roughness" />
      ${else}
          <input name="specular_roughness" type="float" value="0.5" />
      ${end}
      ${if file.metallic}
          <input name="metalness" type="float" nodename="metallic" />
      ${end}
      ${if file.emissive}
          <input name="emission" type="float" value="${emission_strength}" />
          <input name="emission_color" type="color3" nodename="emissive" />
      ${end}
      ${if file.opacity}
          <input name="opacity" type="color3" nodename="opacity_color" />
          <input name="thin_walled" type="boolean" value="true" />
      ${end}
      ${if file.normal}
          <input name="normal" type="vector3" nodename="world_normal" />
      ${end}
        </standard_surface>
        <surfacematerial name="M_${id}" type="material">
          <input name="surfaceshader" type="surfaceshader" nodename="SR_${id}" />
      ${if file.height}
          <input name="displacementshader" type="displacementshader" nodename="relief" />
      ${end}
        </surfacematerial>
      </materialx>
