// The side panel: the preset, size, seed and params, and saving them.
import { $, element, showMenu } from "./dom.js";
import { post } from "./frames.js";
import { onEntered, showText, widgets } from "./widgets.js";

const WIDTHS = [256, 512, 1024, 2048, 4096];

// The panel changes the settings in place, and then calls changed.
export function openPanel(settings, changed) {
  // A param may have any name, even one that an object inherits.
  const set = settings.set = Object.assign(Object.create(null), settings.set);
  let graph = null, rows = [], steps = new Map(), broken = false;

  const presetValue = (name) => new Map(Object.entries(graph.presets.find((p) => p.name === settings.preset)?.values ?? {})).get(name);
  const baseOf = (param) => presetValue(param.name) ?? param.default;
  const valueOf = (param) => set[param.name] ?? baseOf(param);
  const differs = () => graph.controls.some((param) => valueOf(param) !== param.default) || (settings.seed ?? graph.seed) !== graph.seed;

  function change(changes) {
    Object.assign(settings, changes);
    say("");
    show();
    changed();
  }

  function say(text, failed = false) {
    $("#saved").textContent = text;
    $("#saved").classList.toggle("failed", failed);
  }

  function setParam(param, text) {
    const base = baseOf(param);
    if (text === "" || text === base || Number(text) === Number(base)) delete set[param.name];
    else set[param.name] = text;
    change();
  }

  function newRow(param) {
    const [parts, showValue] = widgets[param.widget](param, (text) => setParam(param, text));
    const reset = element("button", { className: "reset", onclick: () => setParam(param, "") }, "reset");
    const first = parts[0].querySelector("input") ?? parts[0];
    first.id = `param-${param.name}`;
    const row = element("div", { className: "control" }, element("div", {}, element("label", { htmlFor: first.id }, param.name), reset), ...parts);
    if (param.doc) row.append(element("small", { title: param.doc }, param.doc));
    row.dataset.param = param.name;
    return { param, row, showValue };
  }

  function show() {
    if (!graph) return;
    showMenu($("#preset"), [["", "defaults"], ...graph.presets.map(({ name }) => [name, name])], settings.preset);
    $("#preset").disabled = graph.presets.length === 0;
    const widths = [...new Set([...WIDTHS, settings.width])].filter(Boolean).sort((a, b) => a - b);
    showMenu($("#size"), [[0, `${graph.width} (file)`], ...widths.map((width) => [width, width])], settings.width);
    showText($("#seed"), settings.seed ?? graph.seed);
    for (const { param, row, showValue } of rows) {
      showValue(valueOf(param), steps.get(param.name));
      row.classList.toggle("changed", valueOf(param) !== param.default);
      row.classList.toggle("overridden", param.name in set);
    }
    $("#revert").disabled = !differs();
    $("#save").disabled = !differs() || broken;
  }

  function startFrom(preset, seed) {
    for (const name in set) delete set[name];
    change({ preset, seed });
  }

  async function save() {
    try {
      const response = await post("/_/save", { ...settings, version: graph.version });
      if (!response.ok) return say(`Not saved: ${await response.text()}`, true);
    } catch {
      return say("Not saved: the preview has stopped", true);
    }
    startFrom("", null);
    say("Saved");
  }

  // What is edited in the file wins over what was set here. Reports whether a setting was dropped.
  function yieldToFile(before) {
    const old = JSON.stringify(settings), defaults = new Map(before?.controls.map((param) => [param.name, param.default]));
    for (const name in set) {
      const param = graph.controls.find((p) => p.name === name);
      if (!param || (defaults.get(name) ?? param.default) !== param.default || param.choices?.includes(set[name]) === false) delete set[name];
    }
    if (!graph.presets.some(({ name }) => name === settings.preset)) settings.preset = "";
    if (before && before.seed !== graph.seed) settings.seed = null;
    return JSON.stringify(settings) !== old;
  }

  $("#preset").onchange = (event) => startFrom(event.target.value, settings.seed);
  $("#size").onchange = (event) => change({ width: Number(event.target.value), height: 0 });
  onEntered($("#seed"), (text) => change({ seed: text !== "" && Number.isFinite(Math.fround(text)) ? Number(text) : null }));
  $("#shuffle").onclick = () => change({ seed: 1 + Math.floor(Math.random() * 9999) });
  $("#revert").onclick = () => startFrom("", null);
  $("#save").onclick = save;
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    document.activeElement.blur(); // enters what was being typed
    $("#save").click();
  });

  return {
    showGraph(latest) {
      const before = graph;
      graph = latest;
      if (JSON.stringify(before?.controls) !== JSON.stringify(graph.controls)) {
        rows = graph.controls.map(newRow);
        $("#controls").replaceChildren(...rows.map(({ row }) => row));
      }
      if (yieldToFile(before)) changed();
      show();
    },
    showSteps(latest) {
      steps = new Map(Object.entries(latest));
      show();
    },
    showBroken(isBroken) {
      broken = isBroken;
      show();
    },
  };
}
