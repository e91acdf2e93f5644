// Runs every test in this folder in one process, and so in one browser. browser_test.go starts it.
import { readdirSync } from "node:fs";
import { after } from "node:test";
import { closeBrowser } from "./browser.mjs";

const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".test.mjs"));
after(closeBrowser);
// One module imports them all. Were they to load one by one, the runner could run out of tests early.
const imports = files.map((name) => `import ${JSON.stringify(new URL(name, import.meta.url))};`).join("");
await import(`data:text/javascript,${encodeURIComponent(imports)}`);
