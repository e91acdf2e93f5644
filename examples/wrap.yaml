texgraph: 2
description: What an image shows beyond its edges, and between its texels.

params:
  across: {default: repeat, doc: "The wrap in u: repeat, clamp, mirror or border."}
  down: {default: repeat, doc: The wrap in v.}
  filter: {default: linear, doc: linear or nearest}
  span: {default: 1, min: 0.1, max: 4, doc: How many widths of the image are in view.}

nodes:
  picture:
    type: image
    path: maps/tiny.png
    wrap: [{param: across}, {param: down}]
    filter: {param: filter}
    tile: true # so the far edge is blended in, as in OpenGL
    at: (uv - 0.5) * span + 0.5

outputs:
  base_color: picture
