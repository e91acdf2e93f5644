// A graph that renders at once, with brick_wall's kinds of param and preset, and where its controls are.
import assert from "node:assert/strict";
import { eventually } from "./browser.mjs";

export const WALL = `texgraph: 1
size: 8
params:
  clay: "#8e503c"  # red
  damage: {default: 0.55, min: 0, max: 1}
  soot: {default: 0.4, min: 0, max: 1}
  shift: [0.1, 0.2]
presets:
  london_stock: {clay: "#b0966c", soot: 0.55}
  clinker: {clay: "#5f3a33", damage: 0.2, soot: 0.2}
outputs:
  base_color: clay * damage * soot * shift.x
`;

export const box = (name) => (name === "seed" ? "#seed" : `[data-param=${name}] [type=text]`);
export const slider = (name) => `[data-param=${name}] [type=range]`;

// Presses Ctrl-S, and waits for the file to be WALL with some changes.
export async function saveAndExpect({ site, tab }, changes) {
  await tab.press("Control+s");
  await tab.says("#saved", /^Saved/);
  await eventually(() => assert.equal(site.read(), Object.entries(changes).reduce((text, change) => text.replace(...change), WALL)));
}
