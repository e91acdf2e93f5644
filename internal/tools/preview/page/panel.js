// The side panel: the preset, size, seed and params, and saving them.
import { $, element, showChildren, showMenu } from "./dom.js";
import { SEED, fileOf } from "./draft.js";
import { Editor } from "./editor.js";
import { post } from "./frames.js";
import { commandOf, takesText } from "./keys.js";
import { Outcome } from "./outcome.js";
import { Saver } from "./saver.js";
import { TextBox } from "./textbox.js";
import { readSeed, sizeOf } from "./values.js";
import { widgets } from "./widgets.js";

const WIDTHS = [256, 512, 1024, 2048, 4096];
const DISTINCT_SEEDS = 2 ** 24;

// The panel changes the settings in place, and then calls changed: with true, if the feed must
// start again at once. Defaults are the file's when the settings were given.
export function openPanel(settings, defaults, changed) {
  let graph = null, rows = [], steps = new Map(), broken = false;
  const editor = new Editor(settings, defaults), outcome = new Outcome();
  const saver = new Saver(editor, outcome, {
    send: (request) => post("/_/save", { graph: settings.graph, ...request }),
    isBroken: () => broken,
    finished: () => update(true),
  });
  const seed = newSeedRow(), allRows = () => [seed, ...rows], boxes = () => allRows().flatMap((row) => row.boxes);

  function update(atOnce = false) {
    const before = JSON.stringify(settings);
    if (graph) Object.assign(settings, editor.settings);
    show();
    if (atOnce || JSON.stringify(settings) !== before) changed(atOnce);
  }

  function edit(change) {
    outcome.note("edit");
    change?.();
    update();
  }

  function actionsFor(name) {
    return {
      enter: (text) => edit(() => editor.set(name, text)),
      drag: (text) => edit(() => editor.set(name, text, true)),
      clear: () => edit(() => editor.reset(name)),
      touched: () => edit(),
    };
  }

  function newSeedRow() {
    const actions = actionsFor(SEED), box = new TextBox($("#seed"), { ...actions, read: readSeed, step: () => 1 });
    $("#shuffle").onclick = () => {
      box.cancel();
      actions.enter(String(1 + Math.floor(Math.random() * 9999)));
    };
    return { name: SEED, boxes: [box], fault: $("#seed-fault") };
  }

  // A row outlives an edit of the file that leaves its shape, and with it the focus and what is being typed.
  const shapeOf = (param) => `${param.name} ${param.type} ${param.widget} ${param.widget === "vector" ? sizeOf(param) : ""}`;

  function newRow(param) {
    const { name } = param, actions = actionsFor(name), { parts, boxes = [], show } = widgets[param.widget](param, actions);
    const reset = element("button", { className: "reset" }, "reset");
    reset.onclick = () => {
      boxes.forEach((box) => box.cancel());
      actions.clear();
    };
    const first = parts[0].querySelector("input") ?? parts[0];
    first.id = `param-${name}`;
    const fault = element("small", { className: "fault", role: "alert" }), doc = element("small");
    const row = element("div", { className: "control", tabIndex: -1 }, element("div", {}, element("label", { htmlFor: first.id }, name), reset), ...parts, fault, doc);
    row.dataset.param = name;
    return { name, shape: shapeOf(param), row, boxes, fault, doc, show };
  }

  function showRows() {
    const old = new Map(rows.map((row) => [row.shape, row]));
    rows = graph.controls.map((param) => Object.assign(old.get(shapeOf(param)) ?? newRow(param), { param }));
    for (const { shape } of rows) old.delete(shape);
    dropTyping([...old.values()], "An edit in the file");
    showChildren($("#controls"), rows.map(({ row }) => row));
  }

  // Text that was never entered would hide the value that has taken its place, and be saved over it.
  function dropTyping(someRows, cause) {
    for (const { name, boxes } of someRows) {
      for (const box of boxes.filter(({ isTyping }) => isTyping)) {
        editor.noteLostText(cause, name, box.input.value);
        box.cancel();
      }
    }
  }

  function show() {
    $("#settings").inert = !graph;
    if (graph) showValues();
    for (const { boxes, fault } of allRows()) showWords(fault, boxes.find(({ problem }) => problem)?.problem ?? "");
    const unsaved = [...editor.unsaved.keys()];
    showWords($("#dropped"), editor.notices.reverse().join("\n"));
    showWords($("#saved"), outcome.text);
    showWords($("#unsaved"), unsaved.length > 0 ? `Unsaved: ${unsaved.join(", ")}` : "");
    $("#saved").classList.toggle("failed", outcome.failed);
    $("#undo").disabled = !editor.canUndo;
    $("#redo").disabled = !editor.canRedo;
    $("#save").disabled = $("#revert").disabled = unsaved.length === 0 && !boxes().some(({ isTyping }) => isTyping);
  }

  function showValues() {
    const { values, unsaved, edited } = editor;
    showMenu($("#preset"), [["", "defaults"], ...graph.presets.map(({ name }) => [name, name])], settings.preset);
    $("#preset").disabled = graph.presets.length === 0;
    const widths = [...new Set([...WIDTHS, settings.width])].filter(Boolean).sort((a, b) => a - b);
    showMenu($("#size"), [[0, `${graph.width} (file)`], ...widths.map((width) => [width, width])], settings.width);
    seed.boxes[0].show(values.get(SEED));
    $("#seed-note").hidden = Math.abs(values.get(SEED)) <= DISTINCT_SEEDS;
    for (const { name, param, row, doc, show } of rows) {
      show(values.get(name), param, steps.get(name));
      showWords(doc, doc.title = param.doc);
      row.classList.toggle("changed", unsaved.has(name));
      row.classList.toggle("overridden", edited.has(name));
    }
  }

  function save() {
    boxes().forEach((box) => box.enter());
    const refused = allRows().find(({ boxes }) => boxes.some(({ problem }) => problem));
    if (refused) {
      outcome.notSaved(`the text in ${refused.name} cannot be read. Mend it, or press Escape there.`);
      refused.boxes.find(({ problem }) => problem).input.focus();
    } else {
      saver.save();
    }
    show();
  }

  function travel(direction) {
    if ($(`#${direction}`).disabled) return;
    edit(() => {
      const names = [...editor.travel(direction).keys()];
      if (names.length > 0) outcome.say(`${direction === "undo" ? "Undid" : "Redid"} the change of ${names.join(", ")}.`);
    });
  }

  const commands = { save, undo: () => travel("undo"), redo: () => travel("redo") };
  for (const [name, command] of Object.entries(commands)) $(`#${name}`).onclick = command;
  $("#preset").onchange = ({ target: { value: preset } }) => edit(() => {
    editor.choosePreset(preset);
    dropTyping(rows.filter(({ name }) => editor.file.presets.get(preset)?.has(name)), `The preset ${preset}`);
  });
  $("#size").onchange = (event) => {
    Object.assign(settings, { width: Number(event.target.value), height: 0 });
    changed();
  };
  $("#controls").onchange = () => editor.endGesture();
  $("#revert").onclick = () => {
    boxes().forEach((box) => box.cancel());
    edit(() => editor.revert());
  };
  addEventListener("keydown", (event) => {
    const command = commandOf(event), box = boxes().find(({ input }) => input === event.target);
    const undoesText = box ? box.isTyping : takesText(event.target);
    if (!command || (command !== "save" && undoesText)) return;
    event.preventDefault();
    commands[command]();
  });
  addEventListener("beforeunload", (event) => {
    if (editor.holdsWork || boxes().some(({ isTyping }) => isTyping)) event.preventDefault();
  });
  show();

  return {
    showGraph(latest) {
      if (saver.underWay) return; // the feed starts again after it
      if (latest.version !== editor.file.version || latest.readOnly !== editor.file.readOnly) outcome.note("file");
      graph = latest;
      const edited = editor.follow(fileOf(graph));
      showRows();
      dropTyping(allRows().filter(({ name }) => edited.includes(name)), "An edit in the file");
      update();
    },
    showSteps(latest) {
      steps = new Map(Object.entries(latest));
      show();
    },
    showBroken(isBroken) {
      if (broken !== isBroken) outcome.note(isBroken ? "broken" : "mended");
      broken = isBroken;
      show();
    },
    showOnline() {
      outcome.note("online");
      show();
    },
    reveal: (name) => rows.find((row) => row.name === name)?.row.focus(),
  };
}

// Leaves unchanged words alone, which a screen reader would otherwise say again.
function showWords(target, text) {
  if (target.textContent !== text) target.textContent = text;
}
