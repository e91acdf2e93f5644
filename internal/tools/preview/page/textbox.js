// A box for typing a value. Text stays in it, whatever the page shows meanwhile, until it is entered
// or given up with Escape. Text that cannot be read is never entered.

/** @import { Reading } from "./values.js" */

/**
 * @typedef {object} Handlers
 * @property {(text: string) => Reading} read
 * @property {(value: string) => void} enter
 * @property {() => void} [clear] Is called for an empty box, which is otherwise read like any other.
 * @property {() => number} [step] How far the arrow keys move a number.
 * @property {() => void} touched Is called when the text or the problem has changed.
 */

export class TextBox {
  problem = "";
  #shown = "";
  #handlers;

  /**
   * @param {HTMLInputElement} input
   * @param {Handlers} handlers
   */
  constructor(input, handlers) {
    this.input = input;
    this.#handlers = handlers;
    input.addEventListener("input", () => this.#report(""));
    input.addEventListener("blur", () => this.enter());
    input.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      if (event.key === "Enter") this.enter();
      if (event.key === "Escape") this.cancel();
      if (event.key === "ArrowUp" || event.key === "ArrowDown") this.#step(event);
    });
  }

  get isTyping() { return this.input.value !== this.#shown; }

  /** @param {string} text */
  show(text) {
    if (!this.isTyping && text !== this.#shown) this.input.value = text;
    this.#shown = text;
  }

  enter() {
    if (!this.isTyping || this.problem) return;
    const { read, enter, clear } = this.#handlers, text = this.input.value.trim();
    if (text === "" && clear) {
      this.cancel();
      return clear();
    }
    const { value, problem } = read(text);
    if (value === undefined) return this.#report(problem);
    this.cancel();
    enter(value);
  }

  cancel() {
    if (!this.isTyping && !this.problem) return;
    this.input.value = this.#shown;
    this.#report("");
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const { read, enter, step } = this.#handlers, { value } = read(this.input.value);
    if (!step || value === undefined) return;
    event.preventDefault();
    const next = Number(value) + (event.key === "ArrowUp" ? 1 : -1) * step();
    this.cancel();
    enter(String(Number.isInteger(next) ? next : Number(next.toPrecision(12)))); // hides the error of a binary fraction
  }

  /** @param {string} problem */
  #report(problem) {
    [this.problem, this.input.ariaInvalid] = [problem, String(problem !== "")];
    this.#handlers.touched();
  }
}
