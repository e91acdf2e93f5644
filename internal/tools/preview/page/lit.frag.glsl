// Reads the maps as internal/solid/view/maps.go does. The result is premultiplied linear light.
uniform sampler2D base_color, normal, emissive, roughness, metallic, ao, opacity;
uniform bool greyBase, greyEmissive, translucent;
uniform bvec2 wraps;
uniform vec3 toKey;
uniform float cutoff; // 0 if the material is no cut-out

in vec3 eyePosition, eyeNormal;
in vec4 eyeTangent;
in vec2 mapPlace;
out vec4 result;

vec4 read(sampler2D map) {
  return textureGrad(map, mix(fract(mapPlace), mapPlace, wraps), dFdx(mapPlace), dFdy(mapPlace));
}

void main() {
  vec4 base = read(base_color), glow = read(emissive);
  vec3 bump = read(normal).xyz;
  float alpha = translucent ? base.a : 1.0;

  Finish f;
  f.baseColor = clamp((greyBase ? base.rrr : base.rgb) / max(alpha, 1e-6), 0.0, 1.0);
  f.emissive = clamp(greyEmissive ? glow.rrr : glow.rgb, 0.0, 6e4);
  f.metallic = saturate(read(metallic).r);
  f.ambient = saturate(read(ao).r);

  // Bumps that are too small to see become roughness.
  float sharp = saturate(read(roughness).r), agreement = length(bump);
  f.roughness = saturate(sqrt(sqrt(sharp * sharp * sharp * sharp + max(0.9999 - agreement, 0.0) / max(agreement, 0.01))));

  float side = gl_FrontFacing ? 1.0 : -1.0;
  mat3 frame = mat3(eyeTangent.xyz, cross(eyeNormal, eyeTangent.xyz) * eyeTangent.w, eyeNormal);
  f.normal = side * normalize(agreement > 0.0 ? frame * bump : eyeNormal);

  alpha *= saturate(read(opacity).r);
  if (cutoff > 0.0) alpha = step(cutoff, alpha);
  result = vec4(toneMap(shade(f, side * eyeNormal, normalize(-eyePosition), toKey)), 1) * alpha;
}
