texgraph: 2
description: Hills and lakes seen from above. Other examples use it as a node.

nodes:
  hills: {type: fbm, scale: 2.5, octaves: 7, gain: 0.42, seed: 4}
  land: max(hills, 0.3)
  slope: {type: bump_to_normal, height: land, depth: 0.22}
  woods: {type: fbm, scale: 16, gain: 0.7, seed: 1}
  cover:
    type: ramp
    input: "hills < 0.3 ? hills : max(hills + 0.16 * (woods - 0.5), 0.3)"
    stops: [[0.1, "#1d4e7a"], [0.295, "#4f9bb8"], [0.3, "#c9c08c"], [0.36, "#a4bc6c"], [0.55, "#74964e"], [0.7, "#b8a480"], [0.88, "#f4f2ee"]]

outputs:
  photo: cover
  shade: 0.3 + 0.8 * saturate(dot(slope, normalize([-1, 1, 1.3])))
  height: land
