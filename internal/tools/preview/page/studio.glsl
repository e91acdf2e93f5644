// The lighting model of internal/solid/view/shade.go, which explains it. A test compares their pictures.

const float keyBrightness = 0.8, keyRadius = 0.035, dielectric = 0.04;
const float nadirRadiance = 0.2, farRadiance = 0.015, horizonRadiance = 0.55, zenithRadiance = 0.02;

uniform mat3 softboxAxes[4];
uniform vec3 softboxes[4]; // half width, half height, radiance

struct Finish {
  vec3 baseColor, emissive, normal;
  float roughness, metallic, ambient;
};

float saturate(float x) { return clamp(x, 0.0, 1.0); }

float edge(float x, float blur) { return 0.5 + 0.5 * x * inversesqrt(x * x + blur * blur); }

float room(float up, float blur) {
  float walls = mix(horizonRadiance, zenithRadiance, edge(up - 0.35, 0.3 + blur));
  float ground = mix(nadirRadiance, farRadiance, edge(up + 0.6, 0.3 + blur));
  return mix(ground, walls, edge(up + 0.2, blur));
}

float radiance(vec3 direction, float alpha) {
  float blur = 0.004 + 1.77 * alpha / (1.0 + alpha);
  float sum = room(direction.y, blur);
  for (int i = 0; i < 4; i++) {
    vec3 box = softboxes[i], d = direction * softboxAxes[i];
    d *= 2.0 / (1.001 + d.z);
    sum += box.z * (edge(d.x + box.x, blur) - edge(d.x - box.x, blur)) * (edge(d.y + box.y, blur) - edge(d.y - box.y, blur));
  }
  return sum;
}

float irradiance(vec3 normal) {
  float sum = room(normal.y, 0.9);
  for (int i = 0; i < 4; i++) {
    vec3 box = softboxes[i];
    sum += box.z * box.x * box.y * (4.0 / 3.14159) * max(dot(softboxAxes[i][2], normal) + 0.2, 0.0) / 1.2;
  }
  return sum;
}

float schlick(float cosine) {
  float x = saturate(1.0 - cosine);
  return x * x * x * x * x;
}

float ggx(float nh, float nl, float nv, float alpha) {
  float a2 = min(alpha * alpha + keyRadius * keyRadius, 1.0);
  float d = mix(1.0, a2, min(nh * nh, 1.0));
  float masking = nl * sqrt(mix(nv * nv, 1.0, a2)) + nv * sqrt(mix(nl * nl, 1.0, a2));
  return a2 / (2.0 * d * d * masking);
}

vec3 shade(Finish f, vec3 smoothNormal, vec3 toEye, vec3 toKey) {
  vec3 n = f.normal;
  float alpha = f.roughness * f.roughness, nv = max(dot(n, toEye), 1e-3);
  vec3 diffuse = f.baseColor * (1.0 - f.metallic) * (1.0 - dielectric);
  vec3 headOn = mix(vec3(dielectric), f.baseColor, f.metallic);

  vec3 mirror = normalize(mix(2.0 * nv * n - toEye, n, alpha * alpha));
  vec3 grazing = mix(headOn, vec3(1), (1.0 - f.roughness) * (1.0 - f.roughness));
  float unblocked = saturate(1.0 + dot(mirror, smoothNormal));
  vec3 light = f.ambient * (diffuse * irradiance(n) + mix(headOn, grazing, schlick(nv)) * radiance(mirror, alpha) * unblocked * unblocked);

  float nl = dot(n, toKey);
  if (nl > 0.0) {
    vec3 halfway = normalize(toKey + toEye);
    vec3 specular = mix(headOn, vec3(1), schlick(dot(halfway, toEye))) * ggx(dot(n, halfway), nl, nv, alpha);
    light += (diffuse + specular) * keyBrightness * nl * saturate(4.0 * dot(smoothNormal, toKey) + 1.0);
  }
  return light + f.emissive;
}

vec3 toneMap(vec3 c) {
  const float knee = 0.75;
  float peak = max(c.r, max(c.g, c.b));
  if (peak <= knee) return c;
  float shown = 1.0 - (1.0 - knee) * (1.0 - knee) / (peak + 1.0 - 2.0 * knee);
  return mix(vec3(shown), c * shown / peak, 1.0 / (1.0 + 0.2 * (peak - shown)));
}
