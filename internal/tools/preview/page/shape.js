// The shapes and the lens of the view command.
import { readFrames } from "./frames.js";

export const LENS_DISTANCE = 3;
export const VERTEX_LAYOUT = [3, 3, 2, 4]; // position, normal, UV, tangent and sign
export const VERTEX_FLOATS = 12;

// Returns the right, up and back of an eye that has gone round and up by so many degrees.
export function orbit([yaw, pitch]) {
  const [sinYaw, sinPitch] = [yaw, pitch].map((angle) => Math.sin(angle * Math.PI / 180));
  const [cosYaw, cosPitch] = [yaw, pitch].map((angle) => Math.cos(angle * Math.PI / 180));
  return [
    cosYaw, 0, -sinYaw,
    -sinYaw * sinPitch, cosPitch, -cosYaw * sinPitch,
    sinYaw * cosPitch, sinPitch, cosYaw * cosPitch,
  ];
}

export async function fetchShape(name, aspect) {
  const response = await fetch(`/_/shape?${new URLSearchParams({ name, aspect })}`);
  const { data, payload } = (await readFrames(response).next()).value;
  const vertices = new Float32Array(payload, 0, data.vertices * VERTEX_FLOATS);
  return { ...data, name, vertices, corners: new Uint32Array(payload, vertices.byteLength), ...outline(vertices, orbit(data.camera)) };
}

// Measures the shape from its own camera. The lens keeps to that while orbiting, so that a cube
// does not swell and shrink.
function outline(vertices, axes) {
  const low = [Infinity, Infinity], high = [-Infinity, -Infinity];
  for (let i = 0; i < vertices.length; i += VERTEX_FLOATS) {
    const along = (axis) => vertices[i] * axes[3 * axis] + vertices[i + 1] * axes[3 * axis + 1] + vertices[i + 2] * axes[3 * axis + 2];
    for (const axis of [0, 1]) {
      const seen = along(axis) / (LENS_DISTANCE - along(2));
      low[axis] = Math.min(low[axis], seen);
      high[axis] = Math.max(high[axis], seen);
    }
  }
  return { middle: [0, 1].map((axis) => (low[axis] + high[axis]) / 2), span: [0, 1].map((axis) => high[axis] - low[axis]) };
}

// Returns the factors that take the shape's outline to the canvas's -1..1.
export function focalOf({ span }, width, height, zoom) {
  const FILLED = 0.88;
  const pixels = FILLED * zoom / Math.max(span[0] / width, span[1] / height);
  return [2 * pixels / width, 2 * pixels / height];
}
