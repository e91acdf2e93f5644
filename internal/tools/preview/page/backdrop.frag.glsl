// Lays the shaded samples over view's studio background. Filtering averages those of a pixel.
uniform sampler2D samples;
in vec2 place;
out vec4 result;

void main() {
  vec2 outward = place * 2.0 - 1.0;
  float fade = 1.0 - dot(outward, outward) / 2.0;
  vec4 front = texture(samples, place);
  result = vec4(encodeSRGB(front.rgb + (1.0 - front.a) * mix(0.022, 0.075, fade * fade)), 1);
}
