// The pane with the diagram, which the server draws, and the bar that resizes it.
import { $, clamp } from "./dom.js";
import { onGestures } from "./gestures.js";

const LEAST_HEIGHT = 40; // below this the pane counts as hidden
const LEAST_FIT = 0.5; // below this nothing could be read, so a large diagram opens at its outputs

// Choose is called with the id of a box that is clicked, and toggled when the pane is hidden or shown.
export function openDiagram({ choose, toggled }) {
  const pane = $("#diagram");
  let svg = null, source = "", chosen = "", visible = true;
  let placed = null; // [x, y, scale], once the user has moved the diagram

  function fitted(leastScale) {
    const width = svg.width.baseVal.value, height = svg.height.baseVal.value;
    const scale = clamp(Math.min(pane.clientWidth / width, pane.clientHeight / height), leastScale, 1);
    const spare = pane.clientWidth - scale * width;
    return [Math.min(spare, spare / 2), (pane.clientHeight - scale * height) / 2, scale];
  }

  function move(change = (unchanged) => unchanged) {
    if (!svg) return;
    const before = placed ?? fitted(LEAST_FIT), after = change(before);
    if (after !== before) placed = after;
    svg.style.transform = `translate(${after[0]}px, ${after[1]}px) scale(${after[2]})`;
  }

  function mark() {
    for (const part of pane.querySelectorAll(".box, .wire")) {
      part.classList.toggle("chosen", [part.dataset.id, part.dataset.from, part.dataset.to].includes(chosen));
    }
  }

  function pick(event) {
    const box = event.target.closest(".box");
    if (box) choose(box.dataset.id);
  }

  onGestures(pane, {
    drag: (dx, dy) => move(([x, y, scale]) => [x + dx, y + dy, scale]),
    zoom: (factor, aboutX, aboutY) => move(([x, y, scale]) => {
      const growth = clamp(scale * factor, 0.01, 3) / scale;
      return [aboutX + (x - aboutX) * growth, aboutY + (y - aboutY) * growth, scale * growth];
    }),
    click: pick,
    reset: (event) => event.target.closest(".box") || move(() => fitted(0.01)),
  });
  pane.addEventListener("keydown", (event) => event.key === "Enter" && pick(event));

  const resize = (height) => $("#workbench").style.setProperty("--diagram-height", height);
  onGestures($("#splitter"), {
    drag: (dx, dy, event) => resize(`${clamp(100 * (innerHeight - event.clientY) / $("#workbench").clientHeight, 0, 85)}%`),
    reset: () => resize(visible ? "0%" : ""),
  });
  new ResizeObserver(() => {
    move();
    if (visible !== pane.clientHeight >= LEAST_HEIGHT) {
      visible = !visible;
      toggled();
    }
  }).observe(pane);

  return {
    isVisible: () => visible,
    show(text) {
      if (text === source) return;
      source = text;
      svg = document.adoptNode(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
      for (const box of svg.querySelectorAll(".box")) box.tabIndex = 0;
      pane.replaceChildren(svg);
      move();
      mark();
    },
    highlight(id) {
      chosen = id;
      mark();
    },
  };
}
