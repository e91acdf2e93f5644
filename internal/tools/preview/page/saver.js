// Writes the editor's values into the file, one Save at a time, and says how that went.

/** @import { Settings } from "./draft.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Outcome } from "./outcome.js" */

const CONFLICT = 409;

/**
 * @typedef {object} Surroundings
 * @property {(request: Settings & {version: string}) => Promise<Response>} send
 * @property {() => boolean} isBroken Whether the page shows errors.
 * @property {() => void} finished Is called once no Save is under way.
 */

export class Saver {
  /** While this holds, what the feed says of the file may be from before the Save or after it. */
  underWay = false;
  #askedAgain = false;
  #editor;
  #outcome;
  #page;

  /**
   * @param {Editor} editor
   * @param {Outcome} outcome
   * @param {Surroundings} page
   */
  constructor(editor, outcome, page) {
    this.#editor = editor;
    this.#outcome = outcome;
    this.#page = page;
  }

  async save() {
    if (this.underWay) {
      this.#askedAgain = true;
    } else if (this.#editor.unsaved.size > 0) {
      this.underWay = true;
      do {
        this.#askedAgain = false;
        this.#outcome.say("Saving…");
        await this.#write().catch(() => this.#outcome.notSaved("the preview has stopped.", "online"));
      } while (this.#askedAgain && this.#editor.unsaved.size > 0);
      this.underWay = false;
      this.#page.finished();
    } else if (this.#page.isBroken()) {
      this.#blameErrors();
    } else {
      this.#outcome.say("Nothing to save: the file has these values.");
    }
  }

  async #write() {
    const { settings, unsaved, file } = this.#editor;
    const response = await this.#page.send({ ...settings, version: file.version });
    if (response.ok) {
      this.#editor.noteSaved(unsaved, settings.preset, response.headers.get("Texgraph-Version") ?? "");
      this.#outcome.say(`Saved ${[...unsaved.keys()].join(", ")}.`);
    } else if (response.status !== CONFLICT) {
      this.#outcome.notSaved((await response.text()).split("\n")[0], "file", "mended");
    } else if (this.#page.isBroken()) {
      this.#blameErrors();
    } else {
      this.#outcome.notSaved("the file had just changed on disk. Check the values, and save again.");
    }
  }

  #blameErrors() {
    this.#outcome.notSaved("the graph has errors. Mend them first.", "mended");
  }
}
