// Undo and redo, over states that are never changed in place.

/** @template State */
export class History {
  /** @type {State[]} */ #past = [];
  /** @type {State[]} */ #future = [];
  #gesture = "";

  /** @param {State} present */
  constructor(present) {
    this.present = present;
  }

  get canUndo() { return this.#past.length > 0; }
  get canRedo() { return this.#future.length > 0; }

  /**
   * @param {State} state
   * @param {string} gesture States of one gesture, such as a drag, make one step.
   */
  record(state, gesture = "") {
    if (!gesture || gesture !== this.#gesture) this.#past.push(this.present);
    [this.present, this.#future, this.#gesture] = [state, [], gesture];
  }

  endGesture() { this.#gesture = ""; }
  undo() { this.#step(this.#past, this.#future); }
  redo() { this.#step(this.#future, this.#past); }

  /** @param {(state: State) => State} change is applied to every state, and makes no step. */
  rewrite(change) {
    [this.#past, this.present, this.#future] = [this.#past.map(change), change(this.present), this.#future.map(change)];
  }

  /**
   * @param {State[]} from
   * @param {State[]} to
   */
  #step(from, to) {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.present);
    [this.present, this.#gesture] = [state, ""];
  }
}
