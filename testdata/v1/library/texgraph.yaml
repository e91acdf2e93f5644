library: 1
description: A small library that uses every kind of setting.
exclude: [parts]
size: 24
target: ./studio.yaml
presets: all
outputs:
  height: {format: exr, depth: 32}
rules:
  - match: stone/**
    sizes: [16, 32x8]
    targets: [gltf]
    presets: []
    seeds: 1..1
    samples: 2
  - match: sign.yaml
    seed: 3
    formats: [jpeg, ktx2]
    mips: true
    quality: 80
