// The pane with the lit material: its shape, camera and light.
import { $, clamp, showTabs } from "./dom.js";
import { onGestures, placeIn } from "./gestures.js";
import { openCanvas } from "./gl.js";
import { newLitPainter } from "./lit_painter.js";
import { fetchShape } from "./shape.js";

const DEGREES_PER_PIXEL = 0.4;
const LIGHT_REACH = [150, 85]; // yaw and pitch
const REST_MS = 150; // after the last change, before the picture is supersampled

// Returns a function that shows a graph's outputs.
export function openLit(shapeNames) {
  const scene = { pictures: null, shape: null, camera: null, light: null, zoom: 1, repeats: 1 };
  const canvas = $("#lit canvas"), pad = $("#light");
  let shapeName = shapeNames[0], asked = "", loaded = "", atRest = true, timer;

  const repaint = openCanvas($("#lit"), (gl) => {
    const paint = newLitPainter(gl);
    return (width, height) => {
      const finished = atRest && loaded === asked && Boolean(scene.shape && scene.pictures?.[0].final);
      paint(scene, width, height, finished && devicePixelRatio < 1.5 ? 2 : 1);
      canvas.ariaBusy = String(!finished);
    };
  });

  function change(changes) {
    Object.assign(scene, changes);
    [atRest, canvas.ariaBusy] = [false, "true"];
    clearTimeout(timer);
    timer = setTimeout(() => {
      atRest = true;
      if (scene.pictures?.[0].final) repaint();
    }, REST_MS);
    repaint();
    showControls();
  }

  function showControls() {
    showTabs($("#shapes"), shapeNames.map((name) => [name, name]), shapeName, (name) => {
      shapeName = name;
      loadShape();
    });
    showTabs($("#repeats"), [1, 2, 4].map((n) => [n, `×${n}`]), scene.repeats, (repeats) => change({ repeats }));
    const [yaw, pitch] = scene.light ?? [0, 0];
    pad.firstChild.style.left = `${50 + 45 * yaw / LIGHT_REACH[0]}%`;
    pad.firstChild.style.top = `${50 - 45 * pitch / LIGHT_REACH[1]}%`;
  }

  async function loadShape() {
    const aspect = scene.pictures?.[0].aspect ?? 1, wanted = `${shapeName} ${aspect}`;
    if (wanted === asked) return;
    [asked, canvas.ariaBusy] = [wanted, "true"];
    const shape = await fetchShape(shapeName, aspect).catch(() => null);
    if (wanted !== asked) return;
    asked = loaded = shape ? wanted : "";
    if (shape) change({ shape, light: scene.light ?? shape.light, camera: shape.name === scene.shape?.name ? scene.camera : shape.camera });
  }

  const moveLight = (angles) => change({ light: angles.map((angle, i) => clamp(angle, -LIGHT_REACH[i], LIGHT_REACH[i])) });

  onGestures(canvas, {
    drag(dx, dy, event) {
      if (!scene.shape) return;
      const right = dx * DEGREES_PER_PIXEL, up = -dy * DEGREES_PER_PIXEL;
      if (event.shiftKey || event.buttons & 2) moveLight([scene.light[0] + right, scene.light[1] + up]);
      else change({ camera: [scene.camera[0] - right, clamp(scene.camera[1] - up, -90, 90)] });
    },
    zoom: (factor) => change({ zoom: clamp(scene.zoom * factor, 0.25, 64) }),
    reset: () => change({ camera: scene.shape?.camera, light: scene.shape?.light, zoom: 1 }),
  });

  function pointLight(event) {
    const [x, y] = placeIn(pad, event).map((pixels) => (pixels / pad.offsetWidth - 0.5) / 0.45);
    moveLight([x * LIGHT_REACH[0], -y * LIGHT_REACH[1]]);
  }
  onGestures(pad, { drag: (dx, dy, event) => pointLight(event), click: pointLight });

  showControls();
  loadShape();
  return (pictures) => {
    change({ pictures });
    loadShape();
  };
}
