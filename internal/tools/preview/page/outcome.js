// The footer's word on the last Save or Undo, which goes as soon as it may be untrue.

/**
 * What can outdate a message: an edit in the panel, a change of the file, the start and the end
 * of its errors, and an answer from the server. The first outdates every message.
 * @typedef {"edit" | "file" | "broken" | "mended" | "online"} Happening
 */

export class Outcome {
  text = "";
  failed = false;
  /** @type {Happening[]} */ #ends = [];

  /** @param {string} text */
  say(text) {
    [this.text, this.failed, this.#ends] = [text, false, ["file", "broken"]];
  }

  /**
   * @param {string} reason
   * @param {Happening[]} ends
   */
  notSaved(reason, ...ends) {
    [this.text, this.failed, this.#ends] = [`Not saved: ${reason}`, true, ends];
  }

  /** @param {Happening} happening */
  note(happening) {
    if (happening === "edit" || this.#ends.includes(happening)) this.say("");
  }
}
