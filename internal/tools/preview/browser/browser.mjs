// The browser, which is the program that TEXGRAPH_BROWSER names, and a tab in it that is used as
// a person would use it: by keys and the mouse.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { setTimeout as pause } from "node:timers/promises";

const require = createRequire(new URL("../../../../.ci/", import.meta.url));
const { chromium, firefox } = require("playwright-core");
export const { PNG } = require("pngjs");

const DEADLINE_MS = Number(process.env.TEXGRAPH_DEADLINE_MS ?? 120_000); // bounds a wait that ends at once unless the test is failing
const HARMLESS = [
  "Failed to load resource", // a broken graph's card, or anything from a server that has stopped
  "sha256-YjaKGiklmzC6wjXA513HAMmzus8VE61XCOT+SmwNZWA=", // the style "body {}", which Playwright adds for a screenshot
];
const executablePath = process.env.TEXGRAPH_BROWSER;
export const IN_FIREFOX = executablePath.includes("firefox");
let launched;

function launch() {
  // This channel speaks WebDriver BiDi to a stock Firefox. Playwright 1.65 sends it a command that Firefox 153 lacks.
  if (IN_FIREFOX) {
    return firefox.launch({ executablePath, channel: "moz-firefox", firefoxUserPrefs: { "webgl.force-enabled": true, "dom.disable_beforeunload": false } });
  }
  // WebGL is drawn on the processor. The rest of the page is far cheaper without that emulated card.
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing", "--disable-gpu-rasterization", "--disable-quic"];
  return chromium.launch({ executablePath, args });
}

export const closeBrowser = async () => (await launched)?.close();

// Tries a check until it stops throwing.
export async function eventually(check) {
  for (const began = Date.now(); ; await pause(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - began > DEADLINE_MS) throw error;
    }
  }
}

// Opens a tab. WebGL takes most of the time without a graphics card, so the lit view has the width and
// height that the test needs. Without those, the page is denied WebGL.
export async function newTab({ litSize } = {}) {
  const page = await (await (launched ??= launch())).newPage({ viewport: { width: 1000, height: 720 } });
  page.setDefaultTimeout(DEADLINE_MS);
  await page.addInitScript((size) => {
    if (!size) HTMLCanvasElement.prototype.getContext = () => null;
    else document.addEventListener("readystatechange", () => Object.assign(document.querySelector("#lit canvas")?.style ?? {}, size));
  }, litSize && { width: `${litSize[0]}px`, height: `${litSize[1]}px` });
  return new Tab(page);
}

class Tab {
  errors = []; // of scripts, and all that the content policy blocks
  questions = 0; // how often the page has asked before it was left
  staying = false; // the answer to that

  constructor(page) {
    this.page = page;
    const note = (text) => HARMLESS.some((words) => text.includes(words)) || this.errors.push(text);
    page.on("pageerror", (error) => note(error.message));
    page.on("console", (message) => message.type() === "error" && note(message.text()));
    page.on("dialog", (dialog) => {
      this.questions++;
      return this.staying ? dialog.dismiss() : dialog.accept();
    });
  }

  async open(url) {
    await this.page.goto(url);
    await this.ready();
  }

  async reload() {
    await this.page.reload();
    await this.ready();
  }

  ready() { return this.shows("body[data-state=ready]"); }
  settle() { return this.page.waitForFunction(() => document.querySelectorAll("[data-state=ready] canvas[aria-busy=false]").length === 2); }
  shows(selector) { return this.page.locator(selector).first().waitFor(); }
  texts(selector) { return this.page.locator(selector).allInnerTexts(); }

  async box(selector) {
    await this.shows(selector);
    return this.page.locator(selector).first().boundingBox();
  }

  // Waits for an element's text to match a pattern, or to be a string.
  says(selector, wanted) {
    return eventually(async () => {
      const text = await this.page.locator(selector).first().textContent();
      return typeof wanted === "string" ? assert.equal(text, wanted) : assert.match(text, wanted);
    });
  }

  holds(selector, value) { return eventually(async () => assert.equal(await this.page.inputValue(selector), value)); }

  async hover(selector, across = 0.5, down = 0.5) {
    const { x, y, width, height } = await this.box(selector), point = [Math.floor(x + across * width), Math.floor(y + down * height)];
    await this.page.mouse.move(...point);
    return point;
  }

  async click(selector) {
    await this.hover(selector);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  // Moves the mouse, with its button down, from the middle of an element.
  async drag(selector, right, down) {
    const [x, y] = await this.hover(selector);
    await this.page.mouse.down();
    await this.page.mouse.move(x + right, y + down, { steps: 4 });
    await this.page.mouse.up();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) { return this.page.keyboard.type(text); }

  // Types over what a box holds.
  async retype(selector, text) {
    await this.click(selector);
    await this.press("Control+a");
    await this.type(text);
  }

  async enter(selector, text) {
    await this.retype(selector, text);
    await this.press("Enter");
  }

  // Chooses a menu's entry by its first letter, as a menu's own window cannot be reached.
  async choose(selector, value) {
    await this.page.focus(selector);
    await this.press(value[0], "Tab");
    await this.holds(selector, value);
  }

  // Cuts an element out of the window. Asking for the element alone would have the page laid out and drawn anew.
  async screenshot(selector) {
    const box = await this.box(selector), [x, y, width, height] = [box.x, box.y, box.width, box.height].map(Math.round);
    const part = new PNG({ width, height });
    PNG.bitblt(PNG.sync.read(await this.page.screenshot({ caret: "initial" })), part, x, y, width, height);
    return part;
  }
}
