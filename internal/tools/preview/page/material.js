// Chooses the picture for each property of the lit material, as internal/solid/view/material.go does.

const DEFAULTS = {
  base_color: [0.5], normal: [0, 0, 1, 1], emissive: [0], roughness: [0.5], metallic: [0], ao: [1], opacity: [1],
};
const KNOWN = [...Object.keys(DEFAULTS), "height"];

const constant = (values) => ({ width: 1, height: 1, stride: values.length, texels: new Float32Array(values), space: "data" });

// Returns a picture for each key of DEFAULTS. Relief is how tall a height of 1 stands.
export function wireMaterial(pictures, relief) {
  const wired = Object.fromEntries(KNOWN.map((name) => [name, pictures.find((p) => p.name === name)]));
  const standIn = (space) => pictures.find((p) => p.space === space && !KNOWN.includes(p.name));
  wired.base_color ??= standIn("srgb");
  wired.normal ??= standIn("normal");
  if (!Object.values(wired).some(Boolean)) wired.base_color = pictures[0];
  if (wired.emissive) wired.base_color ??= constant([0]);
  if (wired.height) wired.normal ??= normalsFromHeight(wired.height, relief);
  return Object.fromEntries(Object.entries(DEFAULTS).map(([name, values]) => [name, wired[name] ?? constant(values)]));
}

function normalsFromHeight({ texels, stride, width, height, aspect, tile }, relief) {
  const inside = (i, n) => (tile ? (i + n) % n : Math.min(Math.max(i, 0), n - 1));
  const at = (x, y) => texels[(inside(y, height) * width + inside(x, width)) * stride];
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
  return { width, height, tile, stride: 4, texels: normals, space: "normal" };
}
