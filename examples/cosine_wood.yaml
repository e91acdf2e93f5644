texgraph: 1
description: Cosine wood. A sum of noise bends the stripes of a cosine into grain.

params:
  brown: "#c8884a"
  extent: {default: 36, min: 2, max: 100, doc: The picture's width in noise cells before stretching.}
  stretch: {default: [2, 0.5, 1], doc: A smaller number draws the grain out along that axis.}
  octaves: {default: 4, min: 1, max: 8}
  persistence: {default: 0.65, min: 0, max: 1, doc: Each octave's weight over the last one's.}

nodes:
  q: p * extent * stretch
  sum: {type: fbm, at: q, scale: 1, octaves: octaves, gain: persistence, raw: true}

outputs:
  base_color: brown * (cos(q.x + sum) / 2 + 0.5)
