// Typed params, tags, lib: paths and a material as the outputs.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import { STRICT, level, visit } from "./site.mjs";
import { box, slider } from "./wall.mjs";

const TYPED = `texgraph: 2
size: 8
params:
  rows: {default: 1, type: int, min: 0, max: 5}
  shift: {default: 0.5, type: vec2}
  tint: {default: 0.5, type: color}
  label: {default: plain, type: text}
  file: {default: a.png, type: path}
  source: {type: material}
nodes:
  stone: {type: material, base_color: "#808080"}
  done: {type: material, from: source, base_color: tint * rows, height: shift.y}
outputs: done
`;

test("each type of param has its control, and Save writes what it shows", async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": TYPED });
  await tab.drag(slider("rows"), 27, 0);
  await eventually(async () => assert.match(await tab.page.inputValue(box("rows")), /^[2-5]$/));
  await tab.enter(box("rows"), "2.5");
  await tab.says("[data-param=rows] .fault", "Type a whole number, such as 3.");
  await tab.enter(box("rows"), "3");
  await tab.press("ArrowUp");
  await tab.enter(`${box("shift")} >> nth=1`, "0.25");
  await tab.enter(box("tint"), "ff8800");
  await tab.enter(box("label"), "[50% off]");
  await tab.enter(box("source"), "stone");
  assert.deepEqual(await tab.texts("#param-file option"), ["a.png"]);
  await tab.press("Control+s");
  await tab.says("#saved", /^Saved/);
  assert.deepEqual(site.read().split("\n").slice(3, 9).map((line) => line.trim()), [
    "rows: {default: 4, type: int, min: 0, max: 5}", "shift: {default: [0.5, 0.25], type: vec2}", 'tint: {default: "#ff8800", type: color}',
    'label: {default: "[50% off]", type: text}', "file: {default: a.png, type: path}", "source: {type: material, default: stone}",
  ]);
  await tab.holds(box("label"), "[50% off]");

  await tab.click('#diagram [data-id="output:height"]');
  await tab.says("#inspector", /outputs: done/);
});

test("the gallery finds a graph by its tags, before those that only mention the word", async (t) => {
  const { tab } = await visit(t, {
    "a.yaml": `${level("0")}description: Not masonry.\n`, "b.yaml": `${level("0")}tags: [masonry, <b>old</b>]\n`, "c.yaml": level("0"),
  }, ["."]);
  await tab.type("masonry");
  await eventually(async () => assert.deepEqual(await tab.texts(".card:not([hidden]) h2"), ["b", "a"]));
  await tab.says(".card .tags", "masonry · <b>old</b>");
  await tab.press("Enter");
  await tab.says("#description", "masonry · <b>old</b>");
});

test("the page follows lib: as a nearer library comes and goes", STRICT, async (t) => {
  const { site, tab } = await visit(t, {
    "texgraph.yaml": "library: 1\n", "part.yaml": level("0.25"), "sub/part.yaml": level("0.75"),
    "sub/deep/g.yaml": `${level("part")}nodes: {part: {type: "lib:part.yaml"}}\n`,
  }, ["sub/deep/g.yaml"], { litSize: [8, 8] });
  const reads = (value) => eventually(async () => {
    await tab.hover("#flat canvas", 0.4, 0.4);
    await tab.hover("#flat canvas");
    assert.match(await tab.page.textContent("#readout"), value);
  });
  await reads(/0\.25/);
  site.write("sub/texgraph.yaml", "library: 1\n");
  await reads(/0\.75/);
  fs.rmSync(site.path("sub/texgraph.yaml"));
  await reads(/0\.25/);
});
