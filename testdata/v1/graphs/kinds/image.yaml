texgraph: 1
tile: true
nodes:
  picture: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv}
  untiled: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv, tile: false, seed: 7}
  wrap_repeat: {type: image, path: "builtin:grid", wrap: repeat, filter: mipmap, at: 2 * uv}
  wrap_clamp: {type: image, path: "builtin:grid", wrap: clamp, filter: mipmap, at: 2 * uv}
  wrap_mirror: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv}
  wrap_border: {type: image, path: "builtin:grid", wrap: border, filter: mipmap, at: 2 * uv}
  filter_linear: {type: image, path: "builtin:grid", wrap: mirror, filter: linear, at: 2 * uv}
  filter_nearest: {type: image, path: "builtin:grid", wrap: mirror, filter: nearest, at: 2 * uv}
  filter_mipmap: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv}
  space_srgb: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv, space: srgb}
  space_data: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv, space: data}
  space_normal: {type: image, path: "builtin:grid", wrap: mirror, filter: mipmap, at: 2 * uv, space: normal}
outputs:
  out: picture
  untiled: untiled
  wrap_repeat: wrap_repeat
  wrap_clamp: wrap_clamp
  wrap_mirror: wrap_mirror
  wrap_border: wrap_border
  filter_linear: filter_linear
  filter_nearest: filter_nearest
  filter_mipmap: filter_mipmap
  space_srgb: space_srgb
  space_data: space_data
  space_normal: space_normal
