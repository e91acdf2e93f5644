texgraph: 2
description: Cosine wood. A sum of noise bends the stripes of a cosine into grain.

params:
  brown: "#d09458"
  extent: {default: 48, min: 2, max: 100, doc: The picture's width in noise cells before stretching.}
  stretch: {default: [2, 0.5, 1], doc: A smaller number draws the grain out along that axis.}
  octaves: {default: 4, min: 1, max: 8}
  persistence: {default: 0.65, min: 0, max: 1, doc: Each octave's weight over the last one's.}
  broad: {default: 1, min: 1, max: 30, doc: Makes the noise so many times as broad and as strong.}

presets:
  flowing: {broad: 20, extent: 50, stretch: [2, 0.3, 1], octaves: 8, persistence: 0.42}

nodes:
  q: p * extent * stretch
  sum: {type: fbm, at: q, scale: 1 / broad, octaves: octaves, gain: persistence, raw: true}

outputs:
  base_color: brown * (cos(q.x + broad * sum) / 2 + 0.5)
