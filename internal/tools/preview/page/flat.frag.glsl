// A picture as a file of it would look, with a checkerboard behind its alpha.
uniform sampler2D picture;
uniform vec2 origin, extent; // of one copy, in pixels; the origin is its top left corner
uniform vec2 range;          // the numbers that show as black and as white
uniform vec2 copies;
uniform bool grey, color, translucent;
out vec4 result;

void main() {
  vec2 uv = (gl_FragCoord.xy - origin) / extent * vec2(1, -1);
  vec4 texel = textureGrad(picture, fract(uv), dFdx(uv), dFdy(uv));
  vec3 shown = grey ? texel.rrr : texel.rgb;
  if (translucent) {
    ivec2 square = ivec2(gl_FragCoord.xy) / 10;
    shown += (1.0 - texel.a) * ((square.x + square.y) % 2 == 0 ? 0.12 : 0.2);
  }
  shown = color ? encodeSRGB(shown) : (shown - range.x) / (range.y - range.x);
  bool inside = min(uv.x, uv.y) >= 0.0 && all(lessThan(uv, copies));
  result = vec4(inside ? shown : vec3(23, 24, 28) / 255.0, 1);
}
