// A widget for each kind of param. Given the param and a function to call with a new value, each
// returns its elements and a function that shows a value. Values are text, as --set takes them.
import { clamp, element, showMenu } from "./dom.js";

// Leaves a box alone while the user is typing in it.
export function showText(input, text) {
  if (!input.dataset.typing) input.value = text;
}

// Calls change with a box's text once it has been entered, or stepped with the arrow keys.
export function onEntered(input, change) {
  input.oninput = (event) => { input.dataset.typing = event.inputType ?? ""; };
  input.onblur = () => { input.dataset.typing = ""; };
  input.onchange = () => {
    input.dataset.typing = "";
    change(input.value.trim());
  };
  return input;
}

const box = (type, className, change) => onEntered(element("input", { type, className, step: "any", spellcheck: false }), change);

// Returns a slider's ends, which take the value in, and its step.
function scaleOf(param, value, wholeStep) {
  const start = Number(param.default), reach = Math.abs(start) <= 1 ? 1 : 2 * Math.abs(start);
  const least = start < 0 ? -reach : Math.min(wholeStep ?? 0, start);
  const ends = [param.min ?? least, param.max ?? Math.max(reach, 2 * (param.min ?? 0)), value];
  const low = Math.min(...ends), high = Math.max(...ends);
  if (wholeStep) return [start - wholeStep * Math.floor((start - low) / wholeStep), high, wholeStep];
  return [low, high, Number(`1e${Math.floor(Math.log10((high - low || 1) / 100))}`)];
}

function slider(param, change) {
  const number = box("number", "short", change);
  const range = element("input", { type: "range", className: "wide", ariaLabel: param.name, oninput: () => change(range.value) });
  let widest = Number(param.default); // kept while dragging, so that the ends do not move under the thumb
  return [[number, range], (text, wholeStep) => {
    const value = Number(text);
    if (Number.isFinite(value) && !range.matches(":active")) widest = value;
    const [min, max, step] = scaleOf(param, widest, wholeStep);
    Object.assign(range, { min, max, step, value: Number.isFinite(value) ? value : min });
    range.style.setProperty("--filled", `${100 * clamp((range.value - min) / (max - min || 1), 0, 1)}%`);
    number.placeholder = text; // a preset may give an expression
    showText(number, Number.isFinite(value) ? value : "");
  }];
}

function color(param, change) {
  let alpha = "";
  const hex = box("text", "short", (text) => change(/^([\da-f]{6}|[\da-f]{8})$/i.test(text) ? `#${text}` : text));
  const picker = element("input", { type: "color", ariaLabel: param.name, oninput: () => change(picker.value + alpha) });
  return [[element("div", { className: "row" }, picker, hex)], (text) => {
    const long = text.length <= 5 ? text.replace(/\w/g, "$&$&") : text;
    if (/^#[\da-f]{6,8}$/i.test(long)) [picker.value, alpha] = [long.slice(0, 7), long.slice(7)];
    showText(hex, text);
  }];
}

function checkbox(param, change) {
  const input = element("input", { type: "checkbox", onchange: () => change(String(input.checked)) });
  return [[input], (text) => { input.checked = /^(true|yes|on)$/i.test(text); }];
}

function vector(param, change) {
  const itemsOf = (text) => text.replace(/^\[|\]$/g, "").split(",").map((item) => item.trim());
  const entered = () => change(`[${numbers.map((number) => number.value || 0).join(", ")}]`);
  const numbers = itemsOf(param.default).map(() => Object.assign(box("number", "", entered), { ariaLabel: param.name }));
  return [[element("div", { className: "row wide" }, ...numbers)], (text) => {
    const items = itemsOf(text).map(Number);
    numbers.forEach((number, i) => {
      const value = items[i] ?? items[0];
      showText(number, Number.isFinite(value) ? value : "");
    });
  }];
}

function menu(param, change) {
  const select = element("select", { onchange: () => change(select.value) });
  return [[select], (text) => showMenu(select, param.choices.map((choice) => [choice, choice]), text)];
}

function formula(param, change) {
  const input = box("text", "wide", change);
  return [[input], (text) => showText(input, text)];
}

export const widgets = { slider, color, checkbox, vector, menu, formula };
