// The panel's model: the file, the draft over it, its history, and what has been dropped from it.
// Every change of the draft is a step that can be undone, and one that loses a value leaves a notice.
import { UNTOUCHED, baseOf, differing, draftOf, settingsOf, usableEdits, valuesOf, withValues, withoutEdits } from "./draft.js";
import { History } from "./history.js";
import { same } from "./values.js";

/** @import { Draft, GraphFile, Settings, Values } from "./draft.js" */

/**
 * @typedef {object} Notice
 * @property {string} cause The words before the list of values.
 * @property {Values} lost Less each that has come back, or been set anew.
 * @property {Draft | null} step The draft that it led to, if undoing that brings the values back.
 */

/** @type {GraphFile} */
const UNREAD = { version: "", readOnly: false, defaults: new Map(), presets: new Map(), choices: new Map() };

export class Editor {
  file = UNREAD;
  /** @type {History<Draft>} */ #history;
  /** @type {Draft} What a reload would bring back. */ #opening;
  /** @type {Values} The last default seen of each param. */ #seen;
  /** @type {Notice[]} */ #notices = [];

  /**
   * @param {Settings} flags
   * @param {Record<string, string>} defaults The file's when the flags were given.
   */
  constructor(flags, defaults = {}) {
    this.#opening = draftOf(flags);
    this.#history = new History(this.#opening);
    this.#seen = new Map(Object.entries(defaults));
  }

  get #draft() { return this.#history.present; }
  get canUndo() { return this.#history.canUndo; }
  get canRedo() { return this.#history.canRedo; }
  get settings() { return settingsOf(this.file, this.#draft); }
  get values() { return valuesOf(this.file, this.#draft); }

  /** The values that Save would write. */
  get unsaved() { return differing(this.values, this.file.defaults); }

  /** The values that are not the preset's, or without one the file's. */
  get edited() { return differing(this.values, baseOf(this.file, this.#draft)); }

  /** Whether leaving the page would lose something that was typed or dragged. */
  get holdsWork() {
    return [...this.#draft.edits].some(([name, value]) =>
      value !== null && !same(value, this.file.defaults.get(name)) && value !== this.#opening.edits.get(name));
  }

  /** A sentence for each loss that has not been made good. */
  get notices() {
    const sentences = this.#notices.map(({ cause, lost, step }) => {
      const list = [...lost].map(([name, value]) => `${name} (${value})`).join(", ");
      return `${cause} ${list}.${step === this.#draft ? ` Undo brings ${lost.size === 1 ? "it" : "them"} back.` : ""}`;
    });
    const { preset } = this.#draft, presetHasGone = preset && this.file !== UNREAD && !this.file.presets.has(preset);
    return presetHasGone ? [...sentences, `The file has no preset ${preset} any more.`] : sentences;
  }

  /**
   * @param {string} name
   * @param {string} value
   * @param {boolean} dragging Joins the step to the last one for this param, until endGesture.
   */
  set(name, value, dragging = false) {
    if (same(value, this.values.get(name))) return;
    this.#history.record(withValues(this.file, this.#draft, new Map([[name, value]])), dragging ? name : "");
    for (const { lost } of this.#notices) lost.delete(name);
    this.#prune();
  }

  endGesture() { this.#history.endGesture(); }

  /** @param {string} name */
  reset(name) {
    if (this.edited.has(name)) this.#drop(withoutEdits(this.#draft, [name]), "Reset dropped your");
  }

  revert() {
    if (this.#draft.preset || this.#draft.edits.size > 0) this.#drop({ ...UNTOUCHED }, "Revert dropped your");
  }

  /** @param {string} preset replaces only the edits that it names. */
  choosePreset(preset) {
    const named = this.file.presets.get(preset)?.keys() ?? [];
    this.#drop({ ...withoutEdits(this.#draft, named), preset }, `The preset ${preset} replaced your`);
  }

  /**
   * Returns the values that the step changes.
   * @param {"undo" | "redo"} direction
   */
  travel(direction) {
    const before = this.values;
    this.#history[direction]();
    this.#noteHomeless(this.#draft.edits);
    return differing(this.values, before);
  }

  /**
   * Takes the file as it is on disk. A default that was edited there is the latest word on its
   * param, and so wins over the preset, the flags and the panel. Returns the names of those.
   * @param {GraphFile} file
   */
  follow(file) {
    const usable = this.file === UNREAD ? this.#draft.edits : usableEdits(this.file, this.#draft);
    const edited = [...differing(file.defaults, this.#seen).keys()].filter((name) => this.#seen.has(name));
    [this.file, this.#seen] = [file, new Map([...this.#seen, ...file.defaults])];

    const lost = new Map([...this.unsaved].filter(([name]) => edited.includes(name)));
    if (lost.size > 0) {
      this.#history.record(withValues(file, this.#draft, new Map([...file.defaults].filter(([name]) => lost.has(name)))));
      this.#notices.push({ cause: "An edit in the file replaced", lost, step: this.#draft });
    }
    this.#noteHomeless(usable);
    return edited;
  }

  /** @param {Draft["edits"]} edits Those among them that the file has no place for get a notice. */
  #noteHomeless(edits) {
    const usable = usableEdits(this.file, this.#draft);
    /** @type {Values} */
    const homeless = new Map();
    for (const [name, value] of edits) {
      const told = this.#notices.some(({ lost }) => lost.get(name) === value);
      if (value !== null && !usable.has(name) && !told) homeless.set(name, value);
    }
    this.#notices.push({ cause: "The file has no place for your", lost: homeless, step: null });
    this.#prune();
  }

  /**
   * Takes note of a Save. The present and every step of the history keep their values, so what
   * was changed during the Save is still there, and Undo leads back past it.
   * @param {Values} written
   * @param {string} preset The one that they came from, which has done its work.
   * @param {string} version
   */
  noteSaved(written, preset, version) {
    const before = this.file, spent = this.settings.preset === preset ? this.#draft : null;
    this.file = { ...before, version, defaults: new Map([...before.defaults, ...written]) };
    this.#history.rewrite((draft) => withValues(this.file, draft === spent ? UNTOUCHED : draft, valuesOf(before, draft)));
    [this.#seen, this.#opening, this.#notices] = [new Map([...this.#seen, ...written]), UNTOUCHED, []];
  }

  /**
   * Says that text which was still being typed has gone.
   * @param {string} cause What took its place.
   * @param {string} name
   * @param {string} text
   */
  noteLostText(cause, name, text) {
    this.#notices.push({ cause: `${cause} cleared the box where you were typing`, lost: new Map([[name, text]]), step: null });
  }

  /**
   * @param {Draft} draft
   * @param {string} cause
   */
  #drop(draft, cause) {
    const edited = this.edited;
    this.#history.record(draft);
    this.#notices.push({ cause, lost: edited, step: draft });
    this.#prune();
  }

  #prune() {
    const values = this.values;
    this.#notices = this.#notices.map((notice) => ({ ...notice, lost: differing(notice.lost, values) })).filter(({ lost }) => lost.size > 0);
  }
}
