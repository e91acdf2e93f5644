// Gives the lit material a picture for each map, from those that the server has chosen.

function constant(values) {
  const texels = new Float32Array(values.length === 1 ? values : [...values, 1]);
  return { width: 1, height: 1, stride: texels.length, texels, space: "data" };
}

// Returns a picture for each map but height, which only shapes the normal. Relief is how tall a height of 1 stands.
export function wireMaterial(pictures, relief) {
  const { maps } = pictures[0];
  const { height, ...wired } = Object.fromEntries(maps.map((map) => [map.name, pictures[map.picture]]));
  if (height) wired.normal ??= normalsFromHeight(height, relief);
  for (const map of maps) if (map.name in wired) wired[map.name] ??= constant(map.default);
  return wired;
}

function normalsFromHeight({ texels, stride, width, height, aspect, wraps }, relief) {
  const inside = (i, n, axis) => (wraps[axis] ? (i + n) % n : Math.min(Math.max(i, 0), n - 1));
  const at = (x, y) => texels[(inside(y, height, 1) * width + inside(x, width, 0)) * stride];
  const normals = new Float32Array(4 * width * height);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i += 4) {
      const right = relief * width / 2 * (at(x + 1, y) - at(x - 1, y));
      const down = relief * height * aspect / 2 * (at(x, y + 1) - at(x, y - 1));
      const shrink = 1 / Math.sqrt(right * right + down * down + 1);
      normals[i] = -right * shrink;
      normals[i + 1] = down * shrink;
      normals[i + 2] = shrink;
    }
  }
  return { width, height, wraps, stride: 4, texels: normals, space: "normal" };
}
