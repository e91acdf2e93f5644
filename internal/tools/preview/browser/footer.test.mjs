// What is typed gives the right value or a message, and no message outlives its truth.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { STRICT, visit } from "./site.mjs";
import { WALL, box, saveAndExpect } from "./wall.mjs";

test("numbers, colors and seeds are read as people type them", async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL }, ["g.yaml", "--seed", "987654321"]);
  await tab.holds(box("seed"), "987654321");
  await tab.enter(box("soot"), " 0,5 ");
  await tab.enter(box("shift"), "-,25");
  await tab.enter(box("seed"), "123 456 789");
  await tab.shows("#seed-note");
  await tab.click(box("damage"));
  await tab.press("ArrowUp", "ArrowUp");

  await tab.enter(box("clay"), "123");
  await tab.says("[data-param=clay] .fault", /Type a color/);
  await tab.click("#save");
  await tab.says("#saved", /^Not saved: the text in clay/);
  assert.equal(site.read(), WALL);
  await tab.press("Tab", "Shift+Tab");
  await tab.says("#saved", /^Not saved/);
  await tab.press("Escape");
  await tab.holds(box("clay"), "#8e503c");
  await tab.says("#saved", "");
  await tab.retype(box("clay"), "1080f0");
  const changes = { "0.4,": "0.5,", "[0.1": "[-0.25", "size: 8": "size: 8\nseed: 123456789", "0.55,": "0.57,", "#8e503c": "#1080f0" };
  await saveAndExpect({ site, tab }, changes);
  await tab.reload();
  await tab.holds(box("seed"), "123456789");
  await tab.retype(box("seed"), "123456790"); // the same 32-bit number
  await saveAndExpect({ site, tab }, { ...changes, "size: 8": "size: 8\nseed: 123456790" });
});

test("Ctrl-S always answers, and the answer goes when it is no longer true", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL });
  const answers = async (pattern) => {
    await tab.press("Control+s");
    await tab.says("#saved", pattern);
  };
  await answers(/^Nothing to save/);
  for (const [good, bad, soot] of [["* soot", "* sot", "0.1"], ["params:", "params: [", "0.2"]]) {
    await tab.enter(box("soot"), soot);
    site.edit(good, bad);
    await tab.shows("[data-state=broken]");
    await answers(/^Not saved: .*(errors|sot)/);
    site.edit(bad, good);
    await tab.says("#saved", "");
    await tab.ready();
  }

  fs.chmodSync(site.path("g.yaml"), 0o400);
  await tab.reload();
  await tab.enter(box("soot"), "0.2");
  await answers(/^Not saved: the file is read-only/);
  fs.chmodSync(site.path("g.yaml"), 0o600);
  await tab.says("#saved", "");

  await site.stop();
  await answers(/^Not saved: the preview has stopped/);
  await site.start("g.yaml");
  await tab.says("#saved", "");
  await saveAndExpect({ site, tab }, { "0.4,": "0.2," });
  site.edit("0.2,", "0.3,");
  await tab.says("#saved", "");
});
