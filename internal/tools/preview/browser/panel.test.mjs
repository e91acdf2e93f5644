// Nothing that was typed, dragged or edited on disk is lost in silence.
import assert from "node:assert/strict";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import { STRICT, material, visit } from "./site.mjs";
import { WALL, box, saveAndExpect, slider } from "./wall.mjs";

const FLAGS = ["g.yaml", "--preset", "clinker", "--set", "soot=0.9", "--seed", "5"];

test("an edit on disk wins over the preset, and Save keeps it", async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": material("brick_wall") }, ["g.yaml", "--size", "16"]);
  await tab.choose("#preset", "clinker");
  site.edit("#8e503c", "#112233");
  await tab.says("#dropped", /in the file replaced clay \(#5f3a33\)/);
  site.edit("#112233", "#445566");
  await tab.holds(box("clay"), "#445566");
  await tab.click("#save");
  await tab.says("#saved", "Saved burnt, pale, joint, damage, salts, soot.");
  assert.match(site.read(), /clay: \{default: "#445566".*\n {2}burnt: \{default: "#38363d"/);
});

test("a preset replaces only the edits that it names, says so, and can be undone", async (t) => {
  const { tab } = await visit(t, { "g.yaml": WALL });
  await tab.drag(slider("damage"), 140, 0);
  await tab.enter(box("soot"), "0.9");
  await tab.choose("#preset", "london_stock");
  await tab.says("#dropped", "The preset london_stock replaced your soot (0.9). Undo brings it back.");
  await tab.holds(box("damage"), "1");
  await tab.holds(box("soot"), "0.55");

  await tab.click("#undo");
  await tab.holds(box("soot"), "0.9");
  await tab.says("#dropped", "");
  await tab.press("Control+z", "Control+z"); // the whole drag is one step
  await tab.holds(box("damage"), "0.55");
  await tab.shows("#undo:disabled");
  await tab.press("Control+Shift+Z");
  await tab.holds(box("damage"), "1");
  await tab.click("#redo");
  await tab.click("#revert");
  await tab.says("#dropped", "Revert dropped your damage (1), soot (0.9). Undo brings them back.");
  await tab.press("Control+z");
  await tab.says("#unsaved", "Unsaved: damage, soot");
});

test("the page asks before a reload or a link loses an edit, and only then", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL }, ["."]);
  await tab.open(`${site.url}?graph=g.yaml`);
  await tab.choose("#preset", "clinker");
  await tab.reload();
  assert.equal(tab.questions, 0);

  tab.staying = true;
  await tab.retype(box("soot"), "0.7"); // not yet entered
  await tab.page.evaluate(() => void setTimeout(() => location.reload())); // a page is not sent the browser's own keys
  await eventually(() => assert.equal(tab.questions, 1));
  await tab.click("#folder");
  await eventually(() => assert.equal(tab.questions, 2));
  await saveAndExpect({ site, tab }, { "0.4,": "0.7," });
  await tab.click("#folder");
  await tab.shows(".card");
  assert.equal(tab.questions, 2);
});

test("what is changed or typed while a Save is under way stays", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL });
  // The answer is held back, so the page hears of the new file before it hears that it was saved.
  await tab.page.evaluate(() => {
    const send = fetch, released = new Promise((resolve) => { window.release = resolve; });
    window.fetch = (path, options) => send(path, options).then((response) => (path === "/_/save" ? released.then(() => response) : response));
  });
  await tab.retype(box("damage"), "0.1");
  await tab.press("Control+s");
  await tab.type("5\n");
  await tab.retype(box("soot"), "0.");
  await eventually(() => assert.match(site.read(), /default: 0.1,/));
  await tab.page.evaluate(() => window.release());
  await tab.says("#saved", "Saved damage.");
  await tab.ready();
  await tab.type("75");
  await tab.says("#dropped", "");
  await saveAndExpect({ site, tab }, { "0.55,": "0.15,", "0.4,": "0.75," });

  await tab.press("Control+z", "Control+z", "Control+z");
  await saveAndExpect({ site, tab }, {});
});

test("the flags do not come back over what was saved", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL }, FLAGS);
  await tab.holds(box("soot"), "0.9");
  await tab.click("[data-param=soot] .reset");
  await tab.says("#dropped", /Reset dropped your soot \(0.9\)/);
  await tab.enter(box("soot"), "0.4"); // the file's own, so that no default shows the flag to be spent
  await tab.enter(box("seed"), "6");
  const changes = { "#8e503c": "#5f3a33", "0.55,": "0.2,", "size: 8": "size: 8\nseed: 6" };
  await saveAndExpect({ site, tab }, changes);
  await tab.reload();
  await tab.enter(box("shift"), "3");
  await saveAndExpect({ site, tab }, { ...changes, "[0.1": "[3" });
});

test("the flags do not come back over what was edited on disk since they were given", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL }, FLAGS);
  site.edit("0.4,", "0.3,");
  site.edit("#8e503c", "#112233");
  site.edit("size: 8", "size: 8\nseed: 7");
  await tab.reload();
  await tab.says("#dropped", /replaced clay \(#5f3a33\), soot \(0.9\), seed \(5\)/);
  await saveAndExpect({ site, tab }, { "0.4,": "0.3,", "#8e503c": "#112233", "size: 8": "size: 8\nseed: 7", "0.55,": "0.2," });
  assert.equal(tab.questions, 0);
});

test("an edit of the file leaves the typing, and a param that comes back has its value", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL });
  await tab.enter(box("damage"), "0.8");
  await tab.retype(box("soot"), "0.");
  site.write("g.yaml", WALL.replaceAll("damage", "wear"));
  await tab.says("#dropped", "The file has no place for your damage (0.8).");
  site.write("g.yaml", WALL);
  await tab.says("#dropped", "");
  await tab.type("25");
  await saveAndExpect({ site, tab }, { "0.55,": "0.8,", "0.4,": "0.25," });

  await tab.retype(box("soot"), "0.123");
  site.write("g.yaml", site.read().replaceAll("soot", "grime"));
  await tab.says("#dropped", /where you were typing soot \(0.123\)/);
});

test("a Save that meets an edit on disk writes nothing, and loses neither side", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL });
  await tab.page.evaluate(() => {
    const send = fetch, released = new Promise((resolve) => { window.release = resolve; });
    window.fetch = async (path, options) => (path === "/_/save" ? released.then(() => send(path, options)) : send(path, options));
  });
  await tab.choose("#preset", "clinker");
  await tab.press("Control+s");
  site.edit("#8e503c", "#112233");
  await tab.page.evaluate(() => window.release());
  await tab.says("#dropped", /replaced clay/);
  await tab.says("#saved", /^Not saved: the file had just changed/);
  await saveAndExpect({ site, tab }, { "#8e503c": "#112233", "0.55,": "0.2,", "0.4,": "0.2," });
});

test("text that was never entered neither hides nor overwrites a later value", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "g.yaml": WALL });
  await tab.enter(box("soot"), "0.3");
  await tab.retype(box("damage"), "0.123");
  site.edit("0.55,", "0.77,");
  await tab.says("#dropped", "An edit in the file cleared the box where you were typing damage (0.123).");
  await tab.holds(box("damage"), "0.77");
  await saveAndExpect({ site, tab }, { "0.55,": "0.77,", "0.4,": "0.3," });

  await tab.enter(box("soot"), "abc");
  await tab.choose("#preset", "clinker");
  await tab.holds(box("soot"), "0.2");
  await tab.says("#dropped", /clinker cleared the box where you were typing soot \(abc\)/);
});
