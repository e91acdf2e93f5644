texgraph: 2
description: Chrome from a sphere map, which is a picture of the surroundings in a mirror ball.

nodes:
  # The fish-eye picture. A photograph, read by an image node, would serve as well.
  ball: vec2(2 * u - 1, 1 - 2 * v)
  facing: sqrt(max(1 - dot(ball, ball), 0))
  ray: reflect([0, 0, -1], vec3(ball, facing))
  ridge: {type: fbm, at: ray, scale: 2, octaves: 4}
  fisheye:
    type: ramp
    input: ray.y + 0.3 * (ridge - 0.5)
    stops: [[-1, "#e0c090"], [-0.35, "#8a5a30"], [-0.01, "#20140c"], [0.01, "#ffffff"], [0.3, "#9cc8f0"], [1, "#1848a0"]]

  mirror: {type: texgen, mode: sphere_map}

outputs:
  base_color: fisheye.at(mirror)
  fisheye: fisheye
