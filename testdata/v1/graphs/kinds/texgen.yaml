texgraph: 1
nodes:
  slope: {type: texgen, planes: [[6, 3, 0, 0], [0, 0, 0, 0]]}
  contours: fract(slope.st.x)
  untiled: {type: texgen, planes: [[6, 3, 0, 0], [0, 0, 0, 0]], tile: false, seed: 7}
  mode_object_linear: {type: texgen, planes: [[6, 3, 0, 0], [0, 0, 0, 0]], mode: object_linear}
  mode_eye_linear: {type: texgen, planes: [[6, 3, 0, 0], [0, 0, 0, 0]], mode: eye_linear}
  mode_sphere_map: {type: texgen, planes: [[6, 3, 0, 0], [0, 0, 0, 0]], mode: sphere_map}
outputs:
  out: contours
  field_uv: slope.uv
  field_st: slope.st
  untiled: untiled
  mode_object_linear: mode_object_linear
  mode_eye_linear: mode_eye_linear
  mode_sphere_map: mode_sphere_map
