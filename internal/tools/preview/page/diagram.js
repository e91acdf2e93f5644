// The pane with the diagram, which the server draws, and the bar that resizes it.
import { $, clamp } from "./dom.js";
import { onGestures } from "./gestures.js";
import { takesText } from "./keys.js";

const LEAST_HEIGHT = 40; // below this the pane counts as hidden
const TOP_OUTPUT = 90; // from the top of the pane to the middle of the first output, if not all of them fit
const LEAST_SCALE = 0.01;
const LEAST_FIT = 0.92; // names are then 11 pixels high, so a large diagram opens at its outputs

// Choose is called with the id of a box that is clicked, and toggled when the pane is hidden or shown.
export function openDiagram({ choose, toggled }) {
  const pane = $("#diagram"), find = $("#find");
  let svg = null, source = "", chosen = "", visible = true;
  let placed = null; // [x, y, scale], once the user has moved the diagram
  let whole = false;

  const boxes = () => [...pane.querySelectorAll(".box")];
  const nameOf = (box) => box.dataset.id.replace(/^\w+:/, "");

  function middleOf(box) {
    const { e, f } = box.transform.baseVal[0].matrix, frame = box.querySelector(".frame");
    return [e + frame.width.baseVal.value / 2, f + frame.height.baseVal.value / 2];
  }

  function fitted() {
    const width = svg.width.baseVal.value, height = svg.height.baseVal.value;
    const scale = clamp(Math.min(pane.clientWidth / width, pane.clientHeight / height), whole ? LEAST_SCALE : LEAST_FIT, 1);
    const across = pane.clientWidth - scale * width, down = pane.clientHeight - scale * height;
    // Where one material gives all the outputs, the chain that leads to it says more than their column.
    const sources = new Set([...pane.querySelectorAll('.wire[data-to^="output:"]')].map((wire) => wire.dataset.from));
    const shown = boxes().filter((box) => sources.size === 1 ? sources.has(box.dataset.id) : box.dataset.id.startsWith("output:"));
    const levels = shown.map((box) => middleOf(box)[1]);
    const top = Math.min(...levels), bottom = Math.max(...levels);
    const atOutputs = Math.max((pane.clientHeight - scale * (top + bottom)) / 2, Math.min(pane.clientHeight / 2, TOP_OUTPUT) - scale * top);
    return [Math.min(across, across / 2), down >= 0 ? down / 2 : clamp(atOutputs, down, 0), scale];
  }

  function move(change = (unchanged) => unchanged) {
    if (!svg) return;
    const before = placed ?? fitted(), after = change(before);
    if (after !== before) [placed, whole] = [after, false];
    $("#whole").ariaPressed = String(whole);
    svg.style.transform = `translate(${after[0]}px, ${after[1]}px) scale(${after[2]})`;
  }

  function toggleWhole() {
    [placed, whole] = [null, !whole];
    move();
  }

  function centreOn(box) {
    const [x, y] = middleOf(box);
    move(([, , before]) => {
      const scale = Math.max(before, 1);
      return [pane.clientWidth / 2 - scale * x, pane.clientHeight / 2 - scale * y, scale];
    });
  }

  // Takes the whole name before the start or a part of one, and a node before an output of the same name.
  function findBox() {
    const text = find.value.trim().toLowerCase(), named = (test) => boxes().find((box) => test(nameOf(box).toLowerCase()));
    if (!text) return;
    const box = named((name) => name === text) ?? named((name) => name.startsWith(text)) ?? named((name) => name.includes(text));
    find.classList.toggle("unknown", !box);
    if (!box) return;
    find.value = "";
    box.focus({ preventScroll: true });
    centreOn(box);
    choose(box.dataset.id);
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
      const growth = clamp(scale * factor, LEAST_SCALE, 3) / scale;
      return [aboutX + (x - aboutX) * growth, aboutY + (y - aboutY) * growth, scale * growth];
    }),
    click: pick,
    reset: (event) => event.target.closest(".box") || toggleWhole(),
  });
  pane.addEventListener("keydown", (event) => event.key === "Enter" && pick(event));
  pane.addEventListener("focusin", ({ target }) => target.matches(".box:focus-visible") && !pane.matches(":active") && centreOn(target));
  $("#whole").onclick = toggleWhole;
  find.form.onsubmit = (event) => {
    event.preventDefault();
    findBox();
  };
  find.oninput = ({ inputType }) => {
    find.classList.remove("unknown");
    if (!inputType || inputType === "insertReplacementText") findBox(); // a name was picked from the list
  };
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && event.target === find) find.blur();
    if (event.key !== "/" || event.ctrlKey && !event.altKey || event.metaKey || takesText(event.target) && event.target !== find) return;
    event.preventDefault();
    if (!visible) resize("");
    find.focus();
    find.select();
  });

  const resize = (height) => $("#workbench").style.setProperty("--diagram-height", height);
  onGestures($("#splitter"), {
    drag: (dx, dy, event) => resize(`${clamp(100 * (innerHeight - event.clientY - $("#splitter").offsetHeight / 2) / $("#workbench").clientHeight, 0, 85)}%`),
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
      pane.replaceChildren(svg);
      for (const box of boxes()) box.tabIndex = 0;
      $("#names").replaceChildren(...[...new Set(boxes().map(nameOf))].sort().map((name) => new Option(name)));
      move();
      mark();
    },
    highlight(id) {
      chosen = id;
      mark();
    },
  };
}
