layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 tangent;

uniform mat3 camera; // its right, up and back
uniform float lensDistance, repeats;
uniform vec2 focal, middle;

out vec3 eyePosition, eyeNormal;
out vec4 eyeTangent;
out vec2 mapPlace;

void main() {
  eyePosition = position * camera - vec3(0, 0, lensDistance);
  eyeNormal = normal * camera;
  eyeTangent = vec4(tangent.xyz * camera, tangent.w);
  mapPlace = uv * repeats;
  float depth = -eyePosition.z;
  gl_Position = vec4((eyePosition.xy - middle * depth) * focal, 2.0 * (depth - lensDistance), depth);
}
