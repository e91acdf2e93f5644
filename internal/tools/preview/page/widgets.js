// A widget for each kind of param. Given the param and the actions on it, each returns its elements,
// its text boxes and a function that shows a value. Values are text, as --set takes them.
import { clamp, element, showMenu } from "./dom.js";
import { TextBox } from "./textbox.js";
import { itemsOf, readColor, readNumber, readWhole, sizeOf } from "./values.js";

function box(className, { name }, handlers) {
  return new TextBox(element("input", { type: "text", className, ariaLabel: name, spellcheck: false, autocomplete: "off" }), handlers);
}

// Shows a number, or faintly the expression that a preset gives in its place.
function showNumber(number, text) {
  number.input.placeholder = text;
  number.show(Number.isFinite(Number(text)) ? text : "");
}

// Returns a slider's ends, which take the value in, and its step.
function scaleOf(param, value, wholeStep) {
  const start = Number(param.default), reach = Math.abs(start) <= 1 ? 1 : 2 * Math.abs(start);
  const least = start < 0 ? -reach : Math.min(wholeStep ?? 0, start);
  const ends = [param.min ?? least, param.max ?? Math.max(reach, 2 * (param.min ?? 0)), value];
  const low = Math.min(...ends), high = Math.max(...ends);
  if (wholeStep) return [start - wholeStep * Math.floor((start - low) / wholeStep), high, wholeStep];
  return [low, high, Number(`1e${Math.floor(Math.log10((high - low || 1) / 100))}`)];
}

function slider(param, actions) {
  const number = box("short number", param, { ...actions, read: param.type === "int" ? readWhole : readNumber, step: () => Number(range.step) });
  const range = element("input", { type: "range", className: "wide", ariaLabel: param.name });
  range.oninput = () => dragTo(range.value, number, actions);
  let widest = Number(param.default); // kept while dragging, so that the ends do not move under the thumb
  return { parts: [number.input, range], boxes: [number], show(text, latest, wholeStep) {
    const value = Number(text);
    if (Number.isFinite(value) && !range.matches(":active")) widest = value;
    const [min, max, step] = scaleOf(latest, widest, wholeStep ?? (latest.type === "int" ? 1 : undefined));
    Object.assign(range, { min, max, step, value: Number.isFinite(value) ? value : min });
    range.style.setProperty("--filled", `${100 * clamp((range.value - min) / (max - min || 1), 0, 1)}%`);
    showNumber(number, text);
  } };
}

// A drag takes the place of text that its box has refused.
function dragTo(value, box, actions) {
  box.cancel();
  actions.drag(value);
}

function color(param, actions) {
  let alpha = "";
  const hex = box("short", param, { ...actions, read: readColor });
  const picker = element("input", { type: "color", ariaLabel: param.name, oninput: () => dragTo(picker.value + alpha, hex, actions) });
  return { parts: [element("div", { className: "row" }, picker, hex.input)], boxes: [hex], show(text) {
    const long = text.length <= 5 ? text.replace(/\w/g, "$&$&") : text;
    const isHex = /^#[\da-f]{6,8}$/i.test(long); // a preset may give an expression
    picker.classList.toggle("unknown", !isHex);
    if (isHex) [picker.value, alpha] = [long.slice(0, 7), long.slice(7)];
    hex.show(text);
  } };
}

function checkbox(param, { enter }) {
  const input = element("input", { type: "checkbox", onchange: () => enter(String(input.checked)) });
  return { parts: [input], show: (text) => { input.checked = /^(true|yes|on|1)$/i.test(text); } };
}

function vector(param, { enter, touched }) {
  const filled = (numbers) => Array.from({ length: sizeOf(param) }, (_, i) => numbers[i] ?? numbers[0]);
  let items = filled(itemsOf(param.default)); // always numbers
  const boxes = items.map((_, i) => box("number", param, {
    read: readNumber, touched, step: () => (items.every((item) => Number.isInteger(Number(item))) ? 1 : 0.01),
    enter: (text) => enter(`[${items.with(i, text).join(", ")}]`),
  }));
  return { parts: [element("div", { className: "row wide" }, ...boxes.map(({ input }) => input))], boxes, show(text, latest) {
    const given = itemsOf(text), numeric = given.every((item) => Number.isFinite(Number(item)));
    items = filled(numeric ? given : itemsOf(latest.default));
    boxes.forEach((number, i) => showNumber(number, numeric ? items[i] : text));
  } };
}

function menu(param, { enter }) {
  const select = element("select", { onchange: () => enter(select.value) });
  return { parts: [select], show: (text, { choices }) => showMenu(select, choices.map((choice) => [choice, choice]), text) };
}

function formula(param, actions) {
  const text = box("wide", param, { ...actions, read: (value) => ({ value }) });
  if (param.type === "material") text.input.placeholder = "plain grey, or a material node's name";
  // A box would drop the line ends of a block of text, and so seem to have been typed in.
  return { parts: [text.input], boxes: [text], show: (value) => text.show(value.replace(/\s*\n\s*/g, " ")) };
}

export const widgets = { slider, color, checkbox, vector, menu, formula, text: formula };
