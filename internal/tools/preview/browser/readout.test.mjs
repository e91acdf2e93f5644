import assert from "node:assert/strict";
import { test } from "node:test";
import { STRICT, visit } from "./site.mjs";

test("sample gives the readout's value at the readout's point", STRICT, async (t) => {
  const graph = (slices) => `texgraph: 1\nsize: [250, 90]\nslices: ${slices}\nnodes: {grit: {type: noise, scale: 400}}\noutputs: {height: grit}\n`;
  const { site, tab } = await visit(t, { "g.yaml": graph(1) }, ["g.yaml"], { litSize: [8, 8] });
  for (const [slices, label] of [[1, "uv"], [3, "uvw"]]) {
    site.write("g.yaml", graph(slices));
    for (const [across, down] of [[0.13, 0.47], [0.82, 0.55]]) {
      await tab.hover("#flat canvas", 0.5, 0.01);
      await tab.says("#readout", "");
      await tab.hover("#flat canvas", across, down);
      const pattern = new RegExp(`${label} (\\S+) +texel \\d+, \\d+\\n(\\S+)`);
      await tab.says("#readout", pattern);
      const [, point, value] = (await tab.page.textContent("#readout")).match(pattern);
      assert.equal(Math.fround(value), Math.fround(site.run("sample", "g.yaml", "height", "--at", point)));
    }
  }
});
