// Runs every test in this folder in one process, and so in one browser. browser_test.go starts it.
import { readdirSync } from "node:fs";
import { after } from "node:test";
import { closeBrowser } from "./browser.mjs";

const files = readdirSync(import.meta.dirname).filter((name) => name.endsWith(".test.mjs"));
after(closeBrowser);
await Promise.all(files.map((name) => import(`./${name}`)));
