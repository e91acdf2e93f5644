import assert from "node:assert/strict";
import { test } from "node:test";
import { indexOf, search } from "../page/search.js";
import { newSite } from "./site.mjs";

test("the built-in materials are found by an artist's words", async (t) => {
  const site = newSite(t);
  await site.start(new URL("../../../../graphs/materials", import.meta.url).pathname);
  const cards = (await (await fetch(`${site.url}_/gallery`)).json()).map((entry) => ({ name: entry.name.replace(".yaml", ""), index: indexOf(entry) }));
  const found = (query) => search(cards, query).map(({ name }) => name);
  for (const [query, first] of Object.entries({
    "wooden floor": "oak_floor", "oak": "oak_floor", "bricks": "brick_wall", "Brick_Wall.yaml": "brick_wall", "clinker": "brick_wall",
    "rust": "rusted_paint", "rusty": "rusted_paint", "sand": "sand_ripples", "rock": "cliff_rock", "sci-fi": "scifi_panels", "road": "asphalt", "fence": "barn_boards",
    "stainless": "brushed_steel", "medieval": "castle_wall", "stone": "cobblestones", "cement": "concrete", "corroded copper": "copper_patina",
    "dirt mud": "cracked_mud", "jeans": "denim", "tread": "diamond_plate", "leaves": "forest_floor", "ceramic": "glazed_tiles", "lawn": "grass", "pebbles": "gravel",
    "sweater": "knit_wool", "magma": "lava", "snake scales": "reptile_scales", "flagstone": "slate_paving", "plaid": "tartan", "rattan": "wicker", "zebra": undefined,
  })) assert.equal(found(query)[0], first, query);
  for (const [query, names] of Object.entries({
    wood: "oak_floor barn_boards herringbone_parquet tree_bark", metal: "brushed_steel copper_patina diamond_plate rusted_paint scifi_panels",
    cloth: "denim knit_wool tartan", stone: "castle_wall cliff_rock granite gravel marble slate_paving", terrain: "cracked_mud forest_floor grass gravel sand_ripples",
  })) assert.deepEqual(names.split(" ").filter((name) => !found(query).includes(name)), [], query);
  assert.ok(found("stone").indexOf("castle_wall") < found("stone").indexOf("denim"), "a whole word comes before the start of stonewashed");
  assert.deepEqual(found("brick"), ["brick_wall"]);
});
