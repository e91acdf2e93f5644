texgraph: 2
description: The 1/f sum and turbulence. Each octave is twice as fine as the last, and weaker.

params:
  octaves: {default: 6, min: 1, max: 10}
  gain: {default: 0.5, min: 0.2, max: 0.9, doc: Each octave's weight over the last one's.}

nodes:
  clouds: {type: fbm, scale: 4, octaves: octaves, gain: gain}
  # Absolute values leave a crease wherever an octave crosses zero.
  smoke: {type: turbulence, scale: 4, octaves: octaves, gain: gain}

outputs:
  fbm: clouds
  turbulence: smoke
