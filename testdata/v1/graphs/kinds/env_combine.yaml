texgraph: 1
tile: true
nodes:
  soot: {type: turbulence}
  stained: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a"}
  untiled: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", tile: false, seed: 7}
  mode_modulate: {type: env_combine, fragment: "#e8c170", texture: soot, mode: modulate, env_color: "#5a1e0a"}
  mode_replace: {type: env_combine, fragment: "#e8c170", texture: soot, mode: replace, env_color: "#5a1e0a"}
  mode_decal: {type: env_combine, fragment: "#e8c170", texture: soot, mode: decal, env_color: "#5a1e0a"}
  mode_blend: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a"}
  mode_add: {type: env_combine, fragment: "#e8c170", texture: soot, mode: add, env_color: "#5a1e0a"}
  format_rgba: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", format: rgba}
  format_rgb: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", format: rgb}
  format_alpha: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", format: alpha}
  format_luminance: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", format: luminance}
  format_luminance_alpha: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", format: luminance_alpha}
  format_intensity: {type: env_combine, fragment: "#e8c170", texture: soot, mode: blend, env_color: "#5a1e0a", format: intensity}
outputs:
  out: stained
  untiled: untiled
  mode_modulate: mode_modulate
  mode_replace: mode_replace
  mode_decal: mode_decal
  mode_blend: mode_blend
  mode_add: mode_add
  format_rgba: format_rgba
  format_rgb: format_rgb
  format_alpha: format_alpha
  format_luminance: format_luminance
  format_luminance_alpha: format_luminance_alpha
  format_intensity: format_intensity
