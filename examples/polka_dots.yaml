texgraph: 2
description: Texture bombing. Whatever lies within a random point's radius takes its color.

params:
  dims: {default: 2, min: 2, max: 3, doc: "2 for discs, or 3 for balls in a solid."}
  radius: {default: 0.4, min: 0.05, max: 1, doc: In cells.}
  cloth: "#f4ecdc"

nodes:
  dots: {type: bombing, scale: 7, dims: dims, radius: radius, stamp: "hsv(stamp.id, 0.7, 0.85)"}

outputs:
  base_color: mix(cloth, dots.rgb, dots.mask)
