// What the lit and the flat view draw.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { PNG, eventually } from "./browser.mjs";
import { STRICT, level, visit } from "./site.mjs";

async function visitDrawn(t, graph, litSize = [48, 48]) {
  const visited = await visit(t, { "g.yaml": graph }, ["g.yaml"], { litSize });
  await visited.tab.settle();
  return visited;
}

function colorAt({ data, width, height }, across, down) {
  const at = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
  return [...data.subarray(at, at + 3)];
}

// Waits for a color a little above the middle of the flat view.
const showsColor = (tab, ...wanted) => eventually(async () => {
  const got = colorAt(await tab.screenshot("#flat canvas"), 0.55, 0.2);
  assert.ok(got.every((level, i) => Math.abs(level - wanted[i]) <= 1), `the flat view is ${got}, not ${wanted}`);
});

test("the views follow the file through an error, and follow the panel", async (t) => {
  const { site, tab } = await visitDrawn(t, level('"#2040c0"'));
  await showsColor(tab, 0x20, 0x40, 0xc0);
  const [red, , blue] = colorAt(await tab.screenshot("#lit canvas"), 0.5, 0.5);
  assert.ok(blue > 2 * red, "the lit view is not blue");

  site.write("g.yaml", level("nois(p) # <b>bold</b>"));
  await tab.says("#problems", /g.yaml:4:8: .*out: nois\(p\) # <b>bold<\/b>/s);
  await tab.click("#problems summary"); // folds it away
  await showsColor(tab, 0x20, 0x40, 0xc0);

  site.write("g.yaml", `${level("mixed")}params: {gain: {default: 0.5, min: 0, max: 1}, tint: "#ffffff", mode: modulate}
presets: {red: {tint: "#ff0000"}}
nodes: {mixed: {type: env_combine, fragment: gain, texture: tint, mode: {param: mode}, format: rgb}}
`);
  await showsColor(tab, 188, 188, 188);
  assert.ok(await tab.page.isHidden("#problems"));
  await tab.choose("#preset", "red");
  await tab.choose("#param-mode", "add");
  await showsColor(tab, 255, 188, 188);
  await tab.click("[data-param=mode] .reset");
  await tab.drag("[data-param=gain] [type=range]", 140, 0);
  await tab.page.fill("#param-tint", "#1080f0"); // the picker's own window cannot be reached
  await showsColor(tab, 0x10, 0x80, 0xf0);
});

test("a graph that tiles along u is repeated along u only", STRICT, async (t) => {
  const { tab } = await visitDrawn(t, "texgraph: 1\nsize: 3\ntile: u\noutputs: {height: v}\n");
  await tab.says("#tiled", "2×1");
  await tab.click("#tiled");
  await tab.hover("#flat canvas", 0.52, 0.5);
  await tab.says("#readout", /texel 0, 1\n0.5/);
});

test("the flat view shows maps and nodes, tiled and zoomed", STRICT, async (t) => {
  const { tab } = await visitDrawn(t, `texgraph: 1
size: 3
nodes: {wide: 600 * v - 300}
outputs: {base_color: "#000000", height: wide / 1000 + 0.3 + u / 10}
`);
  await tab.click('#maps [value="output:height"]');
  await showsColor(tab, 38, 38, 38);
  await tab.click("#tiled");
  await tab.hover("#flat canvas", 0.52, 0.52);
  await tab.says("#readout", /texel 0, 0\n0.11666/);
  await showsColor(tab, 81, 81, 81);
  await tab.hover("#flat canvas");
  for (let turn = 0; turn < 5; turn++) await tab.page.mouse.wheel(0, -300);
  await showsColor(tab, 132, 132, 132);
  await tab.click("#tiled");

  await tab.click('#diagram [data-id="node:wide"] image');
  await tab.says("#inspector pre", "wide: 600 * v - 300");
  await tab.says("#readout", /black is -200, white is 200/);
  await showsColor(tab, 0, 0, 0);
});

// Between them, these use every property and every way of standing in for one.
const OPAQUE = `texgraph: 1
size: 256
tile: true
nodes:
  clouds: {type: fbm, octaves: 2}
  bumps: {type: bump_to_normal, height: clouds, depth: 0.03}
outputs:
  base_color: mix(srgb(0.9, 0.5, 0.2), srgb(0.3, 0.6, 0.9), clouds)
  normal: bumps
  roughness: 0.45 + 0.35 * sin(tau * v)
  metallic: smoothstep(-0.5, 0.5, sin(tau * u))
  ao: 0.5 + 0.5 * clouds
  emissive: rgb(0.2, 0, 0) * smoothstep(0.6, 0.8, clouds)
`;
const GLASSY = `texgraph: 1
size: [256, 128]
outputs:
  paint: rgb(u, 0.5, v, 0.5 + 0.5 * u)
  height: 0.5 + 0.3 * sin(3 * tau * u) * sin(2 * tau * v)
  opacity: 1 - 0.5 * v
`;

test("the lit view agrees with the view command", STRICT, async (t) => {
  const { site, tab } = await visitDrawn(t, OPAQUE, [260, 192]);
  let counted = 255; // the most that one level adds to the mean
  async function compare(...flags) {
    await tab.settle();
    site.run("view", "g.yaml", "-o", "view.png", "--size", "260x192", ...flags);
    const got = (await tab.screenshot("#lit canvas")).data, wanted = PNG.sync.read(fs.readFileSync(site.path("view.png"))).data;
    const offs = got.map((level, i) => Math.abs(level - wanted[i])).filter((_, i) => i % 4 < 3);
    const mean = offs.reduce((sum, off) => sum + Math.min(off, counted), 0) / offs.length, outliers = offs.filter((off) => off > 8).length / offs.length;
    // Edges and oblique faces are filtered differently.
    assert.ok(mean <= 0.7 && outliers <= 0.025, `with ${flags} the mean difference is ${mean} levels, and a share of ${outliers} is far off`);
  }
  for (const shape of ["sphere", "cube", "cylinder", "plane"]) {
    await tab.click(`#shapes [value=${shape}]`);
    await compare("--shape", shape);
  }

  site.write("g.yaml", GLASSY);
  await tab.says("#maps", /paint/);
  for (const control of ["#shapes [value=sphere]", "#repeats [value='2']", "#light"]) await tab.click(control);
  await compare("--tiles", "2", "--light", "0,0");

  site.write("g.yaml", `${GLASSY.replace("paint", "leaf").replace("1 - 0.5 * v", "{value: 1 - 0.5 * v, cutoff: 0.5}")}physical: {width: 2, relief: 0.1}\n`);
  await tab.says("#maps", /leaf/);
  counted = 8; // view antialiases the cut and the page does not, so its edge counts among the outliers alone
  await compare("--tiles", "2", "--light", "0,0");

  const before = colorAt(await tab.screenshot("#lit canvas"), 0.6, 0.5);
  await tab.drag("#lit canvas", 60, 0);
  await tab.settle();
  assert.notDeepEqual(colorAt(await tab.screenshot("#lit canvas"), 0.6, 0.5), before, "dragging does not turn the sphere");
});
