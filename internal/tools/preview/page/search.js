// Finds graphs by the words that an artist would use, the best match first.

/** @typedef {{name: string, description: string, tags?: string[], comments: string, presets: string[]}} Entry A graph, as the server lists it. */
/** @typedef {Record<"stem" | "path" | "tags" | "labels" | "description", string>} Index Each part's words, with a space before and after each. */

// Whoever types a word on the left also wants the graphs that have one on the right.
const RELATED = [
  ["wood wooden timber lumber hardwood", "wood oak pine walnut maple birch willow planks parquet bark"],
  ["plank board floorboard decking fence", "planks boards parquet siding"],
  ["metal metallic iron", "metal steel iron copper brass bronze aluminium aluminum gold silver chrome"],
  ["rusty", "rust rusted rusting"],
  ["corroded oxidised oxidized", "rust rusted rusting patina verdigris"],
  ["rock rocky stone mountain", "rock stone granite marble slate gravel cobblestones"],
  ["fabric cloth textile", "fabric cloth denim wool cotton linen silk twill"],
  ["ground terrain earth dirt soil", "ground soil mud sand gravel"],
  ["road street pavement sidewalk tarmac path", "road asphalt cobblestones paving gravel"],
  ["floor flooring", "floor parquet paving marble"],
  ["plant foliage vegetation leaf nature", "grass leaves bark moss"],
  ["lawn turf", "grass"],
  ["skin hide animal snake lizard", "leather scales"],
  ["cement plaster", "concrete"],
  ["ceramic porcelain pottery", "glaze terracotta"],
  ["magma volcano volcanic fire", "lava"],
  ["desert beach", "sand mud"],
  ["basket rattan weave woven", "wicker woven twill"],
  ["jeans", "denim"],
  ["plaid kilt", "tartan"],
  ["sweater yarn", "knit"],
  ["medieval", "castle cobblestones"],
  ["spaceship futuristic", "scifi starship"],
].map((sides) => sides.map((words) => words.split(" ")));

/**
 * Searching ignores case, accents and punctuation.
 * @param {string} text
 */
const wordsOf = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/**
 * @param {Entry} entry
 * @returns {Index}
 */
export function indexOf({ name, description, tags = [], comments, presets }) {
  /** @param {string} text */
  const spaced = (text) => ` ${wordsOf(text).join(" ")} `;
  const stem = name.replace(/^.*\/|\.\w+$/gs, "");
  return { stem: spaced(stem), path: spaced(name), tags: spaced(tags.join(" ")), labels: spaced([comments, ...presets].join(" ")), description: spaced(description) };
}

/**
 * Returns how well one word fits a graph, or 0. Any match in a name outweighs several elsewhere.
 * @param {Index} index
 * @param {string} term
 * @returns {number}
 */
function scoreOf({ stem, path, tags, labels, description }, term) {
  const root = term.length > 3 ? term.replace(/(?<!s)s$/, "") : term; // "bricks" finds brick
  const related = RELATED.filter(([asked]) => root.length > 2 && asked.some((word) => word.startsWith(root))).flatMap(([, found]) => found);
  const all = path + tags + labels + description;
  /** @param {string} text */
  const hasRelated = (text) => related.some((word) => text.includes(` ${word} `));
  if (stem.includes(` ${term} `) || stem.includes(` ${root} `)) return 1000;
  if (stem.includes(` ${root}`)) return 800;
  if (stem.includes(root)) return 500;
  if (tags.includes(` ${root} `) || tags.includes(` ${root}s `)) return 50;
  if (path.includes(` ${root}`)) return 40;
  if (labels.includes(` ${root} `) || labels.includes(` ${root}s `)) return hasRelated(stem) ? 35 : 30;
  if (description.includes(` ${root} `)) return 25;
  if (all.includes(` ${root}`)) return 20;
  if (hasRelated(all)) return hasRelated(stem) ? 15 : 10;
  // "stone" lies within sandstone, and some scripts put no space between words.
  return (root.length > 3 || /[^ -~]/.test(root)) && all.includes(root) ? 1 : 0;
}

/**
 * Returns the items that every word of the query fits. Equally good ones keep their order.
 * @template {{index: Index}} Item
 * @param {Item[]} items
 * @param {string} query
 */
export function search(items, query) {
  const terms = wordsOf(query);
  return items
    .map((item) => ({ item, scores: terms.map((term) => scoreOf(item.index, term)) }))
    .filter(({ scores }) => !scores.includes(0))
    .map(({ item, scores }) => ({ item, total: scores.reduce((sum, score) => sum + score, 0) }))
    .sort((a, b) => b.total - a.total)
    .map(({ item }) => item);
}
