// The pane with one picture, flat: its zoom, its tiling and the value under the cursor.
import { $, clamp } from "./dom.js";
import { onGestures, placeIn } from "./gestures.js";
import { newProgram, newTexture, openCanvas, shaderText } from "./gl.js";
import { fittedRange, valuesAt } from "./pictures.js";
import { spellFloat32 } from "./values.js";

const FILLED = 0.94; // of the pane, at a zoom of 1

const [vertex, fragment] = await Promise.all([shaderText("screen.vert"), shaderText("srgb", "flat.frag")]);

// Returns a function that shows a picture.
export function openFlat() {
  const canvas = $("#flat canvas");
  let picture = null, range = null, cursor = null;
  let tiled = false, zoom = 1, centre = [0.5, 0.5]; // the centre is a fraction of all the copies

  // A picture that tiles along one axis is repeated along that one only.
  const twice = () => picture.wraps.map((wraps) => (wraps || !picture.tile ? 2 : 1));
  const copies = () => (tiled ? twice() : [1, 1]);

  // Where the first copy lies, in CSS pixels.
  function placement() {
    const pane = [canvas.clientWidth, canvas.clientHeight], count = copies();
    const width = FILLED * zoom * Math.min(pane[0] / count[0], pane[1] * picture.aspect / count[1]);
    const extent = [width, width / picture.aspect];
    return { extent, origin: [0, 1].map((axis) => pane[axis] / 2 - centre[axis] * count[axis] * extent[axis]) };
  }

  const repaint = openCanvas($("#flat"), (gl) => {
    const use = newProgram(gl, vertex, fragment);
    let loaded = null, texture = null;
    return (width, height) => {
      if (!picture) return;
      if (picture !== loaded) {
        gl.deleteTexture(texture);
        [loaded, texture] = [picture, newTexture(gl, picture)];
      }
      const { origin, extent } = placement(), scale = width / canvas.clientWidth;
      use({
        picture: texture, copies: copies(), origin: [origin[0] * scale, height - origin[1] * scale], extent: extent.map((side) => side * scale),
        range: range ?? (picture.space === "normal" ? [-1, 1] : [0, 1]),
        grey: picture.stride === 1, color: picture.space === "srgb", translucent: picture.translucent,
      });
      const showsTexels = picture.final && extent[0] * scale >= 2 * picture.width;
      gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, showsTexels ? gl.NEAREST : gl.LINEAR);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      canvas.ariaBusy = String(!picture.final);
    };
  });

  const pixelsPerTexel = () => placement().extent[0] * devicePixelRatio / picture.width;

  function refresh() {
    if (!picture) return;
    canvas.ariaBusy = "true";
    repaint();
    $("#tiled").ariaPressed = String(tiled);
    $("#tiled").textContent = twice().join("×");
    if (zoom === 1 || picture.final) $("#zoom").textContent = zoom === 1 ? "Fit" : `${Math.round(100 * pixelsPerTexel())}%`;
    showReadout();
  }

  function showReadout() {
    if (!picture) return;
    const { origin, extent } = placement();
    const uv = cursor?.map((pixels, axis) => (pixels - origin[axis]) / extent[axis]);
    const lines = range ? [`black is ${brief(range[0], 4)}, white is ${brief(range[1], 4)}`] : [];
    if (uv?.every((t, axis) => t >= 0 && t < copies()[axis])) lines.push(describeTexel(picture, uv[0] % 1, uv[1] % 1));
    $("#readout").textContent = lines.join("\n");
  }

  function pan(dx, dy) {
    const { extent } = placement();
    centre = [dx, dy].map((pixels, axis) => clamp(centre[axis] - pixels / (extent[axis] * copies()[axis]), 0, 1));
  }

  function fit() {
    [zoom, centre] = [1, [0.5, 0.5]];
    refresh();
  }

  onGestures(canvas, {
    drag(dx, dy) {
      if (picture) pan(dx, dy);
      refresh();
    },
    zoom(factor, x, y) {
      if (!picture) return;
      const before = zoom;
      zoom = clamp(zoom * factor, 0.25, 512);
      pan((x - canvas.clientWidth / 2) * (1 - zoom / before), (y - canvas.clientHeight / 2) * (1 - zoom / before));
      refresh();
    },
    reset: fit,
  });
  for (const type of ["pointermove", "pointerleave"]) {
    canvas.addEventListener(type, (event) => {
      cursor = type === "pointermove" ? placeIn(canvas, event) : null;
      showReadout();
    });
  }
  $("#tiled").onclick = () => {
    tiled = !tiled;
    fit();
  };
  $("#zoom").onclick = () => {
    if (zoom !== 1 || !picture) return fit();
    zoom /= pixelsPerTexel();
    refresh();
  };

  return (shown) => {
    if (shown === picture) return;
    [picture, range] = [shown, fittedRange(shown)];
    refresh();
  };
}

const brief = (x, digits) => String(Number(x.toPrecision(digits)));

function describeTexel(picture, u, v) {
  const x = Math.floor(u * picture.width), y = Math.floor(v * picture.height), values = valuesAt(picture, x, y);
  const numbers = values.map((value) => (values.length === 1 ? spellFloat32(value) : brief(value, 4))).join("  ");
  // The value is that of the texel's centre, so this is the point to give to the sample command.
  const point = [(x + 0.5) / picture.width, (y + 0.5) / picture.height, ...(picture.slice ? [0.5] : [])].map(spellFloat32).join(",");
  const mean = picture.samples > 1 ? `, mean of ${picture.samples}×${picture.samples} samples` : "";
  const place = `${picture.slice ? "uvw" : "uv"} ${point}  ${picture.final ? `texel ${x}, ${y}${mean}` : "draft"}`;
  return `${place}\n${picture.space === "srgb" ? `${hexOf(values)}  linear ` : ""}${numbers}`;
}

function hexOf(values) {
  const encode = (x) => (x <= 0.0031308 ? 12.92 * x : 1.055 * x ** (1 / 2.4) - 0.055);
  const rgb = values.length < 3 ? [values[0], values[0], values[0]] : values.slice(0, 3);
  const levels = [...rgb.map(encode), ...(values.length % 2 === 0 ? values.slice(-1) : [])];
  return `#${levels.map((level) => Math.round(255 * clamp(level, 0, 1)).toString(16).padStart(2, "0")).join("")}`;
}
