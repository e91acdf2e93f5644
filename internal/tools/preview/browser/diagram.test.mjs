import assert from "node:assert/strict";
import { test } from "node:test";
import { IN_FIREFOX, eventually } from "./browser.mjs";
import { STRICT, level, visit } from "./site.mjs";

const CHAIN = `${level("step30")}params: {gain: 0.2}\nnodes:\n  step0: gain\n${Array.from({ length: 30 }, (_, i) => `  step${i + 1}: step${i} + 0.02\n`).join("")}`;
const BOX_WIDTH = 124, NAME_SIZE = 12; // in the SVG

const boxOf = (id) => `#diagram [data-id="${id}"]`;
const nameSize = async (tab) => NAME_SIZE * (await tab.box(`${boxOf("output:out")} image`)).width / (BOX_WIDTH - 10);

async function inView(tab, id) {
  const pane = await tab.box("#diagram"), { x, y, width, height } = await tab.box(boxOf(id));
  return x >= pane.x && x + width <= pane.x + pane.width && y >= pane.y && y + height <= pane.y + pane.height;
}

async function find(tab, name) {
  await tab.type(`/${name}`);
  await tab.holds("#find", name);
  await tab.press("Enter");
}

test("the diagram opens legible, Find zooms in, and a click takes what it hits", STRICT, async (t) => {
  const { tab } = await visit(t, { "g.yaml": CHAIN });
  assert.ok(await nameSize(tab) >= 11);
  assert.ok(await inView(tab, "output:out") && !await inView(tab, "node:step0"));
  await tab.click("#whole");
  assert.ok(await nameSize(tab) < 3 && await inView(tab, "node:step0"));

  for (const id of ["node:step0", "param:gain", "node:step12"]) {
    await find(tab, id.split(":")[1]);
    await tab.shows(`${boxOf(id)}.chosen`);
    assert.ok(await nameSize(tab) > 11.9 && await inView(tab, id));
  }
  await tab.holds("#param-gain", "0.2");

  await tab.type("/step3");
  const picture = `${boxOf("node:step13")} image`, before = await tab.box(picture);
  await tab.click(picture);
  await tab.says("#inspector pre", "step13: step12 + 0.02");
  assert.deepEqual(await tab.box(picture), before);

  await find(tab, "nothing");
  await tab.shows("#find.unknown");
  await find(tab, "step1");
  await tab.shows(`${boxOf("node:step1")}.chosen`);
});

test("the bar follows the pointer from its middle, and hides the diagram", STRICT, async (t) => {
  const { tab } = await visit(t, { "g.yaml": level("u") });
  for (const down of [-120, 200]) {
    const { y } = await tab.box("#splitter");
    await tab.drag("#splitter", 0, down);
    await eventually(async () => assert.ok(Math.abs((await tab.box("#splitter")).y - y - down) <= 2));
  }
  if (IN_FIREFOX) await tab.drag("#splitter", 0, 719 - (await tab.hover("#splitter"))[1]); // where two clicks count as one only if the machine is quick
  else await tab.page.mouse.dblclick(...await tab.hover("#splitter"));
  await tab.page.locator("#diagram").waitFor({ state: "hidden" });
  await eventually(async () => {
    await tab.press("/");
    assert.ok(await tab.page.isVisible("#diagram"));
  });
});

test("a node shows the fields that it has, and all its lines", STRICT, async (t) => {
  const { site, tab } = await visit(t, {
    "part.yaml": "texgraph: 1\noutputs: {tint: u, mask: v}\n",
    "g.yaml": `${level("laid.height + part")}nodes:
  part: {type: ./part.yaml}
  # Two lines
  # of comment.
  stone:
    type: material

    height: u  # rises
# at the margin
    roughness: v

  # Not stone's.
  laid: {type: layer, bottom: stone, top: stone,
    mask: u}
  plain: u
`,
  });
  const hasFields = (fields) => eventually(async () => assert.deepEqual(await tab.texts("#fields button"), fields));
  for (const [name, fields] of Object.entries({ part: ["tint", "mask"], laid: ["roughness", "height", "mask"], plain: [], stone: ["roughness", "height"] })) {
    await find(tab, name);
    await hasFields(fields);
  }
  assert.deepEqual(await tab.page.locator("#inspector pre div").allTextContents(),
    ["# Two lines", "# of comment.", "stone:", "  type: material", "", "  height: u  # rises", "# at the margin", "  roughness: v"]);

  await tab.click("#fields [value=roughness]");
  await tab.says("#maps [aria-pressed=true]", "stone.roughness");
  site.edit("roughness: v", "ao: v");
  await hasFields(["ao", "height"]);
  await tab.says("#maps [aria-pressed=true]", "stone");
});

test("a diagram whose outputs are one material opens at the nodes that make it", STRICT, async (t) => {
  const { tab } = await visit(t, { "g.yaml": `texgraph: 2
nodes:
  wall: {type: material, base_color: u, roughness: v, metallic: 0, height: u * v, emissive: 0}
  done: {type: finish, input: wall}
outputs: done
` });
  await tab.shows(boxOf("node:done"));
  assert.ok(await inView(tab, "node:done") && await inView(tab, "node:wall"));
});
