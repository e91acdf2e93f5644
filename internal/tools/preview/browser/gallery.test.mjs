import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { eventually } from "./browser.mjs";
import { STRICT, level, visit } from "./site.mjs";

const described = (description, value = "0.5") => `${level(value)}description: ${description}\n`;
const lists = (tab, names) => eventually(async () => assert.deepEqual(await tab.texts(".card:not([hidden]) h2"), names));
const painted = (tab, count) => eventually(async () => {
  assert.equal(await tab.page.evaluate(() => [...document.querySelectorAll(".card img")].filter((image) => image.naturalWidth > 0).length), count);
});

test("typing narrows the gallery, names first, and other keys still work", async (t) => {
  const markup = "<i>Crème</i> brûlée on brick";
  const { tab } = await visit(t, { "a/top & #1.yaml": described(markup), "brick_wall.yaml": level("0"), "floor.yaml": `# wood\n${level("1")}` }, ["."]);
  await tab.page.evaluate(() => addEventListener("keydown", (event) => { window.cancelled ||= event.defaultPrevented; }));
  await tab.type("brick");
  await lists(tab, ["brick_wall", "a/top & #1"]);
  await tab.says("#status", "2 of 3 graphs");
  await tab.press("F9", "Tab");
  await tab.says(".card:focus h2", "brick_wall");
  assert.equal(await tab.page.evaluate(() => window.cancelled), false);
  await tab.type("wood"); // from wherever the focus is
  await lists(tab, ["floor"]);
  await tab.enter("#search", "CREME top");
  await tab.says("#description", markup);
});

test("Back returns to the search and the scroll", STRICT, async (t) => {
  const files = Object.fromEntries(Array.from({ length: 16 }, (_, i) => [`tile${i + 10}.yaml`, level("nothing")])); // which take no time to paint
  const { tab } = await visit(t, { ...files, "other.yaml": level("nothing") }, ["."]);
  const scroll = () => tab.page.evaluate(() => document.querySelector("#gallery").scrollTop);
  await tab.type("tile");
  await tab.hover("#gallery");
  await tab.page.mouse.wheel(0, 300);
  await eventually(async () => assert.equal(await scroll(), 300));
  for (const goBack of [() => tab.page.evaluate(() => history.back()), () => tab.click("#folder")]) {
    await tab.click(".card[href*=tile19]");
    await tab.shows("#workbench");
    await goBack();
    await tab.says("#status", "16 of 17 graphs");
    await eventually(async () => assert.equal(await scroll(), 300));
  }
});

test("cards stay true through an emptied file and a restart", STRICT, async (t) => {
  const { site, tab } = await visit(t, { "a.yaml": described("old"), "b.yaml": level("0"), "c.yaml": level("1") }, ["."]);
  await painted(tab, 3);
  site.write("b.yaml", "");
  await tab.shows(".card.broken[href*=b][title*=empty]");

  // The next card is listed, but its picture is asked of a server that has stopped.
  await tab.page.evaluate(() => {
    const send = fetch, stopped = new Promise((resolve) => { window.release = resolve; });
    window.fetch = async (path) => {
      const response = await send(path), listsIt = path === "/_/gallery" && (await response.clone().text()).includes("d.yaml");
      if (listsIt && !window.holding) await (window.holding = stopped);
      return response;
    };
  });
  site.write("d.yaml", level("0.2"));
  await tab.page.waitForFunction(() => Boolean(window.holding));
  await site.stop();
  await tab.page.evaluate(() => window.release());
  await tab.says("#status", "The preview has stopped");
  assert.deepEqual(await tab.texts(".card.broken h2"), ["b"]);
  site.write("a.yaml", described("new"));
  fs.rmSync(site.path("c.yaml"));
  await site.start(".");
  await tab.says(".card p", "new");
  await lists(tab, ["a", "b", "d"]);
  await painted(tab, 2);
  await eventually(async () => assert.deepEqual(await tab.texts(".card.broken h2"), ["b"]));
});
