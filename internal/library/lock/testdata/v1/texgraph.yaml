library: 1
size: 8x4
presets: all
outputs:
  height: {format: pfm, depth: 32}
