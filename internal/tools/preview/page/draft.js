// A draft is what the panel lays over the file: a preset over the file's defaults, and edits over
// both. Values are text, as --set takes them. The seed counts as a param, as none can have its name.
import { same } from "./values.js";

/** @typedef {Map<string, string>} Values */

/**
 * @typedef {object} GraphFile
 * @property {string} version
 * @property {boolean} readOnly
 * @property {Values} defaults
 * @property {Map<string, Values>} presets
 * @property {Map<string, string[] | null>} choices Of a param that takes nothing else.
 */

/**
 * @typedef {object} Draft
 * @property {string} preset
 * @property {Map<string, string | null>} edits A null keeps the file's default in spite of the preset.
 */

/** @typedef {{preset: string, set: Record<string, string>, seed: number | null}} Settings As the server has them. */

/**
 * @typedef {object} GraphFrame
 * @property {string} version
 * @property {boolean} readOnly
 * @property {number} seed
 * @property {{name: string, default: string, choices: string[] | null}[]} controls
 * @property {{name: string, values: Record<string, string>}[]} presets
 */

export const SEED = "seed";

/** @type {Draft} */
export const UNTOUCHED = { preset: "", edits: new Map() };

/**
 * @param {GraphFrame} graph
 * @returns {GraphFile}
 */
export function fileOf({ version, readOnly, seed, controls, presets }) {
  return {
    version,
    readOnly,
    defaults: new Map(controls.map((param) => [param.name, param.default])).set(SEED, String(seed)),
    presets: new Map(presets.map(({ name, values }) => [name, new Map(Object.entries(values))])),
    choices: new Map(controls.map((param) => [param.name, param.choices])),
  };
}

/**
 * @param {Settings} settings
 * @returns {Draft}
 */
export function draftOf({ preset, set, seed }) {
  const edits = new Map(Object.entries(set));
  return { preset, edits: seed === null ? edits : edits.set(SEED, String(seed)) };
}

/**
 * Returns the edits that the file has a place for. The others stay in the draft, as the param may come back.
 * @param {GraphFile} file
 * @param {Draft} draft
 * @returns {Values}
 */
export function usableEdits(file, draft) {
  const usable = new Map();
  for (const [name, fallback] of file.defaults) {
    const value = draft.edits.get(name) ?? fallback;
    if (draft.edits.has(name) && file.choices.get(name)?.includes(value) !== false) usable.set(name, value);
  }
  return usable;
}

/**
 * @param {GraphFile} file
 * @param {Draft} draft
 * @returns {Settings}
 */
export function settingsOf(file, draft) {
  const set = usableEdits(file, draft), seed = set.get(SEED);
  set.delete(SEED);
  return { preset: file.presets.has(draft.preset) ? draft.preset : "", set: Object.fromEntries(set), seed: seed ? Number(seed) : null };
}

/**
 * Returns the values without the edits.
 * @param {GraphFile} file
 * @param {Draft} draft
 * @returns {Values}
 */
export function baseOf(file, draft) {
  return new Map([...file.defaults].map(([name, value]) => [name, file.presets.get(draft.preset)?.get(name) ?? value]));
}

/**
 * @param {GraphFile} file
 * @param {Draft} draft
 * @returns {Values}
 */
export const valuesOf = (file, draft) => new Map([...baseOf(file, draft), ...usableEdits(file, draft)]);

/**
 * Returns those of some values that the others do not share.
 * @param {Values} values
 * @param {Values} others
 * @returns {Values}
 */
export const differing = (values, others) => new Map([...values].filter(([name, value]) => !same(value, others.get(name))));

/**
 * @param {Draft} draft
 * @param {Iterable<string>} names
 * @returns {Draft}
 */
export function withoutEdits(draft, names) {
  const edits = new Map(draft.edits);
  for (const name of names) edits.delete(name);
  return { ...draft, edits };
}

/**
 * Returns a draft that gives some params these values, with no more edits than it takes.
 * @param {GraphFile} file
 * @param {Draft} draft
 * @param {Values} values
 * @returns {Draft}
 */
export function withValues(file, draft, values) {
  const result = withoutEdits(draft, values.keys());
  for (const [name, value] of differing(values, baseOf(file, draft))) {
    result.edits.set(name, same(value, file.defaults.get(name)) ? null : value);
  }
  return result;
}
