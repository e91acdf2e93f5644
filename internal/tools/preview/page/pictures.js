// Pictures as the server renders them: floats, with one to a texel for grey and otherwise RGBA.

// Returns empty pictures for a "pictures" frame.
export function newPictures({ pictures, ...shared }) {
  return pictures.map((picture) => {
    const stride = picture.channels === 1 ? 1 : 4;
    const texels = new Float32Array(shared.width * shared.height * stride);
    return { ...shared, ...picture, stride, texels, translucent: picture.space === "srgb" && picture.channels % 2 === 0 };
  });
}

// The plane that fills each of red, green, blue and alpha, by the number of planes.
const PLANES = { 2: [0, 0, 0, 1], 3: [0, 1, 2], 4: [0, 1, 2, 3] };

export function pasteBand({ texels, width, channels }, y, payload) {
  const planes = new Float32Array(payload), count = planes.length / channels;
  if (channels === 1) return texels.set(planes, y * width);
  const [red, green, blue, alpha] = PLANES[channels].map((plane) => planes.subarray(plane * count));
  for (let i = 0, at = 4 * y * width; i < count; i++, at += 4) {
    texels[at] = red[i];
    texels[at + 1] = green[i];
    texels[at + 2] = blue[i];
    texels[at + 3] = alpha ? alpha[i] : 1;
  }
}

// Where each of a picture's own channels lies within a texel.
const offsetsOf = ({ channels }) => (channels === 2 ? [0, 3] : [0, 1, 2, 3].slice(0, channels));

export function valuesAt(picture, x, y) {
  return offsetsOf(picture).map((offset) => picture.texels[(y * picture.width + x) * picture.stride + offset]);
}

// Returns the numbers to show as black and as white, or null if 0 and 1 will do.
export function fittedRange(picture) {
  const SLACK = 0.02, FAINT = 0.15; // as for the diagram's thumbnails
  if (picture.space !== "data") return null;
  const { texels, stride } = picture;
  let low = Infinity, high = -Infinity;
  for (const offset of offsetsOf(picture)) {
    for (let i = offset; i < texels.length; i += stride) {
      if (texels[i] < low) low = texels[i];
      if (texels[i] > high) high = texels[i];
    }
  }
  const faint = picture.node && high - low < FAINT;
  return low < high && (low < -SLACK || high > 1 + SLACK || faint) ? [low, high] : null;
}
