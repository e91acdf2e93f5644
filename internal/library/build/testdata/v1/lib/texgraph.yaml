library: 1
description: Every key of version 1.
exclude: [parts, "*_wip.yaml"]
size: 4
target: plain
presets: all
seed: 2
samples: 1
format: png
depth: 8
quality: 80
outputs:
  height: {formats: [exr, pfm], depth: 32}
rules:
  - match: stone/**
    sizes: [4x2]
    targets: [plain]
    seeds: 1..1
  - match: formats.yaml
    formats: [png, tga, jpeg, rgb, ktx2, dds-bc1]
    mips: true
